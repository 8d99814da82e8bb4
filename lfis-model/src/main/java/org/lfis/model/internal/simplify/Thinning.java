package org.lfis.model.internal.simplify;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * Keeps each value of a model by chance, and divides its weight by that chance. The smaller model's
 * Z is then unbiased for the whole one's, whatever the chances are. Immutable.
 */
public final class Thinning {
  /** A guess that underflowed still leaves a chance. */
  private static final double LEAST_CHANCE = 1e-100;

  /** One outcome, with the way back to the whole model's states. */
  public record Outcome(FactorGraph graph, UnaryOperator<int[]> lift) {}

  private final Remainder whole;
  private final double beta;
  private final double[][] chances;

  /**
   * Takes a model in which each variable has at least two values.
   *
   * @param beta above 0
   * @param guess at the marginals
   * @param draws a value is kept about as often as so many draws from the guess would meet it
   */
  public Thinning(FactorGraph graph, double beta, double[][] guess, int draws) {
    whole = Remainder.of(graph);
    this.beta = beta;
    chances = new double[guess.length][];
    for (int variable = 0; variable < guess.length; variable++) {
      double[] shares = guess[variable];
      double sure = Math.min(1.0 / draws, Doubles.max(shares));
      chances[variable] = new double[shares.length];
      Arrays.setAll(
          chances[variable],
          value -> shares[value] >= sure ? 1 : Math.max(LEAST_CHANCE, shares[value] / sure));
    }
  }

  public Outcome draw(UniformRandomProvider random) {
    int[][] kept = new int[chances.length][];
    Arrays.setAll(kept, variable -> systematic(chances[variable], Draws.uniform(random)));
    Remainder left = whole.restricted(kept);
    Restriction numbering = left.restriction();
    FactorGraph.Builder graph = left.compile(numbering);
    for (int variable = 0; variable < kept.length; variable++) {
      double[] energies = new double[kept[variable].length];
      for (int at = 0; at < energies.length; at++) {
        energies[at] = Maths.log(chances[variable][kept[variable][at]]) / beta;
      }
      graph.addEnergies(numbering.places(new int[] {variable}), energies);
    }
    return new Outcome(graph.build(), numbering::lift);
  }

  private static int[] systematic(double[] chances, double start) {
    int[] kept = new int[chances.length];
    int count = 0;
    double position = start;
    for (int value = 0; value < chances.length; value++) {
      position -= chances[value] < 1 ? chances[value] : 0;
      if (chances[value] >= 1 || position < 0) {
        kept[count++] = value;
        position += position < 0 ? 1 : 0;
      }
    }
    return Arrays.copyOf(kept, count);
  }
}
