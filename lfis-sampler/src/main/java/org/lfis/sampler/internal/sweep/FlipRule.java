package org.lfis.sampler.internal.sweep;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * A spin flips if that costs fewer nats than a random allowance. A cost x ≥ 0 is paid with chance 1
 * / (e^x + γ), and a gain is taken e^x times as often, which is detailed balance.
 */
enum FlipRule {
  HEAT_BATH(1),

  /**
   * Nearly Metropolis's rule, γ = 0, under which a sweep's free flips would go round in circles.
   */
  EAGER(1.0 / 15);

  /** Below this β times the typical field, eager sweeps mostly just turn every spin over. */
  private static final double EAGER_FROM = 0.5;

  private static final int CELL_BITS = 11;
  static final int CELLS_A_DRAW = Long.SIZE / CELL_BITS;

  static final int CELLS = 1 << CELL_BITS;

  @SuppressWarnings("ImmutableEnumChecker") // Nothing writes to it.
  private final double[] bounds = new double[CELLS + 1];

  private final double gamma;

  FlipRule(double gamma) {
    this.gamma = gamma;
    Arrays.setAll(bounds, cell -> allowance((double) cell / CELLS));
  }

  static FlipRule at(double beta, double typicalField) {
    return beta * typicalField < EAGER_FROM ? HEAT_BATH : EAGER;
  }

  /** The cost that is paid with this chance. */
  double allowance(double chance) {
    double odds = 1 / chance;
    return Maths.log(odds >= 1 + gamma ? odds - gamma : (odds - 1) / gamma);
  }

  double chance(double cost) {
    return cost >= 0 ? 1 / (Maths.exp(cost) + gamma) : 1 / (1 + gamma * Maths.exp(cost));
  }

  /** No cost from this on is paid in the cell. */
  double bound(int cell) {
    return bounds[cell];
  }

  /**
   * Decides by a uniform cell of the chances, and draws further bits only where that is too coarse.
   */
  boolean flips(double cost, int cell, UniformRandomProvider random) {
    return cost < bounds[cell]
        && (cost < bounds[cell + 1] || cost < allowance((cell + Draws.uniform(random)) / CELLS));
  }

  /**
   * Draws at least so many cells, into an array whose length is a multiple of {@link
   * #CELLS_A_DRAW}.
   */
  static void drawCells(UniformRandomProvider random, int[] cells, int count) {
    for (int first = 0; first < count; first += CELLS_A_DRAW) {
      long bits = random.nextLong();
      for (int k = 0; k < CELLS_A_DRAW; k++) {
        cells[first + k] = (int) (bits >>> (k * CELL_BITS)) & (CELLS - 1);
      }
    }
  }
}
