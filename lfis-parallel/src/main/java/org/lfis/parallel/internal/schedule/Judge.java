package org.lfis.parallel.internal.schedule;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.prepare.Completion;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.witness.Examination;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * Turns what a method found into an answer, and holds that against the examination and the target.
 */
final class Judge {
  /** How long a cancelled run may spend on the units that it has. */
  private static final double GRACE_SECONDS = 1;

  /** Units that stop late do not leave closing less than this, or it would lose them all. */
  private static final double LEAST_CLOSING_SECONDS = 0.15;

  /** An examination beside the run may take this share of the time that is left. */
  private static final double EXAMINING_SHARE = 0.8;

  /** The settings and the usual work of a series, from which its examination follows. */
  record Size(Settings settings, double work) {}

  private final Job job;
  private final UnaryOperator<Finding> known;
  private final Map<List<Number>, Examination> examinations = new ConcurrentHashMap<>();
  private volatile @Nullable Examination latest;
  private volatile UnaryOperator<Finding> review = UnaryOperator.identity();

  /** {@code known} adds what was proven before any method ran. */
  Judge(Job job, UnaryOperator<Finding> known) {
    this.job = job;
    this.known = known;
  }

  /** Sets other methods' answers beside each later one. */
  void reviewBy(UnaryOperator<Finding> pilots) {
    review = pilots;
  }

  Finding averaged(Finding found) {
    Finding informed = known.apply(found);
    return informed.with(Completion.averaged(informed.estimate(), job));
  }

  /** The same for the answer of units that were all stopped. */
  Finding unfinished(Finding found) {
    Incident incident =
        job.task() == Task.OPTIMUM ? Incident.SEARCH_CUT_SHORT : Incident.NOTHING_WHOLE;
    Finding own = averaged(found);
    return own.with(
        own.estimate().everywhere(job.beta(), (beta, point) -> point.diagnosed(incident)));
  }

  BooleanSupplier closingStop(Budget budget, boolean pilot) {
    Supplier<Budget> grace = Suppliers.memoize(() -> Budget.ofSeconds(GRACE_SECONDS));
    Budget least = Budget.ofSeconds(LEAST_CLOSING_SECONDS);
    return () ->
        job.workers().cancelled()
            ? grace.get().over()
            : least.over() && (pilot ? job.mustStop() : budget.over());
  }

  /** Makes the examination for a series, unless one of its size is at hand. */
  void prepare(Size size, Budget budget) {
    if (job.task() == Task.OPTIMUM) {
      return;
    }
    Job sized = job.with(size.settings());
    double work = Examination.workFor(job.model(), size.work());
    List<Number> key = List.of(work, sized.maxTable());
    Examination made = examinations.get(key);
    if (made == null && (latest == null || !(job.mustStop() || budget.over()))) {
      made =
          new Examination(
              sized.until(budget.shareOfTime(EXAMINING_SHARE)::over), work, Completion::averaged);
      examinations.put(key, made);
    }
    // A smaller one that is whole says more than one that was stopped.
    latest = made == null || (latest != null && !made.whole() && budget.timed()) ? latest : made;
  }

  Finding examined(Finding found, Size size, Budget budget) {
    if (found.estimate().basis() != Basis.SAMPLED) {
      return found;
    }
    prepare(size, budget);
    return review.apply(requireNonNull(latest).of(found));
  }

  /** The largest error over the target's; infinite without one, and for an answer in doubt. */
  double excess(Finding found) {
    return Stream.concat(
            Stream.of(found.estimate()), found.estimate().get(Field.CURVE).values().stream())
        .mapToDouble(this::excess)
        .max()
        .orElseThrow();
  }

  /** The error is that of ln Z or, from chains that have none, of the marginals. */
  private double excess(Estimate found) {
    return job.settings().targetError().isEmpty()
            || job.task() == Task.OPTIMUM
            || Verdict.of(found).level() == Verdict.Level.UNCONVERGED
        ? Double.POSITIVE_INFINITY
        : found.error(Field.LOG_Z, found.get(Field.MARGINALS).errorOr(0))
            / job.settings().targetError().getAsDouble();
  }

  /** Says so where a target was missed. */
  Finding againstTarget(Finding found) {
    boolean targeted = job.settings().targetError().isPresent() && job.task() != Task.OPTIMUM;
    return found.with(
        found
            .estimate()
            .everywhere(
                job.beta(),
                (beta, point) ->
                    point.diagnosedIf(
                        targeted && excess(point) > 1, Incident.TARGET_ERROR_MISSED)));
  }
}
