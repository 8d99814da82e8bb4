package org.lfis.sampler.internal.flip;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/**
 * Draws from a sum tree that is too large for the cache. The random numbers of several draws are
 * taken early, and the memory they are likely to need is read in one go, so that the misses
 * overlap. Each draw still uses the weights of its own moment: a wrong guess costs only time.
 */
final class Lookahead {
  private static final int DRAWS = 32;

  private final SumTree tree;
  private final ToDoubleFunction<int[]> touch;
  private final double[] outer = new double[DRAWS];
  private final double[] inner = new double[DRAWS];
  private final double[] points = new double[DRAWS];
  private final int[] guesses = new int[DRAWS];

  /** Java has no prefetch, and drops a load whose value goes nowhere. */
  private final double[] sink = new double[1];

  private int next = DRAWS;

  /** {@code touch} reads what flips of some leaves would, and returns any sum of what it read. */
  Lookahead(SumTree tree, ToDoubleFunction<int[]> touch) {
    this.tree = tree;
    this.touch = touch;
  }

  int draw(UniformRandomProvider random) {
    if (next == DRAWS) {
      prepare(random);
      next = 0;
    }
    int leaf = tree.find(outer[next], inner[next]);
    next++;
    return leaf;
  }

  private void prepare(UniformRandomProvider random) {
    for (int k = 0; k < DRAWS; k++) {
      outer[k] = Draws.uniform(random);
      inner[k] = Draws.uniform(random);
    }
    Arrays.fill(guesses, 0);
    double read = 0;
    for (int level = tree.top(); level >= 0; level--) {
      for (int k = 0; k < DRAWS; k++) {
        read += tree.touchChildren(level, guesses[k]);
      }
      for (int k = 0; k < DRAWS; k++) {
        guesses[k] = tree.descend(level, guesses[k], outer[k], inner[k], points, k);
      }
    }
    sink[0] = read + touch.applyAsDouble(guesses);
  }
}
