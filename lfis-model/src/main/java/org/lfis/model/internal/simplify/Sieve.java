package org.lfis.model.internal.simplify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.exact.Elimination;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Loop;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.order.EliminationOrder;

/**
 * Sets aside the values of a model that cannot matter to a question, in rounds that go on while
 * they gain. Each variable of the model must have at least two values.
 */
public final class Sieve {
  /** All that a sum loses is below this share of it, and so below its rounding. */
  public static final double LOST_SHARE = 0x1p-60;

  /** A round gains if it takes this share off the tables, or off the gap between the bounds. */
  private static final double LEAST_GAIN = 0.03;

  /** A gap closes ever more slowly, so it must close faster to be worth following. */
  private static final double LEAST_CLOSING = 0.2;

  /** Smaller tables get more sweeps a round, up to this many. */
  private static final int MOST_SWEEPS = 32;

  /** A model that keeps more of its bits gains less than its faster kernels may be worth. */
  private static final double MOST_BITS_LEFT = 0.9;

  private static final double QUICK_ENTRIES = 1 << 22;

  /** Beyond this, moved costs could overflow. */
  private static final double LARGEST_REACH = 1e150;

  /**
   * What is known of the lowest states.
   *
   * @param reduction empty if too little was set aside
   * @param state the best that was met, which may be forbidden
   * @param floor no state has a lower energy
   */
  public record Lowest(Optional<Reduction> reduction, int[] state, double floor) {}

  private final Remainder whole;
  private Remainder left;

  /** The best state so far, in the values that are left. */
  private final int[] state;

  private final BitSet[] struck;

  /** The values of the states that show how high the wanted ones can lie. */
  private final BitSet[] spared;

  private Sieve(FactorGraph graph, int[] start) {
    whole = Remainder.of(graph);
    left = whole;
    state = start.clone();
    struck = new BitSet[state.length];
    Arrays.setAll(struck, variable -> new BitSet());
    spared = new BitSet[state.length];
    Arrays.setAll(spared, variable -> new BitSet());
  }

  /**
   * Keeps all of Z at a β but {@link #LOST_SHARE}. A value that costs m more than its rival at
   * every state has at most exp(-βm) of the rival's mass.
   *
   * @return empty if too little can go, or it was stopped
   */
  public static Optional<Reduction> forSums(FactorGraph graph, double beta, BooleanSupplier stop) {
    double values = 0;
    for (int variable = 0; variable < graph.variableCount(); variable++) {
      values += graph.domainSize(variable);
    }
    double margin = Maths.log(values / LOST_SHARE) / beta;
    double reach = Resolution.of(graph).reach();
    if (!(margin < 2 * reach && reach < LARGEST_REACH)) {
      return Optional.empty();
    }

    Sieve sieve = new Sieve(graph, new int[graph.variableCount()]);
    do {
      sieve.left.descend(sieve.state);
    } while (sieve.strikeDeadEnds(margin, stop) && sieve.shrinks());
    return stop.getAsBoolean() ? Optional.empty() : sieve.reduction();
  }

  /**
   * Keeps states with the {@code top} lowest energies, though not all that tie.
   *
   * @param start the outcome's state is no worse than this one
   */
  public static Lowest forOptimum(FactorGraph graph, int top, int[] start, BooleanSupplier stop) {
    if (!(Resolution.of(graph).reach() < LARGEST_REACH)) {
      return new Lowest(Optional.empty(), start, Double.NEGATIVE_INFINITY);
    }
    Lowest first = new Sieve(graph, start).lowest(1, false, stop);
    if (top == 1) {
      return first;
    }
    Optional<int[]> optimum = first.reduction().flatMap(way -> optimum(way, stop));
    return new Sieve(graph, optimum.orElse(first.state())).lowest(top, optimum.isPresent(), stop);
  }

  /** The best state, if elimination finds it quickly. */
  private static Optional<int[]> optimum(Reduction way, BooleanSupplier stop) {
    int[] state = new int[way.model().variableCount()];
    if (state.length == 0) {
      return Optional.of(way.lift(state));
    }
    return Models.asFactorGraph(way.model())
        .flatMap(
            graph ->
                EliminationOrder.search(graph, Loop.SERIAL, stop)
                    .filter(order -> order.entries() <= QUICK_ENTRIES)
                    .map(order -> new Elimination(graph, 1, order, state, Loop.SERIAL, stop)))
        .filter(elimination -> Double.isFinite(elimination.forward(Elimination.Pass.MAXIMUM)))
        .map(elimination -> way.lift(elimination.best(1).get(0)));
  }

  /** {@code optimal} says that no state is better than the present one, but for rounding. */
  private Lowest lowest(int top, boolean optimal, BooleanSupplier stop) {
    double floor = Double.NEGATIVE_INFINITY;
    double gap = Double.POSITIVE_INFINITY;
    for (boolean gains = true; gains && !stop.getAsBoolean(); ) {
      int[] found = state;
      long sweeps = Math.min(MOST_SWEEPS, 1 + whole.entries() / (1 + left.entries()));
      for (int sweep = 0; sweep < Math.max(2, sweeps) && !stop.getAsBoolean(); sweep++) {
        found = CostMoves.sweep(left, sweep % 2 == 0);
      }
      // The second best state may differ from the best in any part, so parts serve the best only.
      Floors floors = new Floors(left, top == 1);
      if (!(floors.total() < Double.POSITIVE_INFINITY)) {
        return new Lowest(Optional.empty(), left.lift(state), Double.NEGATIVE_INFINITY);
      }
      floor = Math.max(floor, floors.total());

      double[] gaps = gaps(floors, found);
      double window = top == 1 ? 0 : window(top);
      gaps[0] += window;
      strikeAbove(floors, gaps);
      double before = gap;
      gap = Arrays.stream(gaps).sum();
      // No state that is wanted lies further than this above the best.
      boolean shrunk = strikeDeadEnds(top == 1 || optimal ? window : gap, stop) && shrinks();
      gains = shrunk || gap < (1 - LEAST_CLOSING) * before;
    }
    boolean descends = true;
    for (int sweep = 0; descends && sweep < MOST_SWEEPS; sweep++) {
      descends = left.descend(state);
    }
    return new Lowest(
        stop.getAsBoolean() ? Optional.empty() : reduction(), left.lift(state), floor);
  }

  /** Takes the better of two states in each part, and says how far above its floor one may be. */
  private double[] gaps(Floors floors, int[] found) {
    left.descend(found);
    double[] known = floors.energies(state);
    double[] other = floors.energies(found);
    for (int variable = 0; variable < state.length; variable++) {
      int part = floors.partOf(variable);
      state[variable] = other[part] < known[part] ? found[variable] : state[variable];
    }

    double[] gaps = new double[known.length];
    Arrays.setAll(gaps, part -> Math.min(known[part], other[part]) - floors.floor(part));

    return gaps;
  }

  /** Spares the best state and the best that are one change away, and says how far they span. */
  private double window(int top) {
    record Change(int variable, int value, double cost) {}
    List<Change> changes = new ArrayList<>();
    for (int variable = 0; variable < state.length; variable++) {
      spared[variable].clear();
      spared[variable].set(state[variable]);
      for (int value = 0; value < left.size(variable); value++) {
        if (value != state[variable]) {
          changes.add(new Change(variable, value, left.mostCost(state, variable, value)));
        }
      }
    }
    if (changes.size() < top - 1) {
      return Double.POSITIVE_INFINITY;
    }
    changes.sort(Comparator.comparingDouble(Change::cost));
    changes.subList(0, top - 1).forEach(change -> spared[change.variable()].set(change.value()));
    return Math.max(0, changes.get(top - 2).cost());
  }

  private void strikeAbove(Floors floors, double[] gaps) {
    for (int variable = 0; variable < state.length; variable++) {
      double gap = gaps[floors.partOf(variable)];
      for (int value = 0; value < left.size(variable); value++) {
        double rise = floors.rise(variable, value);
        if (value != state[variable] && (rise > gap || rise == Double.POSITIVE_INFINITY)) {
          struck[variable].set(value);
        }
      }
    }
  }

  /** False if it was stopped. */
  private boolean strikeDeadEnds(double margin, BooleanSupplier stop) {
    for (int variable = 0; variable < state.length; variable++) {
      if (stop.getAsBoolean()) {
        return false;
      }
      if (left.size(variable) - struck[variable].cardinality() > 1) {
        DeadEnds.strike(left, variable, state, margin, struck[variable], spared[variable]);
      }
    }
    return true;
  }

  /** Drops the values that are struck out, and says whether that gained. */
  private boolean shrinks() {
    if (Arrays.stream(struck).allMatch(BitSet::isEmpty)) {
      return false;
    }
    int[][] kept = new int[state.length][];
    for (int variable = 0; variable < state.length; variable++) {
      struck[variable].flip(0, left.size(variable));
      kept[variable] = struck[variable].stream().toArray();
      struck[variable].clear();
      state[variable] = Arrays.binarySearch(kept[variable], state[variable]);
    }
    long before = left.entries();
    left = left.restricted(kept);
    return left.entries() <= (1 - LEAST_GAIN) * before;
  }

  private Optional<Reduction> reduction() {
    if (left.bits() > MOST_BITS_LEFT * whole.bits()) {
      return Optional.empty();
    }
    Restriction numbering = left.restriction();
    return Optional.of(
        new Reduction(left.compile(numbering).build(), numbering).keepingTinyTerms());
  }
}
