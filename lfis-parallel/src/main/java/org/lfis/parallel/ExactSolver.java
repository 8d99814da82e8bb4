package org.lfis.parallel;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Works out what each exact route would cost, and takes the cheapest that fits. */
final class ExactSolver implements Solver {
  /** A route that would take a week on one core is out of reach. */
  private static final double MOST_SECONDS = 6e5;

  /** One way to an exact answer. */
  interface Route {
    /** A deterministic estimate for one core; infinite when the route does not fit. */
    double seconds();

    /** What it would need, for a refusal. */
    String needs();

    /** Empty when the job had to stop first. */
    Optional<Result.Builder> run();
  }

  @Override
  public Result.Builder solve(Job job) {
    List<Route> routes = routes(job);
    Route route =
        cheapest(routes, MOST_SECONDS)
            .orElseThrow(
                () ->
                    new RefusedException(
                        "no exact answer is within reach: "
                            + routes.get(0).needs()
                            + ", and "
                            + routes.get(1).needs()
                            + "; method auto samples instead"));
    return route
        .run()
        .orElseGet(
            () ->
                new Result.Builder(job.settings(), Status.UNCONVERGED)
                    .warn("The exact answer was not finished, and has no partial form."));
  }

  /** The exact answer, if it is expected within that many single-core seconds and ends in time. */
  static Optional<Result.Builder> within(Job job, double seconds) {
    return cheapest(routes(job), seconds).flatMap(Route::run);
  }

  static Result.Builder answer(Job job) {
    return new Result.Builder(job.settings().withMethod(Method.EXACT), Status.EXACT);
  }

  private static List<Route> routes(Job job) {
    return List.of(new EliminationRoute(job), new EnumerationRoute(job), new LayerRoute(job));
  }

  private static Optional<Route> cheapest(List<Route> routes, double seconds) {

    return routes.stream()
        .filter(route -> route.seconds() <= seconds)
        .min(Comparator.comparingDouble(Route::seconds));
  }
}
