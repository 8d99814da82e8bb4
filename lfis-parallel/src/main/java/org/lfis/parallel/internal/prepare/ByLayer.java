package org.lfis.parallel.internal.prepare;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.Function;
import org.lfis.parallel.internal.run.BlockDraws;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.block.CollapsedLayer;
import org.lfis.weighting.internal.average.EnergyMoments;
import org.lfis.weighting.internal.average.Resampling;
import org.lfis.weighting.internal.average.WeightedDraws;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** Runs a sampler on a Boltzmann machine's smaller layer alone, with the larger summed out. */
public final class ByLayer extends Wrapped {
  /**
   * A sweep of both layers costs a row a flip, and one of a larger layer's free energy too much
   * more.
   */
  public static final int MOST_SWEPT = 64;

  private final Job job;
  private final CollapsedLayer layer;

  private ByLayer(Job job, CollapsedLayer layer, Engine inner) {
    super(inner, 1);
    this.job = job;
    this.layer = layer;
  }

  /**
   * With more than {@code mostKept} spins in the smaller layer, the method gets the whole model.
   */
  public static Engine of(Job job, int mostKept, Function<Job, Engine> method) {
    return job.structure()
        .layer(job.beta(), job.maxTable())
        .filter(layer -> layer.variableCount() <= mostKept)
        .<Engine>map(
            layer ->
                new ByLayer(job, layer, method.apply(job.on(new Structure(layer), job.workers()))))
        .orElseGet(() -> method.apply(job));
  }

  @Override
  public Series<?> start(Plan plan) {
    return new Abreast(List.of(startInner(plan)), job.workers(), found -> restored(found.get(0)));
  }

  private Finding restored(Finding found) {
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
