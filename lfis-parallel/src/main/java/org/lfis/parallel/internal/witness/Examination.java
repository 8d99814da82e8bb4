package org.lfis.parallel.internal.witness;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.CrossCheck;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Overlap;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * What a sampled answer is held against: a witness that looks for missed mass, and proven bounds.
 * It needs nothing of the answer, and so can be made beside it.
 */
public final class Examination {
  /** This code runs cold, and so takes some three times the share that it is given. */
  private static final double SHARE_OF_WORK = 0.02;

  private static final double MOST_WORK = 4e8;

  /** Up to this, a small run's witness gets the work that its chains need to come down. */
  private static final double GRANTED_WORK = 1e8;

  /** The findings at one β. */
  private record Evidence(Estimate testimony, int[] sites, double upper) {}

  private final Job job;
  private final Map<Double, Evidence> records = new HashMap<>();
  private final boolean whole;

  /** The work for a run of some size, in steps so coarse that like runs share an examination. */
  public static double workFor(Model model, double runWork) {
    double share = Math.scalb(1.0, Math.getExponent(SHARE_OF_WORK * runWork));
    // Zeros cut islands off, of which a method's own checks see nothing.
    double granted =
        Models.isBuiltIn(model) && Models.mayHaveZeros(model) ? MOST_WORK : GRANTED_WORK;
    return Math.min(MOST_WORK, Math.max(share, Math.min(granted, Witness.leastWork(model))));
  }

  /** Does the work, at each of the job's β. */
  public Examination(Job asked, double work, BiFunction<Estimate, Job, Estimate> averaging) {

    job = asked;
    Job own = asked.on(asked.structure(), asked.workers().fork("witness"));
    Model model = job.model();
    double[] betas = job.betas();
    IntFunction<Job> at = index -> own.with(own.settings().withBeta(betas[index]));
    IntFunction<Bounds> bounds = index -> new Bounds(at.apply(index), work / 2 / betas.length);
    Supplier<List<Double>> uppers =
        Suppliers.memoize(
            () ->
                own.workers()
                    .map(betas.length, index -> Bounds.safe(bounds.apply(index).upper(), 1)));
    // On a huge model no chain gets anywhere in that time, but the mean field does.
    Supplier<Optional<Witness>> witness =
        Suppliers.memoize(
            () ->
                Witness.leastWork(model) < Overlap.LEAST_CHAINS * work && !own.mustStop()
                    ? Optional.of(new Witness(own, work))
                    : Optional.empty());
    Supplier<List<Witness.Testimony>> testimonies =
        Suppliers.memoize(
            () -> {
              Optional<Witness> known = witness.get();
              return own.workers()
                  .map(
                      betas.length,
                      index -> testimony(known, at.apply(index), bounds.apply(index), averaging));
            });
    own.workers().prepare(testimonies, uppers);
    for (int index = 0; index < betas.length; index++) {
      Witness.Testimony testimony = testimonies.get().get(index);
      records.put(
          betas[index],
          new Evidence(testimony.estimate(), testimony.sites(), uppers.get().get(index)));
    }
    whole =
        !asked.mustStop()
            && witness
                .get()
                .map(Witness::crossedZeros)
                .orElse(!Models.isBuiltIn(model) || !Models.mayHaveZeros(model));
  }

  private static Witness.Testimony testimony(
      Optional<Witness> witness,
      Job job,
      Bounds bounds,
      BiFunction<Estimate, Job, Estimate> averaging) {
    Witness.Testimony said =
        witness
            .filter(known -> !job.mustStop())
            .map(known -> known.at(job.beta()))
            .orElseGet(
                () ->
                    new Witness.Testimony(
                        Estimate.of(Basis.HEURISTIC),
                        new int[0],
                        List.of(job.model().start(job.workers().stream("start")))));
    double lower =
        Math.max(
            bounds.lower(said.modes()),
            said.estimate().get(Field.LOG_Z_LOWER, Double.NEGATIVE_INFINITY));
    Estimate own =
        job.mustStop() ? Estimate.of(Basis.HEURISTIC) : averaging.apply(said.estimate(), job);
    return new Witness.Testimony(
        own.with(Field.LOG_Z_LOWER, Bounds.safe(lower, -1)), said.sites(), said.modes());
  }

  /** Whether it did all that it set out to. A check that ran out has not passed. */
  public boolean whole() {
    return whole;
  }

  /** The answer with its bounds and whatever the witness has to say. */
  public Finding of(Finding found) {
    boolean pinned = found.settings().method() == Method.LFIS;
    return found.with(
        found.estimate().everywhere(job.beta(), (beta, point) -> checked(point, beta, pinned)));
  }

  private Estimate checked(Estimate answer, double beta, boolean pinned) {
    Evidence known = requireNonNull(records.get(beta));
    Estimate checked =
        CrossCheck.examined(answer, known.testimony(), known.sites(), beta)
            .diagnosedIf(!whole && Verdict.of(answer).trusted(), Incident.NO_WITNESS);
    return CrossCheck.bounded(
        checked, known.testimony().get(Field.LOG_Z_LOWER), known.upper(), pinned);
  }
}
