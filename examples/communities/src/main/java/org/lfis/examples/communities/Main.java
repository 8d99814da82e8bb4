package org.lfis.examples.communities;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.lfis.model.data.ModelProbabilities;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Result;

/** Prints the evidence for each number of communities, and the best partition. */
public final class Main {
  private static final int MOST_COMMUNITIES = 4;

  private Main() {}

  /** Takes a file of edges. */
  public static void main(String[] args) {
    try {
      if (args.length != 1) {
        throw new IllegalArgumentException("usage: communities EDGES.txt");
      }
      System.out.print(report(read(Path.of(args[0]))));
    } catch (IOException e) {
      System.err.println(args[0] + ": cannot be read as UTF-8 text (" + e + ")");
      System.exit(2);
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  /** Returns each node's adjacent nodes. */
  static int[][] read(Path file) throws IOException {
    List<BitSet> adjacent = new ArrayList<>(List.of(new BitSet()));
    List<String> lines = Files.readString(file).stripTrailing().lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      String edge = lines.get(line).strip();
      if (!edge.matches("\\d{1,3}\\s+\\d{1,3}")) {
        throw new IllegalArgumentException(file + ":" + (line + 1) + ": give two nodes, 0 to 999");
      }
      int[] ends = Arrays.stream(edge.split("\\s+")).mapToInt(Integer::parseInt).toArray();
      while (adjacent.size() <= Math.max(ends[0], ends[1])) {
        adjacent.add(new BitSet());
      }
      adjacent.get(ends[0]).set(ends[1], ends[0] != ends[1]);
      adjacent.get(ends[1]).set(ends[0], ends[0] != ends[1]);
    }
    return adjacent.stream().map(others -> others.stream().toArray()).toArray(int[][]::new);
  }

  static String report(int[][] adjacent) {
    List<Result> results =
        IntStream.rangeClosed(1, MOST_COMMUNITIES)
            .mapToObj(count -> Lfis.of(new CommunityModel(adjacent, count)).logZ())
            .toList();
    ModelProbabilities posterior =
        ModelProbabilities.of(
            results.stream().mapToDouble(result -> result.logZ().orElseThrow()).toArray(),
            results.stream().mapToDouble(result -> result.standardError().orElseThrow()).toArray());
    StringBuilder report = new StringBuilder();
    for (int at = 0; at < results.size(); at++) {
      report.append(
          String.format(
              Locale.ROOT,
              "K = %d: ln Z %.2f (%s), probability %.3f%n",
              at + 1,
              results.get(at).logZ().orElseThrow(),
              results.get(at).status(),
              posterior.probability(at)));
    }
    int count = posterior.mostProbable() + 1;
    int[] best =
        Lfis.of(new CommunityModel(adjacent, count)).optimize().bestStates().get(0).state();
    for (int community : Arrays.stream(best).distinct().toArray()) {
      int[] members = IntStream.range(0, best.length).filter(n -> best[n] == community).toArray();
      report.append(Arrays.toString(members)).append(System.lineSeparator());
    }
    return report.toString();
  }
}
