package org.lfis.parallel;

import org.lfis.model.Model;
import org.lfis.sampler.internal.LargeFlips;

/** The paper's LFQGS as an optimiser. A chain's result is its selected state (Eq. 13). */
final class LargeFlipOptimizer implements Solver {
  @Override
  public Result.Builder solve(Job job) {
    Model model = job.model();
    Settings settings = job.settings();
    double beta = ChainOptimization.beta(job, ChainOptimization.COLD);
    Settings.MoveSize move = job.moveSize();
    return ChainOptimization.run(
        job,
        LargeFlips.of(model, beta, move.min(), move.max(), settings.vector()),
        settings.withMethod(Method.LFIS).withBeta(beta).withMoveSize(move));
  }
}
