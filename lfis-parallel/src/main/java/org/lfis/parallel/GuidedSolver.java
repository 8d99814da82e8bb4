package org.lfis.parallel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.model.internal.guide.Guide;
import org.lfis.model.internal.guide.GuidedPass;
import org.lfis.model.internal.guide.GuidedPass.Outcome;

/**
 * Independent populations of guided particles, whose spread is the error bar. Small trial
 * populations choose among the guides first, and check the answer afterwards.
 */
final class GuidedSolver implements Solver {
  private static final int DEFAULT_POPULATIONS = 48;
  private static final int MOST_POPULATIONS = 1024;
  private static final int TRIAL_POPULATIONS = 12;
  private static final int TRIAL_SHRINKAGE = 8;
  private static final int MOST_DRAWS = 512;
  private static final int DRAWN_VALUES_A_POPULATION = 1 << 17;

  /** Bounds the memory of the states that are kept. */
  private static final int MOST_DRAWING_POPULATIONS = 192;

  /** A plan with each guide's trial estimates of ln Z. */
  record Trials(GuidePlan plan, List<double[]> logEstimates) {
    /** Every guide is unbiased for Z, so the one with the highest mean of ln Ẑ scatters least. */
    int best() {
      return IntStream.range(0, logEstimates.size())
          .boxed()
          .max(Comparator.comparingDouble(index -> merit(logEstimates.get(index))))
          .orElseThrow();
    }

    private static double merit(double[] logEstimates) {
      double mean =
          Arrays.stream(logEstimates).map(logZ -> Math.max(logZ, -1e100)).average().orElse(-1e101);
      return mean
          - Arrays.stream(logEstimates)
              .map(logZ -> Math.abs(Math.max(logZ, -1e100) - mean))
              .average()
              .orElse(0);
    }

    /** The best trial as a result of its own. */
    Result.Builder asPilot(Settings settings) {
      Result.Builder found =
          new Result.Builder(settings.withMethod(Method.GUIDED), Status.UNCONVERGED);
      double[] best = logEstimates.get(best());
      GuidedVerdict.judge(found, best, best, logEstimates);
      return found;
    }
  }

  @Override
  public Result.Builder solve(Job job) {
    return trials(job)
        .map(trials -> solve(job, trials))
        .orElseGet(
            () ->
                new Result.Builder(job.settings(), Status.UNCONVERGED)
                    .warn("The guide was not ready in time. Allow more time, or lower max-table."));
  }

  /** Empty when the job had to stop first. */
  static Optional<Trials> trials(Job job) {
    return GuidePlan.of(job)
        .map(
            plan -> {
              int particles = Math.max(1, plan.particles() / TRIAL_SHRINKAGE);
              List<double[]> estimates = new ArrayList<>();
              for (int guide = 0; guide < plan.guides().size(); guide++) {
                estimates.add(
                    logEstimates(
                        passes(
                            job,
                            plan,
                            guide,
                            "guided trial " + (guide + 1),
                            particles,
                            0,
                            TRIAL_POPULATIONS)));
              }
              return new Trials(plan, estimates);
            });
  }

  static Result.Builder solve(Job job, Trials trials) {
    GuidePlan plan = trials.plan();
    if (plan.logBound() == Double.NEGATIVE_INFINITY) {
      return Completion.impossible(job.settings());
    }
    int best = trials.best();
    int variables = job.model().variableCount();
    int draws =
        job.task() == Task.LOG_Z
            ? 0
            : Math.max(1, Math.min(MOST_DRAWS, DRAWN_VALUES_A_POPULATION / variables));
    int wanted =
        job.settings()
            .populations()
            .orElse(job.deadline().limited() ? MOST_POPULATIONS : DEFAULT_POPULATIONS);
    List<Outcome> outcomes = passes(job, plan, best, "guided", plan.particles(), draws, wanted);
    Settings done =
        job.settings()
            .withMethod(Method.GUIDED)
            .withMaxTable(plan.maxTable())
            .withSteps(plan.passes())
            .withChains(plan.particles())
            .withPopulations(Math.max(1, outcomes.size()));
    if (outcomes.isEmpty()) {
      Result.Builder found = trials.asPilot(done);
      found.status = Status.UNCONVERGED;
      return found.warn("Only trial populations finished, and these settings do not repeat them.");
    }
    Result.Builder found =
        new Result.Builder(done, Status.UNCONVERGED)
            .updates(plan.guides().get(best).branches() * plan.particles() * outcomes.size());
    GuidedVerdict.judge(
        found, logEstimates(outcomes), trials.logEstimates().get(best), trials.logEstimates());
    List<Sample> samples = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      for (int[] state : outcome.states()) {
        samples.add(new Sample(state, job.model().energy(state), outcome.logZ()));
      }
    }
    if (job.task() == Task.MARGINALS && !samples.isEmpty()) {
      Populations.addAverageErrors(found, job.model(), samples, draws);
    }
    return found.samples(samples);
  }

  private static double[] logEstimates(List<Outcome> outcomes) {
    return outcomes.stream().mapToDouble(Outcome::logZ).toArray();
  }

  private static List<Outcome> passes(
      Job job, GuidePlan plan, int guideIndex, String name, int particles, int draws, int count) {
    Guide guide = plan.guides().get(guideIndex);
    String key = plan.maxTable() + " " + plan.passes() + " " + guideIndex + " " + particles;
    List<Outcome> outcomes = new ArrayList<>();
    job.workers()
        .run(
            new Stage<>(name, key, GuidedSolver::write, GuidedSolver::read),
            count,
            job.deadline().share(draws > 0 ? 0.92 : 0.99),
            (index, random, stop) ->
                GuidedPass.run(
                    guide, particles, index < MOST_DRAWING_POPULATIONS ? draws : 0, random, stop),
            outcome -> {
              outcomes.add(outcome);
              if (outcomes.size() < 64 || outcomes.size() % 64 == 0) {
                job.workers()
                    .showEstimate(Populations.logMean(logEstimates(outcomes), outcomes.size()));
              }
              return true;
            });
    return outcomes;
  }

  private static void write(DataOutput out, Outcome outcome) throws IOException {
    out.writeDouble(outcome.logZ());
    out.writeInt(outcome.states().size());
    for (int[] state : outcome.states()) {
      Stage.writeInts(out, state);
    }
  }

  private static Outcome read(DataInput in) throws IOException {
    double logZ = in.readDouble();
    List<int[]> states = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      states.add(Stage.readInts(in));
    }
    return new Outcome(logZ, states);
  }
}
