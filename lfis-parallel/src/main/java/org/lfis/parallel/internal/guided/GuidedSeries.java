package org.lfis.parallel.internal.guided;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSeries;
import org.lfis.sampler.internal.guide.Guide;
import org.lfis.sampler.internal.guide.GuidedPass;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.GuideTrials;
import org.lfis.weighting.internal.verdict.Spread;
import org.lfis.weighting.internal.verdict.Verdict;

/**
 * Populations under one of some guides. Small trial populations choose among those first, and check
 * the answer afterwards.
 */
final class GuidedSeries extends PopulationSeries {
  private static final int TRIAL_POPULATIONS = 12;
  static final String ADVICE = "Try more time, more chains or a larger max-table.";
  static final int MOST_DRAWS = 512;
  private static final double BOUND_ROUNDING = 1e-9;

  /** Stands in for ln 0 in a mean. */
  private static final double NOTHING = -1e100;

  private final Terrain terrain;
  private final List<Guide> guides;

  /** By guide, its trials' ln Ẑ. */
  private final List<double[]> trials;

  private final int chosen;

  private GuidedSeries(
      Job whole,
      Plan plan,
      Terrain terrain,
      List<Guide> guides,
      List<double[]> trials,
      int chosen) {
    super(
        whole,
        plan,
        Guided.STAGE,
        key(plan.settings(), chosen, terrain),
        MOST_DRAWS,
        (double) plan.settings().chains().orElseThrow()
            * Models.largestDomain(terrain.graph())
            * (64 + 16.0 * guides.get(chosen).words()));
    this.terrain = terrain;
    this.guides = guides;
    this.trials = trials;
    this.chosen = chosen;
  }

  static GuidedSeries of(Job job, Plan plan, Terrain terrain, List<Guide> guides) {
    int particles = Math.max(1, plan.settings().chains().orElseThrow() / GuideTrials.SHRINKAGE);
    List<Unit<Population>> units = new ArrayList<>();
    for (int index = 0; index < guides.size(); index++) {
      Guide guide = guides.get(index);
      Stream.generate(
              job.workers()
                  .units(
                      stage(
                          "guided trial " + (index + 1),
                          key(plan.settings().withChains(particles), index, terrain)),
                      (trial, random, stop) ->
                          new Population(
                              new double[] {
                                GuidedPass.run(guide, particles, 0, random, stop).logZ()
                              },
                              List.of())))
          .limit(TRIAL_POPULATIONS)
          .forEach(units::add);
    }
    List<Double> all =
        job.workers().map(units.size(), trial -> units.get(trial).run(job::mustStop).logZ());
    List<double[]> trials =
        Lists.partition(all, TRIAL_POPULATIONS).stream().map(Doubles::toArray).toList();
    List<String> stored = job.workers().storedKeys(Guided.STAGE);
    int chosen =
        IntStream.range(0, guides.size())
            .boxed()
            .max(
                Comparator.comparing(
                        (Integer guide) -> stored.contains(key(plan.settings(), guide, terrain)))
                    .thenComparingDouble(guide -> merit(trials.get(guide))))
            .orElseThrow();
    return new GuidedSeries(job, plan, terrain, guides, trials, chosen);
  }

  private static String key(Settings size, int guide, Terrain terrain) {
    return size.maxTable().orElseThrow()
        + " "
        + size.steps().orElseThrow()
        + " "
        + guide
        + " "
        + size.chains().orElseThrow()
        + terrain.mark();
  }

  /** Every guide is unbiased for Z, so the one with the highest mean of ln Ẑ scatters least. */
  private static double merit(double[] logEstimates) {
    double[] finite = Arrays.stream(logEstimates).map(logZ -> Math.max(logZ, NOTHING)).toArray();
    double mean = Arrays.stream(finite).average().orElseThrow();
    return mean - Arrays.stream(finite).map(logZ -> Math.abs(logZ - mean)).average().orElseThrow();
  }

  /** A pass that is stopped has found nothing. */
  @Override
  protected Population run(
      int index, int wantedDraws, SplittableUniformRandomProvider random, BooleanSupplier stop) {
    GuidedPass.Outcome pass =
        GuidedPass.run(
            guides.get(chosen), settings().chains().orElseThrow(), wantedDraws, random, stop);
    return new Population(
        new double[] {Double.isNaN(pass.logZ()) ? Double.NEGATIVE_INFINITY : pass.logZ()},
        terrain.lift(pass.states()));
  }

  @Override
  protected Estimate judge(List<Population> populations, BooleanSupplier stop) {
    double bound = guides.stream().mapToDouble(Guide::logBound).min().orElseThrow();
    if (bound == Double.NEGATIVE_INFINITY) {
      return Finding.impossible(settings()).estimate();
    }
    int particles = settings().chains().orElseThrow();
    double[] main = Population.logEstimates(populations);
    Estimate found =
        Populations.estimate(main, ADVICE)
            // Huge log weights would leave the bound to rounding.
            .with(
                Field.LOG_Z_UPPER,
                Resolution.of(job.model()).swampsLogs(job.beta())
                    ? Double.NaN
                    : bound + BOUND_ROUNDING * (1 + Math.abs(bound)))
            .with(Field.UPDATES, guides.get(chosen).branches() * particles * main.length);
    // The trials can only withdraw trust, so they are asked only where there is some.
    if (!Verdict.of(found).trusted()) {
      return found;
    }
    List<Spread> spreads = trials.stream().map(trial -> Populations.spread(trial, ADVICE)).toList();
    GuideTrials check =
        new GuideTrials(Populations.spread(main, ADVICE), spreads.get(chosen), spreads, particles);
    return found.map(Field.LOG_Z, logZ -> logZ.atLeast(check.error())).diagnosed(check);
  }
}
