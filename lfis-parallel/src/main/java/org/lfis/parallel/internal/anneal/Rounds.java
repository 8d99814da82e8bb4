package org.lfis.parallel.internal.anneal;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.PopulationRun;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Spread;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * Sizes a {@link Design}'s units and runs them. Under a time limit or a target error they start
 * small, so that there is an answer early, and a round of larger ones takes their place when the
 * measured speed or error calls for it. The answer is one round's first units, which its settings
 * repeat.
 */
final class Rounds {
  private static final double DEFAULT_NANOS = 5e9;
  private static final double MOST_DEFAULT_SWEEPS = 2.4e7;
  private static final double PILOT_SHARE = 0.1;
  private static final int MOST_UNITS = 4096;

  /** The first round is meant to take this share of the time, or of the default work. */
  private static final double FIRST_SHARE = 1.0 / 64;

  /** Until it is compiled, a kernel takes at least so many times its nominal cost. */
  private static final double COLD_SLOWDOWN = 6;

  /**
   * Speeds from before this share of the time are mostly those of code that is not yet compiled.
   */
  private static final double WARM_UP_SHARE = 0.04;

  /** Scouts, and units that the limit cuts off, take the rest. */
  private static final double USABLE_SHARE = 0.85;

  /** Another thread's unit may have measured a fixed cost that is more than all of this one's. */
  private static final double MOST_FIXED_SHARE = 0.9;

  /** A new round must be this much larger, and more so the more time it makes worthless. */
  private static final double LEAST_GROWTH = 2;

  private static final double GROWTH_PER_LOSS = 2;

  /**
   * Towards a target, so many times the usual units beat a new round; which grows within these
   * bounds.
   */
  private static final double LEAST_LEAP = 4;

  private static final double MOST_LEAP = 32;

  /** Without a time limit, a round gives up on a target after this many times the default work. */
  private static final double MOST_DEFAULTS = 64;

  private final Job job;
  private final Design design;
  private final int units;
  private final boolean timed;
  private final OptionalDouble target;
  private final double secondsAtStart;

  /** The wall time of a sweep in the unit that ended last; NaN until one has run. */
  private volatile double measuredNanos = Double.NaN;

  private volatile double fixedNanos;

  private Rounds(Job job, Design design) {
    this.job = job;
    this.design = design;
    timed = job.deadline().limited();
    target = job.settings().targetError();
    secondsAtStart = job.deadline().remaining();
    int usual = design.usualUnits();
    units =
        job.settings()
            .populations()
            .orElse(timed ? Math.max(usual, 2 * job.workers().threads()) : usual);
  }

  static Finding solve(Job job, Design design) {
    return new Rounds(job, design).solve();
  }

  private Finding solve() {
    int number = 1;
    while (job.workers().storedKey(choice(number + 1)).isPresent()) {
      number++;
    }
    Round best = new Round(number, firstSweeps());
    for (Round last = best; last.nextSweeps > 0 && !job.mustStop(); ) {
      last = new Round(++number, last.nextSweeps);
      best = last.replaces(best) ? last : best;
    }
    return best.finding();
  }

  private String choice(int number) {
    return design.name() + " round " + number;
  }

  private double firstSweeps() {
    if (target.isPresent()) {
      return FIRST_SHARE
          * Math.min(PILOT_SHARE * defaultSweeps(), affordableSweeps(design.sweepNanos()));
    }
    return timed
        ? FIRST_SHARE * affordableSweeps(COLD_SLOWDOWN * design.sweepNanos())
        : defaultSweeps();
  }

  private double defaultSweeps() {
    double all = Math.min(MOST_DEFAULT_SWEEPS, DEFAULT_NANOS / design.sweepNanos());
    return (job.pilot() ? PILOT_SHARE : 1) * all / design.usualUnits();
  }

  /** The sweeps of a unit with which the round would fill the time that is left. */
  private double affordableSweeps(double sweepNanos) {
    int waves = IntMath.divide(units, job.workers().threads(), RoundingMode.CEILING);
    return Math.max(0, USABLE_SHARE * 1e9 * job.deadline().remaining() / waves - fixedNanos)
        / sweepNanos;
  }

  /** Units of one size, which run as it is constructed. */
  private final class Round {
    private final Size size;
    private final Design.Plan plan;
    private final int most;
    private final double secondsBefore = job.deadline().remaining();
    private final PopulationRun run;

    /** The sweeps of a unit in the next round; 0 if this is the last. */
    private double nextSweeps;

    Round(int number, double sweeps) {
      size = design.size((double) job.workers().remember(choice(number), () -> (long) sweeps));
      plan = design.plan(size);
      most = job.settings().populations().orElse(timed || target.isPresent() ? MOST_UNITS : units);
      run = PopulationRun.of(job, design.name(), size.key(), most, this::measured, this::goesOn);
    }

    private Population measured(
        int index, SplittableUniformRandomProvider random, BooleanSupplier stop) {
      long start = System.nanoTime();
      Population unit = plan.run(index, random, stop);
      double nanos = (double) (System.nanoTime() - start);
      fixedNanos = Math.min(plan.fixedNanos(), MOST_FIXED_SHARE * nanos);
      measuredNanos = (nanos - fixedNanos) / size.sweeps();
      return unit;
    }

    private boolean goesOn(List<Population> whole) {
      if (target.isPresent()) {
        return seeksTarget(whole);
      }
      boolean warm =
          whole.size() == most || job.deadline().remaining() < (1 - WARM_UP_SHARE) * secondsAtStart;
      return !(timed && warm && growsTo(affordableSweeps(measuredNanos)));
    }

    /**
     * Looks only now and then, since each look is a chance to stop on an error that is too small.
     */
    private boolean seeksTarget(List<Population> whole) {
      int count = whole.size();
      if (count < most && (count < design.usualUnits() || count % (design.usualUnits() / 2) != 0)) {
        return true;
      }
      Estimate found = plan.judge(whole);
      double excess = found.error(Field.LOG_Z, 1) / target.getAsDouble();
      boolean trusted = Verdict.of(found).trusted();
      if (trusted && excess <= 1) {
        return false;
      }
      double leap = excess * excess * count / units;
      if (trusted && leap <= LEAST_LEAP && count < most) {
        return true;
      }
      double wanted = size.sweeps() * Doubles.constrainToRange(leap, LEAST_LEAP, MOST_LEAP);
      double ceiling = timed ? affordableSweeps(measuredNanos) : MOST_DEFAULTS * defaultSweeps();
      // A round that leaves no room for another may as well take all there is.
      return !growsTo(LEAST_LEAP * wanted > ceiling ? ceiling : wanted)
          && (timed || count * size.sweeps() < design.usualUnits() * ceiling);
    }

    private boolean growsTo(double sweeps) {
      double loss = timed ? secondsBefore / job.deadline().remaining() - 1 : 0;
      if (sweeps > 0
          && design.size(sweeps).sweeps()
              >= LEAST_GROWTH * (1 + GROWTH_PER_LOSS * loss) * size.sweeps()) {
        nextSweeps = sweeps;
      }
      return nextSweeps > 0;
    }

    private boolean trusted() {
      return !run.whole().isEmpty() && Verdict.of(plan.judge(run.whole())).trusted();
    }

    /** Larger units see more, so only too few of them leave the answer to smaller ones. */
    boolean replaces(Round earlier) {
      return !run.whole().isEmpty() && (run.whole().size() >= Spread.LEAST || !earlier.trusted());
    }

    Finding finding() {
      List<Population> whole = run.whole();
      List<Population> all = whole.isEmpty() ? run.cutShort() : whole;
      Settings done =
          job.settings()
              .withChains(size.chains())
              .withSteps(size.steps())
              .withPopulations(Math.max(1, whole.size()));
      Estimate found =
          Populations.withSamples(
                  plan.judge(all), job.model(), plan.weighed(all), job.task() == Task.MARGINALS)
              .with(
                  Field.UPDATES,
                  (long) whole.size() * size.chains() * size.steps() * job.model().variableCount());
      return new Finding(
          done,
          whole.isEmpty()
              ? found.diagnosed(Incident.NO_WHOLE_POPULATION)
              : plan.withCurves(found, whole));
    }
  }
}
