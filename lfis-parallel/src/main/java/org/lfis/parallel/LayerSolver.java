package org.lfis.parallel;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.lfis.model.IsingModel;
import org.lfis.sampler.internal.block.CollapsedLayer;

/** Runs a sampler on a Boltzmann machine's smaller layer alone, with the larger summed out. */
record LayerSolver(Solver sampler) implements Solver {
  static Optional<CollapsedLayer> layer(Job job) {
    return job.model() instanceof IsingModel ising
        ? CollapsedLayer.of(ising, job.beta(), job.maxTable())
        : Optional.empty();
  }

  @Override
  public Result.Builder solve(Job job) {
    Optional<CollapsedLayer> collapsed = layer(job);
    if (collapsed.isEmpty()) {
      return sampler.solve(job);
    }
    CollapsedLayer layer = collapsed.get();
    Result.Builder found =
        sampler.solve(
            job.on(
                new Structure(layer),
                job.workers(),
                job.deadline().share(job.task() == Task.LOG_Z ? 1 : 0.9)));
    List<Sample> samples = found.samples;
    found.noise = 2 * found.marginalError.orElse(found.noise / 2);
    // These spoke of the free energy at one β, not of the model's own energy.
    found.path(List.of()).meanEnergyError(Double.NaN).marginalError(Double.NaN).samples(List.of());
    if (job.task() != Task.LOG_Z && !samples.isEmpty()) {
      found.redrawn(
          BlockDraws.complete(
              job,
              layer.block(),
              Lists.transform(samples, sample -> layer.lift(sample.state())),
              samples.stream().mapToDouble(Sample::logWeight).toArray()));
    }
    return found.note("Summed out a layer of " + layer.block().size() + " spins exactly.");
  }
}
