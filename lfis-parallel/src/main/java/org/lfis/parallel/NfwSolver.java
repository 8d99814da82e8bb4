package org.lfis.parallel;

import org.lfis.sampler.internal.MarkovChain;

/** The N-Fold Way (Fig. 1): Gibbs sampling that skips the steps in which nothing changes. */
final class NfwSolver implements Solver {
  @Override
  public Result.Builder solve(Job job) {
    boolean vector = job.settings().vector();
    return ChainAveraging.solve(
        job, Method.NFW, beta -> MarkovChain.nFoldWay(job.model(), beta, vector));
  }
}
