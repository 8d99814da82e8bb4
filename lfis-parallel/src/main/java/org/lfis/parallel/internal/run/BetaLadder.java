package org.lfis.parallel.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.chain.Sweep;

/**
 * The β that an optimiser's pilots try. Penalties swamp the usual energy scale, which is taken at
 * random states; the small gaps at a local minimum show that of the objective.
 */
final class BetaLadder {
  private static final double STEP = 4;
  private static final int MOST_COLDER = 4;

  /** The coldest β, times the small gaps. */
  private static final double COLDEST = 8;

  private static final int SMALL_GAPS = 8;
  private static final int QUENCHING_SWEEPS = 8;

  /** Gaps this far below the largest are rounding. */
  private static final double ROUNDING = 1e-12;

  private BetaLadder() {}

  /** A new list of the usual β, a warmer one, and colder ones in ascending order. */
  static List<Double> of(Job job, double usual) {
    double logRatio = Maths.log(Math.max(STEP, COLDEST / smallGap(job) / usual));
    int steps = (int) Math.min(MOST_COLDER, Math.rint(logRatio / Maths.log(STEP)));
    List<Double> betas = new ArrayList<>(List.of(usual, usual / STEP));
    for (int step = 1; step <= steps; step++) {
      betas.add(usual * Maths.exp(logRatio * step / steps));
    }
    betas.removeIf(beta -> !Double.isFinite(beta));
    return betas;
  }

  /** The mean of the smallest few |ΔE| after a quench; infinite when there is none. */
  private static double smallGap(Job job) {
    Model model = job.model();
    UniformRandomProvider random = job.workers().stream("move gaps");
    State state =
        model.newState(
            new Sweep(model, Double.MAX_VALUE)
                .repeat(model.start(random), QUENCHING_SWEEPS, random, job::mustStop));
    double[] energies = new double[Models.largestDomain(model)];
    DoubleStream.Builder gaps = DoubleStream.builder();
    for (int variable = 0; variable < model.variableCount(); variable++) {
      state.localEnergies(variable, energies);
      for (int value = 0; value < model.domainSize(variable); value++) {
        gaps.add(Math.abs(energies[value] - energies[state.value(variable)]));
      }
    }
    double[] all = gaps.build().filter(Double::isFinite).sorted().toArray();
    double[] small =
        Arrays.stream(all)
            .filter(gap -> gap > ROUNDING * all[all.length - 1])
            .limit(SMALL_GAPS)
            .toArray();
    return small.length == 0
        ? Double.POSITIVE_INFINITY
        : Arrays.stream(small).reduce(0, Double::sum) / small.length;
  }
}
