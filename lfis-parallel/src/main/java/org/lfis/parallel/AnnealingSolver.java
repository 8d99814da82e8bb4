package org.lfis.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.weighting.internal.AnnealedPopulation;

/** AIS and SMC as independent populations, whose spread takes in the effect of resampling. */
final class AnnealingSolver implements Solver {
  private static final int MOST_PATH_POINTS = 64;

  @Override
  public Result.Builder solve(Job job) {
    AnnealingPlan plan = AnnealingPlan.of(job);
    int steps = plan.betas().length;
    int points = Math.min(MOST_PATH_POINTS, steps);
    int[] reported =
        IntStream.rangeClosed(1, points)
            .map(point -> (int) ((long) point * steps / points) - 1)
            .toArray();
    List<Population> whole = new ArrayList<>();
    List<Population> hurried =
        Population.run(
            job,
            "annealing",
            plan.particles() + " " + steps,
            plan.populations(),
            (index, random, stop) ->
                anneal(job, plan, reported, index < Population.MOST_DRAWING, random, stop),
            whole);
    Settings done =
        job.settings()
            .withChains(plan.particles())
            .withSteps(steps)
            .withPopulations(Math.max(1, whole.size()));
    Result.Builder found =
        new Result.Builder(done, Status.UNCONVERGED)
            .updates((long) whole.size() * plan.particles() * steps * job.model().variableCount());
    List<Population> populations = whole.isEmpty() ? hurried : whole;
    Populations.judge(
        found, Population.logEstimates(populations), "Try more steps or time, or method auto.");
    Populations.addSamples(found, job, populations);
    if (whole.isEmpty()) {
      found.unfinished = true;
      found.status = Status.UNCONVERGED;
      return found.warn(
          "No population finished in time, so ln Z comes from ones that jumped to the last"
              + " temperature. It is probably far too low, and these settings do not repeat it.");
    }
    return found.path(
        IntStream.range(0, points)
            .mapToObj(
                point -> new Result.PathPoint(plan.betas()[reported[point]], logMean(whole, point)))
            .toList());
  }

  private static double logMean(List<Population> populations, int point) {
    return Populations.logMean(
        populations.stream().mapToDouble(population -> population.path()[point]).toArray(),
        populations.size());
  }

  private static Population anneal(
      Job job,
      AnnealingPlan plan,
      int[] reported,
      boolean draws,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    AnnealedPopulation population =
        plan.moves().start(plan.particles(), job.settings().method() == Method.SMC, random, stop);

    double[] path = new double[reported.length];
    for (int step = 0, point = 0; point < path.length && !stop.getAsBoolean(); step++) {
      population.coolTo(plan.betas()[step]);
      if (step == reported[point]) {
        path[point++] = population.logZ();
      }
    }
    population.finish(job.model(), job.beta());
    path[path.length - 1] = population.logZ();
    return new Population(
        path, population.draw(draws && job.task() != Task.LOG_Z ? plan.particles() : 0));
  }
}
