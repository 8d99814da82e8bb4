package org.lfis.parallel.internal.schedule;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.bp.BpSolver;
import org.lfis.parallel.internal.exact.ProofRoute;
import org.lfis.parallel.internal.prepare.ByLayer;
import org.lfis.parallel.internal.prepare.Completion;
import org.lfis.parallel.internal.prepare.Groundwork;
import org.lfis.parallel.internal.prepare.Sifted;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** Answers a job within a budget: exactly where that is asked for or cheap, and else by a climb. */
public final class Scheduler {
  /** Fewer temperatures do better with a run each. */
  private static final int FEWEST_SHARED = 3;

  /** The rest of the time is for the temperatures that a shared run leaves in doubt. */
  private static final double SHARED_TIME = 0.8;

  /** With less time than this, the optimiser needs all of it, and mini-buckets get none. */
  private static final double SECONDS_FOR_BUCKETS = 8;

  /** On larger models, just pricing elimination takes longer than reaching most targets. */
  private static final int MOST_EXACT_WITH_TARGET = 500;

  private final Job job;
  private final Budget budget;
  private final ExactAttempts attempts;

  /**
   * A run with no limit does all that it did before, and so gets the same bits from a checkpoint.
   */
  private final boolean resumes;

  private Scheduler(Job job, Budget budget) {
    this.job = job.until(budget::over);
    this.budget = budget;
    attempts = new ExactAttempts(this.job, budget);
    resumes =
        budget.timed()
            || job.workers().remember("counted", () -> job.workers().resumes() ? 0 : 1) == 0;
  }

  /** The finished answer, in the job's variables. */
  public static Finding answer(Job job, Budget budget) {
    Sifted sifted = Sifted.of(job.until(budget::over));
    Job left = sifted.job();
    if (left.model().variableCount() == 0) {
      return sifted.restored(Completion.finished(Completion.determined(left), left));
    }
    Scheduler scheduler = new Scheduler(left, budget);
    sifted.remember();
    return sifted.restored(Completion.finished(scheduler.solve(), left));
  }

  /** Whether a list of that many β is worth one run to the coldest. */
  public static boolean sharesRun(Method method, int count) {
    return count >= FEWEST_SHARED
        && List.of(Method.AUTO, Method.SMC, Method.AIS, Method.TEMPERING).contains(method);
  }

  /**
   * The finished answers that one run gives, by β. With {@code auto} there are none where an exact
   * answer is cheap or zeros favour another method.
   *
   * @param job for the coldest β, with the others as its warmer ones
   */
  public static Map<Double, Finding> curve(Job job, Budget budget) {
    boolean auto = job.settings().method() == Method.AUTO;
    int count = job.betas().length;
    if (job.model().variableCount() == 0
        || (auto
            && (Models.mayHaveZeros(job.model())
                || ExactAttempts.isCheap(job, budget.shareOfTime(1.0 / count))))) {
      return Map.of();
    }
    // Parts and summed layers pass no temperature of the whole model, so the others need their
    // time.
    boolean passes =
        job.structure().parts(job.maxTable()).isEmpty()
            && job.structure()
                .layer(job.beta(), job.maxTable())
                .filter(layer -> layer.variableCount() <= ByLayer.MOST_SWEPT)
                .isEmpty();
    Finding coldest =
        new Scheduler(
                auto ? job.with(job.settings().withMethod(Method.SMC)) : job,
                budget.shareOfTime(!passes ? 1.0 / count : auto ? SHARED_TIME : 1))
            .solve();
    Map<Double, Estimate> points = new TreeMap<>(coldest.estimate().get(Field.CURVE));
    points.put(job.beta(), coldest.estimate());
    Map<Double, Finding> finished = new TreeMap<>();
    points.forEach(
        (beta, point) -> {
          Finding found = new Finding(coldest.settings().withBeta(beta), point);
          finished.put(
              beta,
              Completion.finished(
                  passes
                      ? found.note(
                          "This is one of "
                              + count
                              + " temperatures from one run; its settings repeat it with the same list.")
                      : found,
                  job.with(found.settings())));
        });
    return finished;
  }

  private Finding solve() {
    Judge judge = new Judge(job, found -> attempts.groundwork().addedTo(found, job));
    return judge.againstTarget(
        attempts
            .impossibility()
            .orElseGet(
                () ->
                    switch (job.settings().method()) {
                      case EXACT -> judge.averaged(attempts.insisted());
                      case BP -> judge.averaged(BpSolver.solve(job));
                      case AUTO -> chosen(judge);
                      default -> climbed(job, judge);
                    }));
  }

  private Finding climbed(Job own, Judge judge) {
    return new Climb(own, Catalogue.engine(own), judge, budget, resumes).finish(budget);
  }

  private Finding chosen(Judge judge) {
    boolean optimum = job.task() == Task.OPTIMUM;
    boolean hurried =
        optimum
            && job.settings().target().isPresent()
            && job.model().variableCount() > MOST_EXACT_WITH_TARGET;
    Optional<Finding> exact = hurried ? Optional.empty() : attempts.ifCheap();
    if (exact.isPresent()) {
      return judge.averaged(exact.get());
    }
    if (!optimum) {
      return new Race(job, judge, budget.share(1), resumes).run();
    }
    boolean leisure =
        budget.remaining() >= SECONDS_FOR_BUCKETS && job.settings().target().isEmpty();
    Supplier<Estimate> bound =
        Suppliers.memoize(
            () ->
                attempts.groundwork().bounds().has(Field.ENERGY_LOWER)
                    ? attempts.groundwork().bounds()
                    : ProofRoute.bound(job, leisure));
    Supplier<Finding> search =
        Suppliers.memoize(() -> climbed(job.with(job.settings().withMethod(Method.SEARCH)), judge));
    job.workers().prepare(bound, search);
    return Groundwork.NOTHING
        .with(bound.get())
        .addedTo(search.get(), job)
        .note(
            "Chose search, because "
                + (hurried
                    ? "it can stop at the target."
                    : "an exact answer would cost too much."));
  }
}
