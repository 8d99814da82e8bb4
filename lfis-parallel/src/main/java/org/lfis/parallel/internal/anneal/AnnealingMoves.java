package org.lfis.parallel.internal.anneal;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.anneal.AnnealedPopulation;

/** Where annealing particles start and how they move. */
interface AnnealingMoves {
  /** A population at β = 0, with an unbiased estimate of the number of allowed states. */
  AnnealedPopulation start(
      int size, boolean resamples, UniformRandomProvider random, BooleanSupplier stop);

  /** A rough cost of one particle's step. Without a time limit it is the same on every machine. */
  double stepNanos();

  /** Populations cost least at multiples of this size. */
  int group();

  static AnnealingMoves of(Job job) {
    BlockMoves blocks = BlockMoves.of(job);
    return LaneMoves.of(job, blocks.cover()).orElse(blocks);
  }

  /** ln of the number of states, allowed or not. */
  static double logStates(Model model) {
    double sum = 0;
    for (int domain : Models.domainSizes(model)) {
      sum += Maths.log(domain);
    }
    return sum;
  }
}
