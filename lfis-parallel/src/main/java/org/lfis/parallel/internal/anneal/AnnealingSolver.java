package org.lfis.parallel.internal.anneal;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.PopulationRun;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.anneal.AnnealedPopulation;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.CurvePoint;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;

/** AIS and SMC as independent populations, whose spread takes in the effect of resampling. */
public final class AnnealingSolver implements Solver {
  private static final int MOST_PATH_POINTS = 64;

  @Override
  public Finding solve(Job job) {
    AnnealingPlan plan = AnnealingPlan.of(job);
    int steps = plan.betas().length;
    int points = Math.min(MOST_PATH_POINTS, steps);
    int[] reported =
        IntStream.rangeClosed(1, points)
            .map(point -> (int) ((long) point * steps / points) - 1)
            .toArray();
    PopulationRun run =
        PopulationRun.of(
            job,
            "annealing",
            plan.particles() + " " + steps,
            plan.populations(),
            (index, random, stop) ->
                anneal(job, plan, reported, index < PopulationRun.MOST_DRAWING, random, stop));
    List<Population> whole = run.whole();
    Settings done =
        job.settings()
            .withChains(plan.particles())
            .withSteps(steps)
            .withPopulations(Math.max(1, whole.size()));
    List<Population> populations = whole.isEmpty() ? run.cutShort() : whole;
    Estimate found =
        Populations.withSamples(
                Populations.estimate(
                    Population.logEstimates(populations),
                    "Try more steps or time, or method auto."),
                job.model(),
                populations,
                job.task() == Task.MARGINALS)
            .with(
                Field.UPDATES,
                (long) whole.size() * plan.particles() * steps * job.model().variableCount());
    if (whole.isEmpty()) {
      return new Finding(done, found.diagnosed(Incident.NO_WHOLE_POPULATION));
    }
    return new Finding(
        done,
        found.with(
            Field.PATH,
            IntStream.range(0, points)
                .mapToObj(
                    point -> new CurvePoint(plan.betas()[reported[point]], logMean(whole, point)))
                .toList()));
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
