package org.lfis.parallel.internal.anneal;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Optional;
import java.util.function.Supplier;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSeries;
import org.lfis.parallel.internal.run.PopulationSize;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Sweeping;
import org.lfis.sampler.internal.sweep.ReplicaMoves;

/** Parallel tempering as independent ladders, whose spread is the error. */
public final class Tempering implements Engine {
  static final String STAGE = "tempering";

  private static final int USUAL_LADDERS = 12;
  private static final int LEAST_RUNGS = 4;
  private static final int MOST_RUNGS = 4096;
  private static final int LEAST_SCANS = 16;

  /** The scouts that count the rungs make this many sweeps. */
  private static final int COUNTING_SWEEPS = 72;

  private final Job job;
  private final Supplier<Surveys<ReplicaMoves>> surveys;
  private final Supplier<Integer> rungs = Suppliers.memoize(this::countRungs);

  public Tempering(Job job) {
    if (job.settings().chains().orElse(2) < 2) {
      throw new RefusedException("tempering needs at least 2 chains, one for each rung");
    }
    this.job = job;
    surveys = Suppliers.memoize(() -> new Surveys<>(job, Sweeping.forLadders(job)));
  }

  private ReplicaMoves moves() {
    return surveys.get().moves();
  }

  /** One rung for each unit of ∫ σ(E) dβ has about half of the swaps succeed, which is best. */
  private int countRungs() {
    double length =
        job.beta() == 0 ? 0 : Survey.scout(job, moves(), COUNTING_SWEEPS).spread().length();
    return (int)
            Math.ceil(
                Doubles.constrainToRange(1 + length, LEAST_RUNGS, MOST_RUNGS) / moves().group())
        * moves().group();
  }

  @Override
  public double usualWork() {
    return Math.min(USUAL_WORK, Annealing.AMPLE_SWEEPS * moves().sweepCost());
  }

  @Override
  public int usualUnits() {
    return USUAL_LADDERS;
  }

  @Override
  public Plan plan(Grant grant) {
    int count = job.settings().chains().orElseGet(rungs::get);
    int ladders = job.settings().populations().orElse(grant.units(USUAL_LADDERS, 1));
    return plan(
        count,
        job.settings()
            .steps()
            .orElse((int) Math.max(LEAST_SCANS, grant.work() / ladders / scanWork(count))),
        ladders);
  }

  private double scanWork(int count) {
    return Math.max(count, moves().group()) * moves().sweepCost();
  }

  private Plan plan(int count, int scans, int ladders) {
    return Plan.of(
        job.settings().withChains(count).withSteps(scans),
        scans * scanWork(count),
        job.settings().populations(),
        ladders,
        PopulationSeries.most(job));
  }

  @Override
  public Optional<Plan> stored() {
    return PopulationSize.stored(
        job, STAGE, size -> plan(size.particles(), size.steps(), USUAL_LADDERS));
  }

  @Override
  public Series<?> start(Plan plan) {
    return new LadderSeries(job, plan, surveys.get());
  }
}
