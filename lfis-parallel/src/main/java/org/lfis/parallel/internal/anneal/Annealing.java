package org.lfis.parallel.internal.anneal;

import com.google.common.base.Suppliers;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSeries;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.parallel.internal.run.Sweeping;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.population.AnnealedPopulation;
import org.lfis.sampler.internal.sweep.Moves;

/** AIS and SMC as independent populations, whose spread takes in the effect of resampling. */
public final class Annealing implements Engine {
  static final String STAGE = "annealing";

  private static final int USUAL_POPULATIONS = 24;
  private static final int LEAST_STEPS = 4;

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
    int group = moves().group();
    double wanted =
        Math.min(
            Math.max(2, Math.sqrt(sweeps / moves().stepsAParticle())),
            Job.fitting(moves().particleBytes() * grant.threads()));
    int particles =
        job.settings().chains().orElse(group * (int) Math.max(1, Math.round(wanted / group)));
    return plan(
        particles,
        job.settings()
            .steps()
            .orElse(
                (int) Math.max(LEAST_STEPS, sweeps / Math.max(particles, group) - readingSweeps())),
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

  private Plan plan(int particles, int steps, int populations) {
    return Plan.of(
            job.settings().withChains(particles).withSteps(steps),
            (double) Math.max(particles, moves().group())
                * (steps + readingSweeps())
                * moves().sweepCost(),
            job.settings().populations(),
            populations,
            PopulationSeries.most(job))
        .wide(AnnealedPopulation.width(moves(), particles));
  }

  @Override
  public Optional<Plan> stored() {
    return job.workers().storedKeys(STAGE).stream()
        .map(Stage::numbersIn)
        .map(size -> plan((int) size[0], (int) size[1], USUAL_POPULATIONS))
        .max(Comparator.comparingDouble(Plan::unitWork));
  }

  @Override
  public Series<?> start(Plan plan) {
    return new AnnealedSeries(job, plan, surveys.get());
  }

  static String key(Settings size) {
    return size.chains().orElseThrow() + " " + size.steps().orElseThrow();
  }
}
