package org.lfis.parallel.internal.anneal;

import java.util.stream.IntStream;
import org.lfis.parallel.Schedule;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.anneal.AnnealedPopulation;
import org.lfis.sampler.internal.chain.EnergyScale;

/** The size and temperatures of an annealing run. */
record AnnealingPlan(AnnealingMoves moves, int particles, int populations, double[] betas) {
  private static final double DEFAULT_NANOS = 5e9;
  private static final int USUAL_POPULATIONS = 24;
  private static final int PILOT_POPULATIONS = 12;
  private static final int MOST_POPULATIONS = 4096;
  private static final int MOST_PARTICLES = 512;
  private static final int MOST_STEPS = 1_000_000;
  private static final int SCOUTS = 8;
  private static final int SCOUTING_STEPS = 48;

  static AnnealingPlan of(Job job) {
    Settings settings = job.settings();
    boolean timed = job.deadline().limited();
    AnnealingMoves moves = AnnealingMoves.of(job);
    int usual = job.pilot() ? PILOT_POPULATIONS : USUAL_POPULATIONS;
    long sweeps =
        job.workers().remember("annealing sweeps", () -> affordableSweeps(job, moves, usual));
    long groups =
        Math.round(Math.max(2, Math.min(MOST_PARTICLES, Math.sqrt(sweeps / 8.0))) / moves.group());
    int particles = settings.chains().orElse((int) Math.max(1, groups) * moves.group());
    int steps =
        settings.steps().orElse((int) Math.max(4, Math.min(MOST_STEPS, sweeps / particles)));
    Job.requireHeap(
        24.0
            * Math.max(particles, moves.group())
            * job.model().variableCount()
            * job.workers().threads(),
        particles + " particles");
    double[] betas =
        settings.schedule() == Schedule.LINEAR || job.beta() == 0
            ? IntStream.rangeClosed(1, steps)
                .mapToDouble(step -> job.beta() * ((double) step / steps))
                .toArray()
            : adaptive(job, moves, steps);
    return new AnnealingPlan(
        moves, particles, settings.populations().orElse(timed ? MOST_POPULATIONS : usual), betas);
  }

  /** The sweeps of one population, over all its particles and temperatures. */
  private static long affordableSweeps(Job job, AnnealingMoves moves, int populations) {
    double nanos =
        job.deadline().limited()
            ? job.coldNanos(populations)
            : (job.pilot() ? 0.1 : 1) * DEFAULT_NANOS;
    double most = job.deadline().limited() ? 1e9 : job.pilot() ? 1e5 : 1e6;
    return (long) Math.min(most, nanos / populations / moves.stepNanos());
  }

  /**
   * Steps of equal thermodynamic length, ∫ σ(E) dβ, as a few scouts measure it. They run on a
   * stream of their own, so the schedule is fixed before the run and Ẑ stays unbiased.
   */
  private static double[] adaptive(Job job, AnnealingMoves moves, int steps) {
    AnnealedPopulation scouts =
        moves.start(
            Math.max(SCOUTS, moves.group()), false, job.workers().stream("scouts"), job::mustStop);
    double warm =
        Math.min(job.beta(), 1 / Math.max(EnergyScale.of(job.model()), Double.MIN_NORMAL));
    int count = Math.min(SCOUTING_STEPS, 4 + steps / 4);
    double span = StrictMath.log1p(job.beta() / warm);
    double[] knots = new double[count + 1];
    double[] lengths = new double[count + 1];
    double firstSpread = scouts.energySpread();
    for (int knot = 1; knot <= count; knot++) {
      knots[knot] = warm * StrictMath.expm1(span * knot / count);
      if (!job.mustStop()) {
        scouts.coolTo(knots[knot]);
      }
      // Scouts frozen in different valleys overstate the spread, which should fall as 1 / β.
      double spread =
          Math.min(
              scouts.energySpread(),
              Math.max(firstSpread * warm, Math.sqrt(job.model().variableCount())) / knots[knot]);
      lengths[knot] = lengths[knot - 1] + spread * (knots[knot] - knots[knot - 1]) + 1.0 / count;
    }
    double[] betas = new double[steps];
    for (int step = 1, knot = 1; step < steps; step++) {
      double length = lengths[count] * step / steps;
      while (lengths[knot] < length) {
        knot++;
      }
      double share = (length - lengths[knot - 1]) / (lengths[knot] - lengths[knot - 1]);
      betas[step - 1] =
          Math.min(job.beta(), knots[knot - 1] + share * (knots[knot] - knots[knot - 1]));
    }
    betas[steps - 1] = job.beta();
    return betas;
  }
}
