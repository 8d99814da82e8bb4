package org.lfis.sampler.internal.sweep;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/**
 * A {@link FlipRule}'s allowances in whole units and a mixed order, so that a random window of the
 * table serves a row of lanes. A cost is paid if it is below its lane's entry.
 *
 * <p>The entries alone round each chance down to a whole number of cells. One more, the wildcard,
 * makes up the rest: it is decided afresh for each lane that meets it. So every flip has its exact
 * chance, and no two sites share any noise. One thread's own.
 */
final class Allowances {
  private static final int CELLS = FlipRule.CELLS;
  private static final int WILDCARD = CELLS - 1;

  /** Makes every allowance but 0 exceed the integers, as it should at β = 0. */
  private static final double MOST_UNITS_A_NAT = 1e15;

  /** Where the allowance stands that is paid in so many cells, less one. */
  private static final int[] PLACES = mixed();

  /** By rule and place, in nats. */
  private static final Map<FlipRule, double[]> NATS =
      Maps.toMap(Arrays.asList(FlipRule.values()), Allowances::nats);

  /** The first lanes' worth stands again at the end, for the windows that wrap round. */
  final short[] table = new short[CELLS + NarrowSweep.LANES];

  private FlipRule rule = FlipRule.HEAT_BATH;
  private double natsAUnit = Double.NaN;

  private static int[] mixed() {
    UniformRandomProvider random = Draws.stream(0, "allowances");
    int[] places = new int[WILDCARD];
    for (int cell = 0; cell < places.length; cell++) {
      int other = Draws.below(random, cell + 1);
      places[cell] = places[other];
      places[other] = cell;
    }
    return places;
  }

  private static double[] nats(FlipRule rule) {
    double[] nats = new double[WILDCARD];
    for (int cell = 0; cell < nats.length; cell++) {
      nats[PLACES[cell]] = rule.bound(cell + 1);
    }
    return nats;
  }

  void fill(FlipRule newRule, double newNatsAUnit) {
    if (newRule == rule && newNatsAUnit == natsAUnit) {
      return;
    }
    rule = newRule;
    natsAUnit = newNatsAUnit;
    double scale = Math.min(MOST_UNITS_A_NAT, 1 / natsAUnit);
    double[] nats = requireNonNull(NATS.get(rule));
    for (int place = 0; place < nats.length; place++) {
      // Raised first, so that the cast rounds down on both sides of 0.
      int raised = (int) (scale * nats[place] + (1 - Short.MIN_VALUE));
      table[place] = (short) (Math.max(0, Math.min(Character.MAX_VALUE, raised)) + Short.MIN_VALUE);
    }
    System.arraycopy(table, 0, table, CELLS, NarrowSweep.LANES);
  }

  /** The lane that meets the wildcard in a window; none does if this is no lane's number. */
  static int wildLane(int window) {
    return WILDCARD - window;
  }

  /** The chance that the wildcard must give a cost, for the whole table to give it the rule's. */
  double wildChance(int cost) {
    double cells = CELLS * rule.chance(cost == 0 ? 0 : natsAUnit * cost);
    int paying = Math.min(WILDCARD, (int) cells + 1);
    while (paying > 0 && cost >= table[PLACES[paying - 1]]) {
      paying--;
    }
    return cells - paying;
  }

  /** Decides the wildcard for the next window that holds it. */
  void decideWildcard(int cost, UniformRandomProvider random) {
    table[WILDCARD] = Draws.uniform(random) < wildChance(cost) ? Short.MAX_VALUE : Short.MIN_VALUE;
  }
}
