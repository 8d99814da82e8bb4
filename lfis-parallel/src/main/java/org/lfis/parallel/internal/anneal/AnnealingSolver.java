package org.lfis.parallel.internal.anneal;

import com.google.common.primitives.Doubles;
import java.util.Optional;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;

/** AIS and SMC as independent populations, whose spread takes in the effect of resampling. */
public final class AnnealingSolver implements Solver {
  private static final String NAME = "annealing";
  private static final int USUAL_POPULATIONS = 24;
  private static final int PILOT_POPULATIONS = 12;
  private static final int MOST_PARTICLES = 1024;
  private static final int LEAST_STEPS = 4;
  private static final int MOST_STEPS = 1_000_000;

  /** A particle's memory for each variable, at most. */
  private static final double BYTES = 24;

  @Override
  public Finding solve(Job job) {
    Optional<Size> stored = storedByFirstRelease(job);
    Job sized =
        stored
            .map(
                size ->
                    job.with(
                        job.settings().withChains(size.chains()).withSteps(size.steps()),
                        job.deadline()))
            .orElse(job);
    return Rounds.solve(sized, new Annealing(sized, Route.of(job), stored.isEmpty()));
  }

  /**
   * Release 1.0.0 stored its budget under another name, and sized its populations by other rules.
   */
  private static Optional<Size> storedByFirstRelease(Job job) {
    String budget = "annealing sweeps";
    if (job.workers().storedKey(budget).isEmpty() || job.workers().remember(budget, () -> 0) < 0) {
      return Optional.empty();
    }
    return job.workers().storedKey(NAME).map(Size::parse);
  }

  private record Annealing(Job job, Route route, boolean logged) implements Design {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public int usualUnits() {
      return job.pilot() ? PILOT_POPULATIONS : USUAL_POPULATIONS;
    }

    @Override
    public double sweepNanos() {
      return route.moves().sweepNanos();
    }

    @Override
    public Size size(double sweeps) {
      int group = route.moves().group();
      double wanted =
          Doubles.constrainToRange(
              Math.sqrt(sweeps / route.moves().stepsAParticle()), 2, MOST_PARTICLES);
      int groups = (int) Math.max(1, Math.round(wanted / group));
      int particles = job.settings().chains().orElse(groups * group);
      double steps = sweeps / Math.max(particles, group);
      return new Size(
          particles,
          job.settings()
              .steps()
              .orElse((int) Doubles.constrainToRange(steps, LEAST_STEPS, MOST_STEPS)));
    }

    @Override
    public Plan plan(Size size) {
      Job.requireHeap(
          BYTES * size.chains() * job.model().variableCount() * job.workers().threads(),
          size.chains() + " particles");
      return new AnnealingPlan(job, route, size, logged);
    }
  }
}
