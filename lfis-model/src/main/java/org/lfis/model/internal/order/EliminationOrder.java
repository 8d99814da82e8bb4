package org.lfis.model.internal.order;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Loop;

/**
 * An order of elimination with what it costs. Variables that it leaves out are held.
 *
 * @param turns for each variable, its place in the order, or the order's length if it is held
 * @param separators for each turn, the later turns that its message spans, ascending
 * @param largestTable the entries of the largest bucket, its own variable included
 * @param entries those of all buckets, which time follows
 * @param messageEntries those of all messages, which memory follows
 */
public record EliminationOrder(
    int[] order,
    int[] turns,
    int[][] separators,
    double largestTable,
    double entries,
    double messageEntries) {
  /** Orders wider than this are not followed to their end. */
  public static final int MOST_WIDTH = 64;

  private static final int MOST_GREEDY_VARIABLES = 5000;
  private static final int MOST_TRIES = 40;
  private static final double MOST_PROMISING_ENTRIES = 1e14;
  private static final double SEARCH_COST = 6e8;

  /**
   * The cheapest of some sweeps and seeded greedy orders; empty if all pass {@link #MOST_WIDTH}.
   */
  public static Optional<EliminationOrder> search(Model model) {
    return search(model, Loop.SERIAL, () -> false);
  }

  /** The same on many threads, or the cheapest so far once {@code stop} is true. */
  public static Optional<EliminationOrder> search(Model model, Loop loop, BooleanSupplier stop) {
    int count = model.variableCount();
    if (stop.getAsBoolean()
        || (count > MOST_WIDTH
            && IntStream.range(0, count).allMatch(v -> model.neighbours(v).length > MOST_WIDTH))) {
      return Optional.empty();
    }
    int[][] neighbours = Models.neighbours(model);
    int[] sizes = Models.domainSizes(model);
    List<EliminationOrder> found = new ArrayList<>();
    for (int[] sweep : Sweeps.all(neighbours)) {
      if (!stop.getAsBoolean()) {
        of(sweep, neighbours, sizes).ifPresent(found::add);
      }
    }
    // Simplified clauses leave thousands of variables alone, which need not slow the greedy orders.
    int[] alone = IntStream.range(0, count).filter(v -> neighbours[v].length == 0).toArray();
    int[] first = 2 * alone.length > count ? alone : new int[0];
    int[] rest = IntStream.range(0, count).filter(v -> Arrays.binarySearch(first, v) < 0).toArray();
    int[][] links = among(rest, neighbours);
    int[] restSizes = Arrays.stream(rest).map(v -> sizes[v]).toArray();
    if (rest.length > MOST_GREEDY_VARIABLES
        || (found.isEmpty()
            && new MinFill(links, restSizes, 0, Draws.stream(0, "elimination order"))
                .isHopeless())) {
      return cheapest(found);
    }
    EliminationOrder[] greedy = new EliminationOrder[MOST_TRIES];
    double[] costs = new double[MOST_TRIES];
    IntConsumer attempt =
        index -> {
          MinFill search =
              new MinFill(
                  links,
                  restSizes,
                  index == 0 ? 0 : 0.1 + 0.2 * (index % 4),
                  Draws.stream(index, "elimination order"));
          search
              .order(stop)
              .map(
                  order ->
                      Ints.concat(first, Arrays.stream(order).map(place -> rest[place]).toArray()))
              .flatMap(order -> of(order, neighbours, sizes))
              .ifPresent(order -> greedy[index] = order);
          costs[index] = search.cost();
        };
    attempt.accept(0);
    // Searching pays while it costs less than eliminating, and the end is within sight.
    if (greedy[0] != null && greedy[0].entries() <= MOST_PROMISING_ENTRIES) {
      double worth =
          Math.min(
              SEARCH_COST,
              cheapest(found)
                  .map(EliminationOrder::entries)
                  .filter(best -> best < greedy[0].entries())
                  .orElse(greedy[0].entries()));
      loop.forEach(
          (int) Math.min(MOST_TRIES - 1, worth / costs[0]), index -> attempt.accept(index + 1));
    }
    Arrays.stream(greedy).filter(Objects::nonNull).forEach(found::add);
    return cheapest(found);
  }

  /** The links of some ascending variables that have no others, by their places. */
  private static int[][] among(int[] variables, int[][] neighbours) {
    return variables.length == neighbours.length
        ? neighbours
        : Arrays.stream(variables)
            .mapToObj(
                v ->
                    Arrays.stream(neighbours[v])
                        .map(other -> Arrays.binarySearch(variables, other))
                        .toArray())
            .toArray(int[][]::new);
  }

  /** A fair order of a graph of bits, however wide, as a guide to branching; empty if stopped. */
  public static Optional<EliminationOrder> atAnyWidth(int[][] neighbours, BooleanSupplier stop) {
    int[] sizes = new int[neighbours.length];
    Arrays.fill(sizes, 2);
    List<int[]> orders = new ArrayList<>(Sweeps.all(neighbours));
    new MinFill(neighbours, sizes, 0, Draws.stream(0, "elimination order"))
        .atAnyWidth(SEARCH_COST / 2)
        .order(stop)
        .ifPresent(greedy -> orders.add(0, greedy));
    List<EliminationOrder> found = new ArrayList<>();
    for (int[] order : orders) {
      if (stop.getAsBoolean()) {
        return Optional.empty();
      }
      int mostWidth = found.isEmpty() ? sizes.length : found.get(0).width();
      of(order, neighbours, sizes, mostWidth).ifPresent(found::add);
    }
    return cheapest(found);
  }

  /** The variables in their own order. */
  public static Optional<EliminationOrder> asNumbered(Model model) {
    int[] order = IntStream.range(0, model.variableCount()).toArray();
    return of(order, Models.neighbours(model), Models.domainSizes(model));
  }

  private static Optional<EliminationOrder> cheapest(List<EliminationOrder> orders) {
    return orders.stream().min(Comparator.comparingDouble(EliminationOrder::entries));
  }

  static Optional<EliminationOrder> of(int[] order, int[][] neighbours, int[] sizes) {
    return of(order, neighbours, sizes, MOST_WIDTH);
  }

  private static Optional<EliminationOrder> of(
      int[] order, int[][] neighbours, int[] sizes, int mostWidth) {
    int[] turnOf = Sweeps.turns(order, sizes.length);
    int[][] separators = new int[order.length][0];
    double largest = 1;
    double entries = 0;
    double messages = 0;
    for (int turn = 0; turn < order.length; turn++) {
      int[] own = new int[neighbours[order[turn]].length];
      int count = 0;
      for (int other : neighbours[order[turn]]) {
        if (turnOf[other] > turn && turnOf[other] < order.length) {
          own[count++] = turnOf[other];
        }
      }
      int[] separator = union(Arrays.copyOf(own, count), separators[turn], 0);
      if (separator.length > mostWidth) {
        return Optional.empty();
      }
      separators[turn] = separator;
      double size = 1;
      for (int later : separator) {
        size *= sizes[order[later]];
      }
      messages += size;
      entries += size * sizes[order[turn]];
      largest = Math.max(largest, size * sizes[order[turn]]);
      if (separator.length > 0) {
        separators[separator[0]] = union(separators[separator[0]], separator, 1);
      }
    }
    return Optional.of(new EliminationOrder(order, turnOf, separators, largest, entries, messages));
  }

  static int[] union(int[] a, int[] b, int skipped) {
    int[] all = Arrays.copyOf(a, a.length + b.length - skipped);
    System.arraycopy(b, skipped, all, a.length, b.length - skipped);
    Arrays.sort(all);
    int count = 0;
    for (int i = 0; i < all.length; i++) {
      if (count == 0 || all[i] != all[count - 1]) {
        all[count++] = all[i];
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** The most variables of any message. */
  public int width() {
    return Arrays.stream(separators).mapToInt(separator -> separator.length).max().orElse(0);
  }

  public boolean holds(int variable) {
    return turns[variable] == order.length;
  }

  /** The turn whose bucket takes a term; the order's length if all its variables are held. */
  public int firstTurn(int[] variables) {
    int first = order.length;
    for (int variable : variables) {
      first = Math.min(first, turns[variable]);
    }
    return first;
  }

  /** A turn's variables, its own last: the next to go changes fastest, and so is read in order. */
  public int[] bucket(int turn) {
    int[] later = separators[turn];
    int[] variables = new int[later.length + 1];
    for (int i = 0; i < later.length; i++) {
      variables[i] = order[later[later.length - 1 - i]];
    }
    variables[later.length] = order[turn];
    return variables;
  }
}
