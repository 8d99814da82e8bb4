package org.lfis.parallel.internal.chains;

import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.sampler.internal.chain.EventAnnealing;
import org.lfis.sampler.internal.chain.LargeFlips;

/** The two optimisers of Table 2: LFQGS with selection, and event-driven annealing. */
public final class WalkOptimizer implements Solver {
  @Override
  public Finding solve(Job job) {
    double beta = ChainOptimization.beta(job, ChainOptimization.COLD);
    Settings settings = job.settings().withBeta(beta);
    if (settings.method() == Method.EDA) {
      return ChainOptimization.run(
          job, new EventAnnealing(job.model(), beta, settings.vector()), settings);
    }
    Settings.MoveSize move = job.moveSize();
    return ChainOptimization.run(
        job,
        LargeFlips.of(job.model(), beta, move.min(), move.max(), settings.vector()),
        settings.withMoveSize(move));
  }
}
