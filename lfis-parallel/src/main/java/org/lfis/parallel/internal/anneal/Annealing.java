package org.lfis.parallel.internal.anneal;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSeries;
import org.lfis.parallel.internal.run.PopulationSize;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Sweeping;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.population.AnnealedPopulation;
import org.lfis.sampler.internal.sweep.Moves;

/** AIS and SMC as independent populations, whose spread takes in the effect of resampling. */
public final class Annealing implements Engine {
  static final String STAGE = "annealing";

  private static final int USUAL_POPULATIONS = 24;

  /** More sweeps than this tell little more of a model on which they are cheap. */
  static final double AMPLE_SWEEPS = 2.4e7;

  private final Job job;
  private final Supplier<Double> updateCost;
  private final Supplier<Surveys<Moves<?>>> surveys;

  public Annealing(Job job) {
    this.job = job;
    updateCost = Suppliers.memoize(() -> MarkovChain.updateCost(job.model()));
    surveys = Suppliers.memoize(() -> new Surveys<>(job, Sweeping.forPopulations(job)));
  }

  private Moves<?> moves() {
    return surveys.get().moves();
  }

  @Override
  public double usualWork() {
    return Math.min(USUAL_WORK, AMPLE_SWEEPS * moves().sweepCost());
  }

  @Override
  public int usualUnits() {
    return USUAL_POPULATIONS;
  }

  /**
   * More threads make the populations larger, and make more of them only if they cannot be split.
   */
  @Override
  public Plan plan(Grant grant) {
    Plan usual = plan(grant, USUAL_POPULATIONS);
    return plan(grant, grant.units(USUAL_POPULATIONS, usual.width()));
  }

  private Plan plan(Grant grant, int populations) {
    double sweeps =
        grant.work() / job.settings().populations().orElse(populations) / moves().sweepCost();
    double wanted = Math.max(2, Math.sqrt(sweeps / moves().stepsAParticle()));
    return plan(
        PopulationSize.fitting(job, moves(), grant.threads(), sweeps, wanted, readingSweeps()),
        populations);
  }

  /** What the model's own energies cost at each β, in sweeps. */
  private double readingSweeps() {
    return job.betas().length
        * job.model().variableCount()
        * updateCost.get()
        / 2
        / moves().sweepCost();
  }

  private Plan plan(PopulationSize size, int populations) {
    return Plan.of(
            size.in(job.settings()),
            (double) Math.max(size.particles(), moves().group())
                * (size.steps() + readingSweeps())
                * moves().sweepCost(),
            job.settings().populations(),
            populations,
            PopulationSeries.most(job))
        .wide(AnnealedPopulation.width(moves(), size.particles()));
  }

  @Override
  public Optional<Plan> stored() {
    return PopulationSize.stored(job, STAGE, size -> plan(size, USUAL_POPULATIONS));
  }

  @Override
  public Series<?> start(Plan plan) {
    return new AnnealedSeries(job, plan, surveys.get());
  }
}
