package org.lfis.parallel.internal.bridge;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.lfis.model.Model;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSize;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Sweeping;
import org.lfis.sampler.internal.block.Fit;
import org.lfis.sampler.internal.bridge.Prospector;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.sweep.ReplicaMoves;
import org.lfis.weighting.internal.bridge.Relabellings;
import org.lfis.weighting.internal.verdict.Spread;

/**
 * Each unit searches for a valley by itself, fits a start to it, and anneals a population from
 * there.
 */
public final class Bridging implements Engine {
  static final String STAGE = "bridges";

  private static final int USUAL_BRIDGES = 32;

  /** Sharing the states costs the square of their number. */
  private static final int MOST_BRIDGES = 256;

  /** The work of a search, for each unit of work of its anneal. */
  private static final double SEARCHING = 0.5;

  /**
   * Up to so many variables a population has as many particles as steps. Beyond, the steps grow
   * with the variables. Longer ways mostly let a heavy particle stray into another valley.
   */
  private static final double BALANCED_VARIABLES = 40;

  /** More sweeps than this tell little more of a model on which they are cheap. */
  private static final double AMPLE_SWEEPS = 1.2e7;

  /**
   * What all units share. The moves are those of the search, and the cost that of a sweep from a
   * fit.
   */
  record Tools(ReplicaMoves moves, ReplicaMoves leaning, Prospector prospector, boolean mirrored) {
    double annealingWork(Settings size) {
      return (double) Math.max(size.chains().orElseThrow(), leaning.group())
          * size.steps().orElseThrow()
          * leaning.sweepCost();
    }

    double searchingWork(Settings size) {
      return SEARCHING * annealingWork(size);
    }
  }

  private final Job job;
  private final Supplier<Tools> tools = Suppliers.memoize(this::prepare);

  public Bridging(Job job) {
    this.job = job;
  }

  private Tools prepare() {
    Model model = job.model();
    ReplicaMoves moves = Sweeping.forBridges(job);
    return new Tools(
        moves,
        moves.from(Fit.none(model)),
        new Prospector(
            model,
            job.beta(),
            moves,
            () ->
                LargeFlips.of(
                    model,
                    job.beta(),
                    job.moveSize().min(),
                    job.moveSize().max(),
                    job.settings().rates(),
                    job.settings().vector())),
        model.hasInterchangeableValues());
  }

  @Override
  public double usualWork() {
    return Math.min(USUAL_WORK, AMPLE_SWEEPS * tools.get().leaning().sweepCost());
  }

  @Override
  public int usualUnits() {
    return USUAL_BRIDGES;
  }

  @Override
  public double entryWork() {
    return (double) Spread.LEAST
        * Spread.LEAST
        * job.model().variableCount()
        * MarkovChain.updateCost(job.model());
  }

  @Override
  public Plan plan(Grant grant) {
    ReplicaMoves moves = tools.get().leaning();
    int bridges = grant.units(USUAL_BRIDGES, 1);
    double sweeps =
        grant.work()
            / job.settings().populations().orElse(bridges)
            / (1 + SEARCHING)
            / moves.sweepCost();
    double wanted =
        Math.sqrt(sweeps) * Math.min(1, BALANCED_VARIABLES / job.model().variableCount());
    return plan(PopulationSize.fitting(job, moves, grant.threads(), sweeps, wanted, 0), bridges);
  }

  private Plan plan(PopulationSize population, int bridges) {
    Tools known = tools.get();
    Settings size = population.in(job.settings());
    double work =
        known.annealingWork(size)
            + known.searchingWork(size)
            + known.prospector().leastWork()
            + (known.mirrored()
                ? Math.max(population.particles(), BridgeSeries.draws(job))
                    * Relabellings.cost(job.model().domainSize(0))
                : 0);
    double fitting = Job.fitting(BridgeSeries.bytesKept(job));
    return Plan.of(
        size,
        work,
        job.settings().populations(),
        bridges,
        (int) Math.max(Spread.LEAST, Math.min(fitting, Math.max(bridges, MOST_BRIDGES))));
  }

  @Override
  public Optional<Plan> stored() {
    return PopulationSize.stored(job, STAGE, size -> plan(size, USUAL_BRIDGES));
  }

  @Override
  public Series<?> start(Plan plan) {
    return new BridgeSeries(job.with(plan.settings()), plan, tools.get());
  }
}
