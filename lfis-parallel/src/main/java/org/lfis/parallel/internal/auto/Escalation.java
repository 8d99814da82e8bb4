package org.lfis.parallel.internal.auto;

import java.time.Duration;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * Meets a target error with ever longer runs, each sized by the error of the one before. The last
 * alone is the answer, so its settings repeat it.
 */
final class Escalation {
  private static final double FIRST_SECONDS = 0.4;
  private static final double LEAST_GROWTH = 2.5;
  private static final double MOST_GROWTH = 10;

  /** A run that would take more than this share of the time left takes all of it. */
  private static final double LARGEST_SHARE = 0.25;

  /** Without a time limit, a run that cannot get there must still end. */
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private Escalation() {}

  /** {@code attempt} answers a job whole, witness and all. */
  static Finding solve(Job job, Solver attempt) {
    double target = job.settings().targetError().orElseThrow();
    Deadline end = job.deadline().limited() ? job.deadline() : Deadline.after(PATIENCE);
    Job early = job.by(job.workers().unsaved());
    Settings asked = job.settings();
    Settings before = asked;
    double seconds = FIRST_SECONDS;
    while (seconds < LARGEST_SHARE * end.remaining()) {
      Finding found = attempt.solve(early.with(asked, end.within(seconds)));
      // The same settings again mean that the caller has fixed the work.
      if (meets(found, target) || job.workers().cancelled() || found.settings().equals(before)) {
        return judged(found, target);
      }
      double ratio = error(found) / target;
      seconds *=
          found.verdict().trusted()
              ? Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, 1.5 * ratio * ratio))
              : LEAST_GROWTH;
      before = found.settings();
      // A method that has converged needs no more pilots.
      asked = found.verdict().trusted() ? asked.withMethod(before.method()) : asked;
    }
    return judged(attempt.solve(job.with(asked, end)), target);
  }

  /** That of ln Z or, from chains that have none, of the marginals. */
  private static double error(Finding found) {
    return found.estimate().error(Field.LOG_Z, found.estimate().get(Field.MARGINALS).errorOr(0));
  }

  private static boolean meets(Finding found, double target) {
    return found.verdict().level() != Verdict.Level.UNCONVERGED && error(found) <= target;
  }

  private static Finding judged(Finding found, double target) {
    return meets(found, target) ? found : found.diagnosed(Incident.TARGET_ERROR_MISSED);
  }
}
