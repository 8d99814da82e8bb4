package org.lfis.parallel.internal.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.PopulationRun;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.guide.Guide;
import org.lfis.sampler.internal.guide.GuidedPass;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.GuideTrials;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Spread;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * Independent populations of guided particles, whose spread is the error bar. Small trial
 * populations choose among the guides first, and check the answer afterwards.
 */
public final class GuidedSolver implements Solver {
  private static final int DEFAULT_POPULATIONS = 48;
  private static final int MOST_POPULATIONS = 1024;
  private static final int TRIAL_POPULATIONS = 12;
  private static final String TRIAL_STAGE = "guided trial ";
  private static final String ADVICE = "Try more time, more chains or a larger max-table.";
  private static final int MOST_DRAWS = 512;
  private static final int DRAWN_VALUES_A_POPULATION = 1 << 17;

  /** A plan with each guide's trial estimates of ln Z. */
  public record Trials(Terrain terrain, GuidePlan plan, List<double[]> logEstimates) {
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
    public boolean whole() {
      return logEstimates.stream().allMatch(trial -> trial.length == TRIAL_POPULATIONS);
    }

    /** The best trial as a result of its own. */
    public Finding asPilot(Settings settings) {
      double[] best = logEstimates.get(best());
      return new Finding(
          settings.withMethod(Method.GUIDED),
          best.length == 0
              ? Estimate.of(Basis.SAMPLED)
              : judge(best, Double.NEGATIVE_INFINITY, GuideTrials.SHRINKAGE));
    }

    /** The trials can only withdraw trust, so they are asked only where there is some. */
    private Estimate judge(double[] main, double logVisited, int particles) {
      Estimate found = Populations.estimate(main, ADVICE);
      if (!Verdict.of(found).trusted()) {
        return found;
      }
      List<Spread> spreads =
          logEstimates.stream().map(trial -> Populations.spread(trial, ADVICE)).toList();
      GuideTrials check =
          new GuideTrials(
              Populations.spread(main, ADVICE),
              spreads.get(best()),
              spreads,
              logVisited,
              particles);
      return found.map(Field.LOG_Z, logZ -> logZ.atLeast(check.error())).diagnosed(check);
    }
  }

  @Override
  public Finding solve(Job job) {
    return trials(job, job.deadline())
        .map(trials -> solve(job, trials))
        .orElseGet(
            () ->
                new Finding(
                    job.settings(), Estimate.of(Basis.SAMPLED).diagnosed(Incident.GUIDE_LATE)));
  }

  /** Sized for the whole job; empty when no guide was ready by the given time. */
  public static Optional<Trials> trials(Job job, Deadline until) {
    Job hurried = job.with(job.settings(), until);
    Terrain terrain = Terrain.of(job, TRIAL_STAGE + 1, hurried::mustStop);
    return GuidePlan.of(terrain.job(), hurried)
        .map(
            plan -> {
              int particles = Math.max(1, plan.particles() / GuideTrials.SHRINKAGE);
              List<double[]> estimates = new ArrayList<>();
              for (int guide = 0; guide < plan.guides().size(); guide++) {
                estimates.add(
                    Population.logEstimates(
                        passes(
                            hurried,
                            terrain,
                            plan,
                            guide,
                            TRIAL_STAGE + (guide + 1),
                            particles,
                            0,
                            TRIAL_POPULATIONS)));
              }
              return new Trials(terrain, plan, estimates);
            });
  }

  public static Finding solve(Job job, Trials trials) {
    GuidePlan plan = trials.plan();
    if (plan.logBound() == Double.NEGATIVE_INFINITY) {
      return Finding.impossible(job.settings());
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
    List<Population> outcomes =
        passes(job, trials.terrain(), plan, best, "guided", plan.particles(), draws, wanted);
    Settings done =
        job.settings()
            .withMethod(Method.GUIDED)
            .withMaxTable(plan.maxTable())
            .withSteps(plan.passes())
            .withChains(plan.particles())
            .withPopulations(Math.max(1, outcomes.size()));
    if (outcomes.isEmpty()) {
      return trials.asPilot(done).diagnosed(Incident.TRIALS_ONLY);
    }
    Estimate found =
        trials
            .judge(Population.logEstimates(outcomes), logVisited, plan.particles())
            .with(Field.LOG_Z_UPPER, plan.provenBound(job))
            .with(
                Field.UPDATES,
                plan.guides().get(best).branches() * plan.particles() * outcomes.size());
    return new Finding(
        done, Populations.withSamples(found, job.model(), outcomes, job.task() == Task.MARGINALS));
  }

  private static List<Population> passes(
      Job job,
      Terrain terrain,
      GuidePlan plan,
      int guideIndex,
      String name,
      int particles,
      int draws,
      int count) {
    Guide guide = plan.guides().get(guideIndex);
    return PopulationRun.of(
            job,
            name,
            plan.maxTable()
                + " "
                + plan.passes()
                + " "
                + guideIndex
                + " "
                + particles
                + terrain.mark(),
            count,
            (index, random, stop) -> {
              GuidedPass.Outcome pass =
                  GuidedPass.run(
                      guide,
                      particles,
                      index < PopulationRun.MOST_DRAWING ? draws : 0,
                      random,
                      stop);
              return new Population(new double[] {pass.logZ()}, terrain.lift(pass.states()));
            })
        .whole();
  }
}
