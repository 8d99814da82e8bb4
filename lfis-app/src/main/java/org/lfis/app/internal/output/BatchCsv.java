package org.lfis.app.internal.output;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;

/**
 * The one table that holds all the models of a batch.
 *
 * @param curve whether there is a list of β
 */
public record BatchCsv(Question question, boolean curve) {
  private static final List<String> LOG_Z =
      List.of("beta", "logZ", "standardError", "logZLower", "logZUpper");
  private static final List<String> THERMAL =
      List.of(
          "meanEnergy",
          "meanEnergyError",
          "entropy",
          "entropyError",
          "heatCapacity",
          "heatCapacityError");

  private List<String> columns() {
    if (question == Question.OPTIMIZE) {
      return List.of("energy", "objective", "state");
    }
    if (question == Question.MARGINALS) {
      return List.of("beta", "variable", "value", "probability");
    }
    return curve ? Stream.concat(LOG_Z.stream(), THERMAL.stream()).toList() : LOG_Z;
  }

  /** The first column has the {@link Member#key}. */
  public String header(String key) throws IOException {
    return line(row(key, columns(), "status", "method", "error"), "warnings");
  }

  public String lines(BatchEntry entry) throws IOException {
    StringBuilder text = new StringBuilder();
    for (List<String> cells : entry.cells()) {
      text.append(line(cells, entry.rows().isEmpty() ? "" : String.join(" ", entry.remarks())));
    }
    return text.toString();
  }

  List<String> failure(Member member, String error) {
    return row(member.value(), Collections.nCopies(columns().size(), ""), "", "", error);
  }

  List<List<String>> rows(Member member, Problem problem, List<Result> results) {
    List<List<String>> all = new ArrayList<>();
    for (Result result : results) {
      List<List<String>> rows = cells(problem, result);
      for (List<String> cells :
          rows.isEmpty() ? List.of(Collections.nCopies(columns().size(), "")) : rows) {
        all.add(
            row(member.value(), cells, result.status().toString(), result.method().toString(), ""));
      }
    }
    return all;
  }

  private List<List<String>> cells(Problem problem, Result result) {
    if (question == Question.OPTIMIZE) {
      return result.bestStates().stream().map(best -> state(problem, best)).toList();
    }
    String beta = Numbers.exact(BetaCurve.beta(result));
    if (question == Question.MARGINALS) {
      List<List<String>> rows = new ArrayList<>();
      double[][] marginals = result.marginals();
      for (int i = 0; i < marginals.length; i++) {
        for (int value = 0; value < marginals[i].length; value++) {
          rows.add(
              List.of(
                  beta,
                  problem.label(i),
                  problem.file().valueName(i, value),
                  Numbers.exact(marginals[i][value])));
        }
      }
      return rows;
    }
    Stream<String> numbers =
        Stream.of(
                result.logZ(),
                result.standardError(),
                result.logZLower(),
                result.logZUpper(),
                result.meanEnergy(),
                result.meanEnergyError(),
                result.entropy(),
                result.entropyError(),
                result.heatCapacity(),
                result.heatCapacityError())
            .map(Cells::exact);
    return List.of(Stream.concat(Stream.of(beta), numbers).limit(columns().size()).toList());
  }

  /** Models differ in their variables, so a state is one cell, written as in JSON. */
  private static List<String> state(Problem problem, Sample best) {
    int[] state = best.state();
    return List.of(
        Numbers.exact(best.energy()),
        Numbers.exact(problem.objective(best)),
        problem
            .variables()
            .mapToObj(i -> problem.file().valueNumber(i, state[i]))
            .toList()
            .toString());
  }

  private static List<String> row(Object first, List<String> cells, String... last) {
    return ImmutableList.<String>builder().add(first.toString()).addAll(cells).add(last).build();
  }

  private static String line(List<String> cells, String warnings) throws IOException {
    StringWriter out = new StringWriter();
    Csv.row(out, ImmutableList.<String>builder().addAll(cells).add(warnings).build());
    return out.toString();
  }
}
