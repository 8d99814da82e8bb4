package org.lfis.sampler.internal.flip;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.Rates;

/** A kernel that keeps each variable's total rate in a sum tree, and draws in O(log M). */
abstract class TreeKernel extends FlipKernel {
  /** A weight so many nats below 1 counts as 0. */
  static final double UNDERFLOW_NATS = 700;

  /** A Gibbs rate is 1 to the last bit so many nats downhill. */
  private static final double CERTAIN_NATS = 40;

  private static final double SMALLEST_TOTAL = 1e-280;
  private static final double NEGLIGIBLE_NATS = 50;

  final SumTree tree;
  final Rates rates;
  double beta;

  private double total;
  private double logShift;

  TreeKernel(int[] start, double energy, double beta, Rates rates) {
    super(start, energy);
    tree = new SumTree(start.length);
    this.beta = beta;
    this.rates = rates;
  }

  /** The sum of the rates of a variable's flips. */
  abstract double rate(int variable);

  /** The logarithm of {@link #rate}, which need be right only where that is near underflow. */
  abstract double logTinyRate(int variable);

  /** Flips a variable whose rate is not 0, and mends the tree. */
  abstract void change(int variable, UniformRandomProvider random, boolean tabu);

  /** The rate of a two-valued variable's flip that adds this energy. */
  final double binaryRate(double cost) {
    double nats = beta * cost;
    if (nats >= UNDERFLOW_NATS) {
      return 0;
    }
    return rates == Rates.GIBBS
        ? 1 / (1 + Maths.exp(Math.max(nats, -CERTAIN_NATS)))
        : Maths.exp(-Math.max(nats, 0));
  }

  @Override
  public final void setBeta(double beta) {
    this.beta = beta;
    for (int variable = 0; variable < values.length; variable++) {
      tree.leaves[variable] = rate(variable);
    }
    tree.rebuild();
  }

  @Override
  public final boolean flip(UniformRandomProvider random, boolean tabu) {
    total = tree.total();
    logShift = 0;
    int variable = total >= SMALLEST_TOTAL ? draw(random) : drawFarUphill(random);
    if (variable < 0) {
      return false;
    }
    change(variable, random, tabu);
    return true;
  }

  private int draw(UniformRandomProvider random) {
    int variable;
    do {
      variable = drawLeaf(random);
    } while (tree.leaves[variable] == 0);
    return variable;
  }

  int drawLeaf(UniformRandomProvider random) {
    return tree.find(Draws.uniform(random), Draws.uniform(random));
  }

  /** When every rate underflows, one O(M) pass with shifted exponents; -1 if all are truly 0. */
  private int drawFarUphill(UniformRandomProvider random) {
    int chosen = -1;
    total = 0;
    logShift = Double.NEGATIVE_INFINITY;
    for (int variable = 0; variable < values.length; variable++) {
      double logRate = logTinyRate(variable);
      if (logRate > logShift) {
        total *= Maths.exp(logShift - logRate);
        logShift = logRate;
      }
      if (logRate - logShift > -NEGLIGIBLE_NATS) {
        double weight = Maths.exp(logRate - logShift);
        total += weight;
        chosen = Draws.uniform(random) * total < weight ? variable : chosen;
      }
    }
    return chosen;
  }

  @Override
  public final double logWait() {
    return -Maths.log(total) - logShift;
  }
}
