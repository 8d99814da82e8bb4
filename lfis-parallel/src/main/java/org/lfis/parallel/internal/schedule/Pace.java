package org.lfis.parallel.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Latch;

/** Judges from its progress whether work that is all or nothing will end within a budget. */
final class Pace {
  /** Before this share of the time, the JIT compiler still decides the speed. */
  private static final double FIRST_JUDGED = 0.2;

  /** Work that reports no progress gets this share of the time. */
  private static final double UNMEASURED = 0.6;

  private Pace() {}

  /** The job, which stops once it is too slow. */
  static Job within(Job job, Budget budget) {
    AtomicReference<Double> done = new AtomicReference<>(0.0);
    return job.by(job.workers().telling(progress -> done.set(progress.fraction())))
        .until(
            new Latch(
                () ->
                    budget.timed()
                        && (budget.over()
                            || isBehind(
                                budget.elapsed() / budget.seconds(), requireNonNull(done.get())))));
  }

  /** Work that is nearly done goes on, as nothing else could use the little time that is left. */
  static boolean isBehind(double spent, double done) {
    return done == 0
        ? spent > UNMEASURED
        : spent > FIRST_JUDGED && spent < UNMEASURED && done < spent;
  }
}
