package org.lfis.parallel.internal.chains;

import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.MovePilots;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.sampler.internal.chain.EventAnnealing;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.flip.FlipKernels;

/** The two optimisers of Table 2: LFQGS with selection, and event-driven annealing. */
public final class WalkOptimizer implements Solver {
  /** About the length of a chain that no setting fixes. */
  private static final long FLIPS_A_VARIABLE = 200;

  private static final double MOST_CHAIN_NANOS = 5e8;

  @Override
  public Finding solve(Job job) {
    double usual = ChainOptimization.beta(job, ChainOptimization.COLD);
    Settings asked = job.settings();
    if (asked.method() == Method.EDA) {
      return ChainOptimization.run(
          job,
          new EventAnnealing(job.model(), usual, asked.rates(), asked.vector()),
          asked.withBeta(usual));
    }
    MovePilots.Choice choice =
        asked.autoMoveSize()
            ? MovePilots.toOptimize(job, usual, asked.flips().orElseGet(() -> likelyFlips(job)))
            : new MovePilots.Choice(usual, job.moveSize());
    Settings.MoveSize move = choice.move();
    return ChainOptimization.run(
        job,
        LargeFlips.of(
            job.model(), choice.beta(), move.min(), move.max(), asked.rates(), asked.vector()),
        asked.withBeta(choice.beta()).withMoveSize(move));
  }

  private static long likelyFlips(Job job) {
    long affordable = 1 + (long) (MOST_CHAIN_NANOS / FlipKernels.nanosPerFlip(job.model()));
    return job.deadline().limited()
        ? Long.MAX_VALUE
        : Math.min(FLIPS_A_VARIABLE * job.model().variableCount(), affordable);
  }
}
