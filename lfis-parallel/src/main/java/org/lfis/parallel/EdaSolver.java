package org.lfis.parallel;

import org.lfis.sampler.internal.EventAnnealing;

/** Event-driven annealing. A chain's result is its last state, as in Table 2. */
final class EdaSolver implements Solver {
  @Override
  public Result.Builder solve(Job job) {
    Settings settings = job.settings();
    double beta = ChainOptimization.beta(job, ChainOptimization.COLD);
    return ChainOptimization.run(
        job,
        new EventAnnealing(job.model(), beta, settings.vector()),
        settings.withMethod(Method.EDA).withBeta(beta));
  }
}
