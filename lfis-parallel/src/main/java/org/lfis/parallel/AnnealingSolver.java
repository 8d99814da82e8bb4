package org.lfis.parallel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.weighting.internal.AnnealedPopulation;

/** AIS and SMC as independent populations, whose spread takes in the effect of resampling. */
final class AnnealingSolver implements Solver {
  private static final int MOST_PATH_POINTS = 64;
  private static final int MOST_DRAWING_POPULATIONS = 256;

  /** ln Z at the reported temperatures, and equally weighted states at the last. */
  private record Outcome(double[] path, int[][] states) {
    double logZ() {
      return path[path.length - 1];
    }

    void write(DataOutput out) throws IOException {
      Stage.writeDoubles(out, path);
      out.writeInt(states.length);
      for (int[] state : states) {
        Stage.writeInts(out, state);
      }
    }

    static Outcome read(DataInput in) throws IOException {
      double[] path = Stage.readDoubles(in);
      int[][] states = new int[in.readInt()][];
      for (int i = 0; i < states.length; i++) {
        states[i] = Stage.readInts(in);
      }
      return new Outcome(path, states);
    }
  }

  @Override
  public Result.Builder solve(Job job) {
    AnnealingPlan plan = AnnealingPlan.of(job);
    int steps = plan.betas().length;
    int points = Math.min(MOST_PATH_POINTS, steps);
    int[] reported =
        IntStream.rangeClosed(1, points)
            .map(point -> (int) ((long) point * steps / points) - 1)
            .toArray();
    List<Outcome> outcomes = new ArrayList<>();
    job.workers()
        .run(
            new Stage<Outcome>(
                "annealing",
                plan.particles() + " " + steps,
                (out, outcome) -> outcome.write(out),
                Outcome::read),
            plan.populations(),
            job.deadline().share(0.98),
            (index, random, stop) ->
                anneal(job, plan, reported, index < MOST_DRAWING_POPULATIONS, random, stop),
            outcome -> {
              outcomes.add(outcome);
              if (outcomes.size() < 64 || outcomes.size() % 64 == 0) {
                job.workers().showEstimate(logMean(outcomes, points - 1));
              }
              return true;
            });
    Settings done =
        job.settings()
            .withChains(plan.particles())
            .withSteps(steps)
            .withPopulations(Math.max(1, outcomes.size()));
    Result.Builder found =
        new Result.Builder(done, Status.UNCONVERGED)
            .updates(
                (long) outcomes.size() * plan.particles() * steps * job.model().variableCount());
    if (outcomes.isEmpty()) {
      return found.warn(
          "No population finished in time. Allow more time, or use fewer chains or steps.");
    }
    Populations.judge(
        found,
        outcomes.stream().mapToDouble(Outcome::logZ).toArray(),
        "Try more steps or time or, if the model has zeros, method guided.");
    found.path(
        IntStream.range(0, points)
            .mapToObj(
                point ->
                    new Result.PathPoint(plan.betas()[reported[point]], logMean(outcomes, point)))
            .toList());
    List<Sample> samples = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      for (int[] state : outcome.states()) {
        samples.add(new Sample(state, job.model().energy(state), outcome.logZ()));
      }
    }
    if (job.task() == Task.MARGINALS && !samples.isEmpty()) {
      Populations.addAverageErrors(found, job.model(), samples, plan.particles());
    }
    return found.samples(samples);
  }

  private static double logMean(List<Outcome> outcomes, int point) {
    return Populations.logMean(
        outcomes.stream().mapToDouble(outcome -> outcome.path()[point]).toArray(), outcomes.size());
  }

  private static Outcome anneal(
      Job job,
      AnnealingPlan plan,
      int[] reported,
      boolean draws,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    AnnealedPopulation population =
        new AnnealedPopulation(
            job.model(), plan.particles(), job.settings().method() == Method.SMC, random);
    double[] path = new double[reported.length];
    for (int step = 0, point = 0; point < path.length; step++) {
      if (stop.getAsBoolean()) {
        return new Outcome(path, new int[0][]);
      }
      population.coolTo(plan.betas()[step]);
      if (step == reported[point]) {
        path[point++] = population.logZ();
      }
    }
    return new Outcome(
        path, population.draw(draws && job.task() != Task.LOG_Z ? plan.particles() : 0));
  }
}
