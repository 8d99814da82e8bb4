package org.lfis.parallel.internal.witness;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.flip.FlipKernels;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.CrossCheck;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Overlap;

/**
 * Before a sampled answer is given, a witness looks for mass that it missed, and bounds are proven.
 */
public final class Examination {
  /** The part of a time limit that a sampler leaves for this. */
  private static final double SHARE_OF_TIME = 0.06;

  private static final double MOST_SECONDS = 0.8;

  /** This code runs cold, and so takes some three times the share that it is given. */
  private static final double SHARE_OF_WORK = 0.02;

  private static final double MOST_NANOS = 4e8;

  /** An answer that is in doubt anyway gets bounds only if there is this much work to spend. */
  private static final double LEAST_NANOS = 1e6;

  /** A witness may pass the limit by this much, rather than leave an answer unchecked. */
  private static final double GRACE_SECONDS = 0.3;

  private Examination() {}

  /** The job, with time left over for the examination. */
  public static Job leavingTime(Job job) {
    boolean examined =
        job.task() != Task.OPTIMUM
            && job.settings().method() != Method.EXACT
            && job.settings().method() != Method.BP;
    double share =
        examined ? Math.min(SHARE_OF_TIME, MOST_SECONDS / job.deadline().remaining()) : 0;
    return job.with(job.settings(), job.deadline().share(1 - share));
  }

  /**
   * The answer with its bounds and whatever the witness has to say.
   *
   * @param averaging works out of weighted samples what the job asks for
   */
  public static Finding of(Job job, Finding found, UnaryOperator<Estimate> averaging) {
    Estimate answer = found.estimate();
    boolean pinned = found.settings().method() == Method.LFIS;
    boolean trusted = found.verdict().trusted();
    Model model = job.model();
    double nanos =
        Math.min(
            MOST_NANOS,
            Math.max(
                SHARE_OF_WORK * runNanos(job, found), trusted ? Witness.leastNanos(model) : 0));
    if (!trusted && (nanos < LEAST_NANOS || job.workers().cancelled())) {
      return found.with(
          CrossCheck.bounded(answer, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, pinned));
    }
    Job own =
        job.on(
                job.structure(),
                job.workers().fork("witness"),
                job.deadline().extended(GRACE_SECONDS))
            .with(found.settings());
    // On a huge model no chain gets anywhere in that time, but the mean field does.
    Optional<Witness> witness =
        trusted || Witness.leastNanos(model) < Overlap.LEAST_CHAINS * nanos
            ? Optional.of(Witness.of(own, nanos))
            : Optional.empty();
    Bounds bounds = new Bounds(own, nanos / 2);
    double meanField =
        bounds.lower(
            witness
                .map(Witness::modes)
                .orElseGet(() -> List.of(model.start(own.workers().stream("start")))));
    double lower =
        Bounds.safe(
            Math.max(
                meanField,
                witness
                    .map(known -> known.estimate().get(Field.LOG_Z_LOWER))
                    .orElse(Double.NEGATIVE_INFINITY)),
            -1);
    Estimate testimony =
        witness
            .map(known -> averaging.apply(known.estimate()))
            .orElse(Estimate.of(Basis.HEURISTIC))
            .with(Field.LOG_Z_LOWER, lower);
    Estimate checked =
        CrossCheck.examined(
                answer, testimony, witness.map(Witness::sites).orElse(new int[0]), job.beta())
            .diagnosedIf(trusted && !witness.orElseThrow().whole(), Incident.NO_WITNESS);
    return found.with(CrossCheck.bounded(checked, lower, Bounds.safe(bounds.upper(), 1), pinned));
  }

  /**
   * A rough cost of the run: from the work that it reports or, if no settings repeat that, the
   * clock.
   */
  private static double runNanos(Job job, Finding found) {
    if (found.verdict().has(Doubt.Weight.UNFINISHED) && job.deadline().limited()) {
      return 1e9 * job.deadline().seconds();
    }
    Model model = job.model();
    double nanosAnUpdate =
        switch (found.settings().method()) {
          case LFIS, STRATIFIED, NFW -> FlipKernels.nanosPerFlip(model);
          case GIBBS, GUIDED -> 40;
          default -> model instanceof IsingModel ? 1 : 40;
        };
    return nanosAnUpdate * found.estimate().get(Field.UPDATES);
  }
}
