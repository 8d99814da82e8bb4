package org.lfis.parallel.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Overlap;

/**
 * One method's way up to its answer. With fixed work that is one series of units. Under a limit or
 * a target they start small, so that there is an answer early, and a series of larger ones takes
 * their place when the measured speed or error calls for it. The answer is one series' first units,
 * which its settings repeat.
 */
final class Climb {
  /** The first series gets this share of the work that is in sight. */
  private static final double FIRST_SHARE = 1.0 / 512;

  /** How much larger the next series is; one that would leave no room for another takes all. */
  private static final double GROWTH = 8;

  /** A series gives way only to units that are this much larger. */
  private static final double LEAST_GROWTH = 2.5;

  /** Set-up, and units that the limit cuts off, take the rest of the time. */
  private static final double USABLE_SHARE = 0.85;

  /** Towards a target, up to so many times the units beat larger ones. */
  private static final double MOST_EXTENSION = 4;

  /**
   * Each look is a chance to stop on an error that is too small, so the units grow this much
   * between two.
   */
  private static final double LEAST_EXTENSION = 1.25;

  /** Without a limit, a target is given up after a series of so many times the usual work. */
  private static final double PATIENCE = 256;

  /** Units run side by side, which wastes least, as long as that leaves so many waves of them. */
  private static final int LEAST_WAVES = 6;

  private final Job job;
  private final Engine engine;
  private final Judge judge;
  private final boolean resumes;
  private final Speed speed;
  private final OptionalDouble target;

  /** A pilot's examination may outlast its heat, since later answers rest on it too. */
  private final Budget whole;

  private volatile Budget budget;
  private boolean pilot;
  private @Nullable Rung rung;
  private @Nullable Finding best;
  private double gain;

  /** The most units of which any answer was made. */
  private int looked;

  /** {@code resumes} says whether to go on from the largest units that a checkpoint holds. */
  Climb(Job job, Engine engine, Judge judge, Budget budget, boolean resumes) {
    this.job = job;
    this.engine = engine;
    this.judge = judge;
    this.budget = budget;
    whole = budget;
    this.resumes = resumes;
    speed = new Speed(job.workers().threads());
    target = job.task() == Task.OPTIMUM ? OptionalDouble.empty() : job.settings().targetError();
  }

  /** The best answer so far, before its examination. */
  Finding best() {
    return requireNonNull(best);
  }

  /**
   * How far ln Z rose from the series before to the latest, or 0 after the first; infinite if time
   * ran out before the larger ones that were in sight.
   */
  double gain() {
    return requireNonNull(rung).stopgap ? Double.POSITIVE_INFINITY : gain;
  }

  /** Climbs within a budget that is meant only to show what the method can do. */
  void tryOut(Budget share) {
    climb(share, true);
  }

  /** Climbs to the end of a budget, and returns the examined answer. */
  Finding finish(Budget rest) {
    climb(rest, false);
    return examined(best());
  }

  Finding examined(Finding found) {
    return judge.examined(found, requireNonNull(rung).examined(), whole);
  }

  /** Whether the target is met, in the examination too. */
  boolean metTarget() {
    return best != null && judge.excess(best) <= 1 && judge.excess(examined(best)) <= 1;
  }

  /** Climbs, and leaves the answer to a later call. */
  void climb(Budget within, boolean asPilot) {
    budget = within;
    pilot = asPilot;
    Rung current =
        rung == null
            ? new Rung(resumes ? engine.stored().orElseGet(this::firstPlan) : firstPlan())
            : rung.reopened();
    while (true) {
      rung = current;
      if (best != null
          && (current.dealer.answered() || metTarget() || job.mustStop() || budget.over())) {
        return;
      }
      Optional<Plan> larger = current.isSpent() ? largerThan(current.plan) : Optional.empty();
      if (larger.isPresent()) {
        current = new Rung(larger.get());
      } else if (!current.goesOn()) {
        return;
      }
    }
  }

  private boolean grows() {
    return budget.timed() || target.isPresent();
  }

  /** The most work that one more series can have. */
  private double ceiling() {
    return budget.timed()
        ? speed.workIn(USABLE_SHARE * budget.remaining())
        : budget.usualShare() * engine.usualWork() * (target.isPresent() && !pilot ? PATIENCE : 1);
  }

  private Plan planFor(double work) {
    return engine.plan(new Grant(work, budget.timed() ? job.workers().threads() : 0));
  }

  private Plan firstPlan() {
    return planFor(
        grows()
            ? Math.min(
                ceiling() / GROWTH, FIRST_SHARE * Math.min(ceiling(), engine.usualWork()) * GROWTH)
            : ceiling());
  }

  private Optional<Plan> largerThan(Plan plan) {
    double ceiling = ceiling();
    if (!grows()) {
      return Optional.of(planFor(ceiling))
          .filter(
              next -> resumes ? next.unitWork() > GROWTH * plan.unitWork() : !next.equals(plan));
    }
    if (budget.timed() && !speed.measured()) {
      return Optional.empty();
    }
    double growth =
        target.isEmpty()
            ? GROWTH
            : Double.isFinite(judge.excess(best())) ? Math.min(GROWTH, need()) : MOST_EXTENSION;
    for (double work = growth * plan.work(); ; work *= GROWTH) {
      boolean last = work * (target.isEmpty() ? GROWTH : LEAST_GROWTH) > ceiling;
      Plan next = planFor(last ? ceiling : work);
      if (next.unitWork() >= LEAST_GROWTH * plan.unitWork()) {
        return Optional.of(next);
      }
      if (last) {
        return Optional.empty();
      }
    }
  }

  /** How many times the units would meet the target; infinite while the answer is in doubt. */
  private double need() {
    double excess = judge.excess(best());
    return LEAST_EXTENSION * Math.max(1, excess * excess);
  }

  private void offer(Finding found, boolean extension) {
    if (best != null && !extension) {
      gain = Math.max(0, found.estimate().value(Field.LOG_Z) - best.estimate().value(Field.LOG_Z));
    }
    if (best == null || replaces(found, best)) {
      best = found;
    }
  }

  /** Larger units see more, so only too few of them leave the answer to smaller ones. */
  private boolean replaces(Finding found, Finding earlier) {
    if (job.task() == Task.OPTIMUM) {
      return lowest(found) <= lowest(earlier);
    }
    return !found.verdict().has(Doubt.Weight.TOO_FEW) || !earlier.verdict().trusted();
  }

  private static double lowest(Finding found) {
    return found.estimate().get(Field.BEST_STATES).stream()
        .mapToDouble(Draw::energy)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** One series of units. */
  private final class Rung implements Dealer.Supervisor {
    final Plan plan;
    final Dealer<?> dealer;
    private final int abreast;

    /** Whether a larger series was in sight when this one began. */
    final boolean stopgap;

    /** Whether no larger series was in sight, so that this one fills the time. */
    private volatile boolean last;

    private volatile int goal;
    private volatile double closingSeconds;
    private volatile boolean outgrown;

    Rung(Plan plan) {
      this.plan = plan;
      dealer = new Dealer<>(engine.start(plan), job.workers());
      int threads = job.workers().threads();
      // Wide units that all ran at once would all end at the limit, or none would.
      abreast =
          budget.timed()
              ? Math.min(
                  threads, Math.max(plan.units() / LEAST_WAVES, 1 + 2 * threads / plan.width()))
              : threads;
      last = isLast();
      stopgap = !last;
    }

    private boolean isLast() {
      return planFor(ceiling()).unitWork() < LEAST_GROWTH * plan.unitWork();
    }

    /** For another budget. A broken series starts again, unless a larger one takes its place. */
    Rung reopened() {
      last = isLast();
      return dealer.broken() ? new Rung(largerThan(plan).orElse(plan)) : this;
    }

    Judge.Size examined() {
      return new Judge.Size(dealer.series().settings(), plan.unitWork() * engine.usualUnits());
    }

    /** Whether it has told what it can, so that larger units may be due. */
    boolean isSpent() {
      int done = dealer.added();
      if (!grows()) {
        return done == 0 ? resumes : done >= plan.units();
      }
      boolean extensible =
          target.isPresent()
              && done > 0
              && done * need() <= Math.min(MOST_EXTENSION * plan.units(), plan.mostUnits());
      return done > 0 && !extensible && (done >= plan.units() || outgrown);
    }

    /** Runs more units and takes a look at them; false if there are none to run. */
    boolean goesOn() {
      int before = dealer.added();
      outgrown = false;
      last |= isLast();
      goal = nextGoal(before);
      if (dealer.broken()
          || goal <= before
          || (before > 0 && !wants((int) Math.min(goal, before * (1 + 1 / GROWTH))))) {
        return false;
      }
      Runnable dealing = () -> dealer.deal(goal, abreast, this);
      if (last && !pilot) {
        job.workers().together(() -> judge.prepare(examined(), budget), dealing);
      } else {
        dealing.run();
      }
      speed.settle();
      if (dealer.added() > before) {
        look(before > 0);
      } else if (best == null) {
        dealer.addCutShort();
        best = judge.unfinished(dealer.series().finding(() -> true));
      }
      return dealer.added() > before;
    }

    private int nextGoal(int done) {
      double wanted = plan.units();
      if (target.isPresent() && done >= plan.units()) {
        double most = budget.timed() ? plan.mostUnits() : ceiling() / plan.unitWork();
        wanted = Math.min(most, Math.ceil(done * Math.min(need(), last ? 2 : MOST_EXTENSION)));
      } else if (budget.timed() && target.isEmpty() && (last || done >= plan.units())) {
        wanted = plan.mostUnits();
      }
      wanted = Math.min(wanted, plan.mostUnits());
      // Where closing is dear, small looks measure its speed and keep an answer in hand.
      double soon = Math.max(Overlap.LEAST_CHAINS, GROWTH * looked);
      double inSight =
          Math.min(
              wanted,
              budget.timed() ? done + speed.workIn(budget.remaining()) / plan.unitWork() : wanted);
      boolean dear =
          dealer.series().closingWork((int) inSight) * GROWTH * GROWTH > inSight * plan.unitWork();
      return (int)
          (dear && (budget.timed() || job.workers().watched()) && LEAST_GROWTH * soon < inSight
              ? Math.max(soon, done + 1)
              : wanted);
    }

    private void look(boolean extension) {
      Budget clock = Budget.ofSeconds(0);
      Finding found = judge.averaged(dealer.series().finding(judge.closingStop(budget, pilot)));
      speed.closingTook(dealer.series().closingWork(dealer.added()), clock.elapsed());
      looked = Math.max(looked, dealer.added());
      offer(found, extension);
      if (found.estimate().has(Field.LOG_Z)) {
        job.workers().showEstimate(found.estimate().value(Field.LOG_Z));
      }
    }

    @Override
    public boolean wants(int started) {
      // A pilot's series may go on later, so it starts no unit that would be cut off. Its first
      // may run late, since cold code would else leave it nothing to show.
      double needed =
          speed.secondsToClose(dealer.series().closingWork(started + 1))
              + (pilot && speed.measured() ? abreast * speed.secondsFor(plan.unitWork()) : 0);
      boolean owed = pilot && best == null && started < plan.units();
      return !mustStop()
          && !outgrown
          && (owed
              || budget.remaining()
                  > (dealer.added() == 0 ? 0 : Math.min(needed, budget.seconds())));
    }

    @Override
    public boolean mustStop() {
      return job.mustStop()
          || (budget.timed()
              && (pilot
                  ? budget.elapsed() > LEAST_GROWTH * budget.seconds()
                  : budget.remaining() <= closingSeconds));
    }

    @Override
    public void timed(double seconds) {
      // The JIT compiler, or a machine that is no longer busy, can make room for far larger units.
      if (speed.unitTook(plan.unitWork(), seconds, abreast)
          && budget.timed()
          && last
          && !isLast()) {
        last = false;
        outgrown = true;
      }
    }

    @Override
    public void added(int count) {
      closingSeconds =
          Math.min(budget.seconds() / 2, speed.secondsToClose(dealer.series().closingWork(count)));
      job.workers()
          .report(
              job.settings().method().toString(),
              Math.max(
                  budget.timed() ? budget.elapsed() / (budget.seconds() + 1e-9) : 0,
                  (double) count / Math.max(goal, plan.units())));
    }
  }
}
