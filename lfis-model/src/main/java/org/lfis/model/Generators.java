package org.lfis.model;

import static com.google.common.base.Preconditions.checkArgument;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/** Random benchmark models. The same arguments give the same model on every JVM. */
public final class Generators {
  private static final int MAX_DENSE_VARIABLES = 30_000;
  private static final int MAX_SITES = 100_000_000;
  private static final int MAX_STATES = 10_000;

  private Generators() {}

  /**
   * Returns a Sherrington-Kirkpatrick model (Eq. 17): every pair of spins has a Gaussian coupling
   * of variance 1/M, and there are no fields.
   *
   * @throws IllegalArgumentException unless there are 1 to 30,000 variables
   */
  public static IsingModel sk(int variables, long seed) {
    checkDenseSize(variables);
    UniformRandomProvider random = Draws.stream(seed, "generate sk");
    IsingModel.Builder model = IsingModel.builder(variables);
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j < i; j++) {
        model.addCoupling(j, i, Draws.gaussian(random) / Math.sqrt(variables));
      }
    }
    return model.build();
  }

  /**
   * Returns a lattice with open boundaries and couplings of +1 or -1 at equal odds. The shape {4,
   * 4, 16} is the paper's CUBE. Sites are numbered with the last axis changing fastest.
   *
   * @throws IllegalArgumentException unless every side is positive and there are at most 10⁸ sites
   */
  public static IsingModel lattice(int[] shape, long seed) {
    checkArgument(shape.length > 0, "a lattice needs at least one side");
    long sites = 1;
    for (int side : shape) {
      checkArgument(side >= 1, "a lattice's sides must be at least 1, not %s", side);
      sites *= side;
      checkArgument(sites <= MAX_SITES, "a lattice can have at most %s sites", MAX_SITES);
    }
    UniformRandomProvider random = Draws.stream(seed, "generate lattice");
    IsingModel.Builder model = IsingModel.builder((int) sites);
    for (int site = 0; site < sites; site++) {
      int stride = 1;
      for (int axis = shape.length - 1; axis >= 0; axis--) {
        if ((site / stride) % shape[axis] + 1 < shape[axis]) {
          model.addCoupling(site, site + stride, random.nextLong() < 0 ? -1 : 1);
        }
        stride *= shape[axis];
      }
    }
    return model.build();
  }

  /**
   * Returns a fully connected Potts glass: every pair has a Gaussian coupling of variance 1/M that
   * counts when the two agree, and there are no fields.
   *
   * @throws IllegalArgumentException unless there are 1 to 30,000 variables and 2 to 10,000 states
   */
  public static PottsModel potts(int variables, int states, long seed) {
    checkDenseSize(variables);
    checkArgument(
        states >= 2 && states <= MAX_STATES,
        "a Potts model needs 2 to %s states, not %s",
        MAX_STATES,
        states);
    UniformRandomProvider random = Draws.stream(seed, "generate potts");
    PottsModel.Builder model = PottsModel.builder(variables, states);
    for (int i = 0; i < variables; i++) {
      for (int j = 0; j < i; j++) {
        model.addCoupling(j, i, Draws.gaussian(random) / Math.sqrt(variables));
      }
    }
    return model.build();
  }

  private static void checkDenseSize(int variables) {
    checkArgument(
        variables >= 1 && variables <= MAX_DENSE_VARIABLES,
        "a fully connected model needs 1 to %s variables, not %s",
        MAX_DENSE_VARIABLES,
        variables);
  }
}
