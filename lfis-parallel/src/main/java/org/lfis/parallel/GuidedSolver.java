package org.lfis.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.model.internal.guide.Guide;
import org.lfis.model.internal.guide.GuidedPass;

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

    /** Whether none was cut short, so that the settings choose the same guide again. */
    boolean whole() {
      return logEstimates.stream().allMatch(trial -> trial.length == TRIAL_POPULATIONS);
    }

    /** The best trial as a result of its own. */
    Result.Builder asPilot(Settings settings) {
      Result.Builder found =
          new Result.Builder(settings.withMethod(Method.GUIDED), Status.UNCONVERGED);
      double[] best = logEstimates.get(best());
      GuidedVerdict.judge(found, best, best, logEstimates, Double.NEGATIVE_INFINITY);
      return found;
    }
  }

  @Override
  public Result.Builder solve(Job job) {
    return trials(job, job.deadline())
        .map(trials -> solve(job, trials))
        .orElseGet(
            () ->
                new Result.Builder(job.settings(), Status.UNCONVERGED)
                    .warn("The guide was not ready in time. Allow more time, or lower max-table."));
  }

  /** Sized for the whole job; empty when no guide was ready by the given time. */
  static Optional<Trials> trials(Job job, Deadline until) {
    Job hurried = job.with(job.settings(), until);
    return GuidePlan.of(job, hurried)
        .map(
            plan -> {
              int particles = Math.max(1, plan.particles() / TRIAL_SHRINKAGE);
              List<double[]> estimates = new ArrayList<>();
              for (int guide = 0; guide < plan.guides().size(); guide++) {
                estimates.add(
                    Population.logEstimates(
                        passes(
                            hurried,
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
    double logVisited = VisitedMass.logBound(job);
    int variables = job.model().variableCount();
    int draws =
        job.task() == Task.LOG_Z
            ? 0
            : Math.max(1, Math.min(MOST_DRAWS, DRAWN_VALUES_A_POPULATION / variables));
    int wanted =
        job.settings()
            .populations()
            .orElse(job.deadline().limited() ? MOST_POPULATIONS : DEFAULT_POPULATIONS);
    List<Population> outcomes = passes(job, plan, best, "guided", plan.particles(), draws, wanted);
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
        found,
        Population.logEstimates(outcomes),
        trials.logEstimates().get(best),
        trials.logEstimates(),
        logVisited);

    if (plan.particles() < TRIAL_SHRINKAGE && found.status == Status.CONVERGED) {
      found.status = Status.UNCONVERGED;
      found.warn(
          "Smaller populations cannot check these. Use at least " + TRIAL_SHRINKAGE + " chains.");
    }
    Populations.addSamples(found, job, outcomes);
    return found;
  }

  private static List<Population> passes(
      Job job, GuidePlan plan, int guideIndex, String name, int particles, int draws, int count) {
    Guide guide = plan.guides().get(guideIndex);
    List<Population> whole = new ArrayList<>();
    Population.run(
        job,
        name,
        plan.maxTable() + " " + plan.passes() + " " + guideIndex + " " + particles,
        count,
        (index, random, stop) -> {
          GuidedPass.Outcome pass =
              GuidedPass.run(
                  guide, particles, index < Population.MOST_DRAWING ? draws : 0, random, stop);
          return new Population(new double[] {pass.logZ()}, pass.states());
        },
        whole);
    return whole;
  }
}
