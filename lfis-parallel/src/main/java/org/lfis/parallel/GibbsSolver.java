package org.lfis.parallel;

import org.lfis.sampler.internal.MarkovChain;

/** Random-site Gibbs sampling (Eq. 4). Each update counts as a flip. */
final class GibbsSolver implements Solver {
  @Override
  public Result.Builder solve(Job job) {
    return ChainAveraging.solve(job, Method.GIBBS, beta -> MarkovChain.gibbs(job.model(), beta));
  }
}
