package org.lfis.sampler.internal.search;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/**
 * A state that knows what changing each variable would cost, and which changes lead downhill.
 * Unless a subclass says otherwise, variables have two values.
 */
abstract class Position {
  /** Rounding could make a cycle of changes look downhill all the way. */
  private static final int MOST_STEPS_PER_VARIABLE = 256;

  /** A rise below this share of the steps that make it up may be rounding. */
  private static final double ROUNDING = 1e-11;

  private static final int SAMPLE = 32;
  private static final int COST_OF_A_DRAW = 6;

  final int[] values;

  /** The energy that each variable's best change would add. */
  final double[] costs;

  /** The work done so far, in steps of about a nanosecond. */
  long work;

  /** Every variable whose cost is negative, and some whose cost was. */
  private final int[] downhill;

  /** 1 for each variable that stands in that list. */
  private final byte[] listed;

  private int count;
  private double rise;
  private double travel;

  Position(int[] start) {
    values = start.clone();
    costs = new double[start.length];
    downhill = new int[start.length + 1];
    listed = new byte[start.length];
  }

  /**
   * Mends the costs after a variable took another value, and returns the energy that this added.
   */
  abstract double change(int variable, int value);

  /** Gives a variable another value, and returns the energy that this adds. */
  final double set(int variable, int value) {
    values[variable] = value;
    double step = change(variable, value);
    rise += step;
    travel += Math.abs(step);
    return step;
  }

  /** The energy added since the last call; 0 if that may be only rounding. */
  double takeRise() {
    double taken = Double.isFinite(rise) && Math.abs(rise) <= ROUNDING * travel ? 0 : rise;
    rise = 0;
    travel = 0;
    return taken;
  }

  /** The best of the values that a variable does not have. */
  int bestChange(int variable) {
    return 1 - values[variable];
  }

  /** Any of the values that a variable does not have. */
  int anyChange(int variable, UniformRandomProvider random) {
    return 1 - values[variable];
  }

  /** A variable that interacts with this one, or itself if none is known to. */
  int anyNeighbour(int variable, UniformRandomProvider random) {
    return variable;
  }

  static int anyOf(int[] variables, int otherwise, UniformRandomProvider random) {
    return variables.length == 0 ? otherwise : variables[Draws.below(random, variables.length)];
  }

  /** Stores a cost. It goes by the sign bit, since a branch could not be predicted. */
  final void price(int variable, double cost) {
    costs[variable] = cost;
    int joins = (int) (Double.doubleToRawLongBits(cost) >>> (Long.SIZE - 1)) & ~listed[variable];
    downhill[count] = variable;
    count += joins;
    listed[variable] |= (byte) joins;
  }

  /** The variable, of those not held, whose change lowers the energy most; -1 if there is none. */
  final int steepest(boolean[] held, UniformRandomProvider random) {
    work += count;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int variable = downhill[k];
      int stays = costs[variable] < 0 ? 1 : 0;
      downhill[kept] = variable;
      listed[variable] = (byte) stays;
      kept += stays;
    }
    count = kept;
    int best = -1;
    double lowest = 0;
    int at = kept > 1 ? Draws.below(random, kept) : 0;
    for (int k = 0; k < kept; k++, at = at + 1 == kept ? 0 : at + 1) {
      int variable = downhill[at];
      if (costs[variable] < lowest && !held[variable]) {
        lowest = costs[variable];
        best = variable;
      }
    }
    return best;
  }

  /** The steepest of a few of the changes that lead downhill; -1 if there is none. */
  final int steep(UniformRandomProvider random) {
    int best = -1;
    for (int tries = Math.min(SAMPLE, 2 * count); count > 0 && (tries > 0 || best < 0); tries--) {
      int at = Draws.below(random, count);
      int variable = downhill[at];
      if (costs[variable] < 0) {
        best = best < 0 || costs[variable] < costs[best] ? variable : best;
      } else {
        listed[variable] = 0;
        downhill[at] = downhill[--count];
      }
      work += COST_OF_A_DRAW;
    }
    return best;
  }

  /** Goes downhill until no single change does, and returns the state. */
  final int[] settle() {
    long steps = 0;
    while (count > 0 && steps < mostSteps()) {
      int variable = downhill[--count];
      listed[variable] = 0;
      if (costs[variable] < 0) {
        set(variable, bestChange(variable));
        steps++;
      }
    }
    return values;
  }

  final long mostSteps() {
    return (long) MOST_STEPS_PER_VARIABLE * values.length;
  }
}
