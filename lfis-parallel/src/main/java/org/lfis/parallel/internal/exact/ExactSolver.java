package org.lfis.parallel.internal.exact;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.verdict.Incident;

/** Works out what each exact route would cost, and takes the cheapest that fits. */
public final class ExactSolver {
  /** A route that would take a week on one core is out of reach. */
  private static final double MOST_COST = 6e14;

  /** One way to an exact answer. */
  interface Route {
    /** In steps of work; infinite when the route does not fit. */
    double cost();

    /** What it would need, for a refusal. */
    String needs();

    /** Empty when the job had to stop first. */
    Optional<Finding> run();
  }

  private ExactSolver() {}

  public static Finding solve(Job job) {
    return solve(job, "");
  }

  /** The same, once the clause search has used up its allowance or given up. */
  public static Finding afterSearch(Allowance spent) {
    return spent.job().mustStop()
        ? unfinished(spent.job())
        : solve(
            spent.job(), "the clause search did not finish in " + spent.rounds() + " round(s), ");
  }

  private static Finding solve(Job job, String tried) {
    List<Route> routes = routes(job);
    Route route =
        cheapest(routes, MOST_COST)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "no exact answer is within reach: "
                            + tried
                            + routes.get(0).needs()
                            + ", and "
                            + routes.get(1).needs()
                            + "; method auto samples instead"));
    return route.run().orElseGet(() -> unfinished(job));
  }

  private static Finding unfinished(Job job) {
    return new Finding(
        job.settings(), Estimate.of(Basis.EXACT).diagnosed(Incident.EXACT_UNFINISHED));
  }

  /** The exact answer, if it costs no more than that and is not stopped. */
  public static Optional<Finding> within(Job job, double cost) {
    return cheapest(routes(job), cost).flatMap(Route::run);
  }

  /** The cost of the cheapest route; infinite if none fits. */
  public static double cost(Job job) {
    return routes(job).stream().mapToDouble(Route::cost).min().orElseThrow();
  }

  static boolean reaches(double cost) {
    return cost <= MOST_COST;
  }

  private static List<Route> routes(Job job) {
    return List.of(new EliminationRoute(job), new EnumerationRoute(job), new LayerRoute(job));
  }

  private static Optional<Route> cheapest(List<Route> routes, double cost) {
    return routes.stream()
        .filter(route -> route.cost() <= cost)
        .min(Comparator.comparingDouble(Route::cost));
  }
}
