package org.lfis.parallel.internal.auto;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.lfis.parallel.internal.run.BlockDraws;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.block.CollapsedLayer;
import org.lfis.weighting.internal.average.EnergyMoments;
import org.lfis.weighting.internal.average.Resampling;
import org.lfis.weighting.internal.average.WeightedDraws;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/**
 * Runs a sampler on a Boltzmann machine's smaller layer alone, with the larger summed out.
 *
 * @param mostKept with more spins than this in the smaller layer, the sampler gets the whole model
 */
record LayerSolver(Solver sampler, int mostKept) implements Solver {
  /**
   * A sweep of both layers costs a row a flip, and one of a larger layer's free energy too much
   * more.
   */
  static final int MOST_ANNEALED = 64;

  LayerSolver(Solver sampler) {
    this(sampler, Integer.MAX_VALUE);
  }

  static Optional<CollapsedLayer> layer(Job job) {
    return job.structure().layer(job.beta(), job.maxTable());
  }

  @Override
  public Finding solve(Job job) {
    Optional<CollapsedLayer> collapsed =
        layer(job).filter(layer -> layer.variableCount() <= mostKept);
    if (collapsed.isEmpty()) {
      return sampler.solve(job);
    }
    CollapsedLayer layer = collapsed.get();
    Finding found =
        sampler.solve(
            job.on(
                new Structure(layer),
                job.workers(),
                job.deadline().share(job.task() == Task.LOG_Z ? 1 : 0.9)));
    Estimate own = found.estimate();
    List<Draw> samples = own.get(Field.SAMPLES);
    // These spoke of the free energy at one β, not of the model's own energy.
    Estimate whole =
        EnergyMoments.removedFrom(own)
            .without(Field.PATH)
            .without(Field.MARGINALS)
            .without(Field.SAMPLES)
            .with(Field.NOISE, WeightedDraws.noise(own));
    if (job.task() != Task.LOG_Z && !samples.isEmpty()) {
      whole =
          Resampling.redrawn(
              whole,
              BlockDraws.complete(
                  job,
                  layer.block(),
                  Lists.transform(samples, sample -> layer.lift(sample.state())),
                  WeightedDraws.logWeights(samples)));
    }
    return found
        .with(whole)
        .note("Summed out a layer of " + layer.block().size() + " spins exactly.");
  }
}
