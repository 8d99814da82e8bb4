package org.lfis.parallel.internal.auto;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** ln Z and the energy's moments at several β: exactly, or from one run that passes them all. */
public final class Curve {
  /** Fewer temperatures do better with a run each. */
  private static final int FEWEST_SHARED = 3;

  /** The rest of the time is for the temperatures that the shared run leaves in doubt. */
  private static final double SHARED_TIME = 0.7;

  private static final List<Method> PASSING =
      List.of(Method.AUTO, Method.SMC, Method.AIS, Method.TEMPERING);

  private Curve() {}

  /** Whether a list of that many β is worth one run to the coldest. */
  public static boolean shares(Method method, int count) {
    return count >= FEWEST_SHARED && PASSING.contains(method);
  }

  /**
   * The answers that one run gives, by β. With {@code auto} there are none where an exact answer is
   * cheap or zeros favour another method.
   *
   * @param job for the coldest β, with the others as its warmer ones
   */
  public static Map<Double, Finding> shared(Job job, Reduction reduction) {
    boolean auto = job.settings().method() == Method.AUTO;
    int count = 1 + job.extras().warmer().size();
    Job each = job.with(job.settings(), job.deadline().share(1.0 / count));
    if (job.model().variableCount() == 0
        || (auto && (Models.mayHaveZeros(job.model()) || ExactFirst.isCheap(each)))) {
      return Map.of();
    }
    Job run =
        auto
            ? job.with(job.settings().withMethod(Method.SMC), job.deadline().share(SHARED_TIME))
            : job.with(job.settings(), job.deadline().share(0.9));
    Finding coldest = Completion.solver(run.settings().method(), run.task()).solve(run);
    Map<Double, Estimate> estimates = new TreeMap<>(coldest.estimate().get(Field.CURVE));
    estimates.put(job.beta(), coldest.estimate());
    Map<Double, Finding> answers = new HashMap<>();
    estimates.forEach(
        (beta, estimate) -> {
          Settings settings = coldest.settings().withBeta(beta);
          Finding point =
              new Finding(
                  settings,
                  estimate.note(
                      "This is one of "
                          + count
                          + " temperatures from one run; its settings repeat it with the same list."));
          answers.put(
              beta,
              Completion.lifted(Completion.finished(point, job.with(settings)), job, reduction));
        });
    return answers;
  }
}
