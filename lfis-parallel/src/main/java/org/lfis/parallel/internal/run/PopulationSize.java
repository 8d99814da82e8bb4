package org.lfis.parallel.internal.run;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import org.lfis.parallel.Settings;
import org.lfis.sampler.internal.sweep.Moves;

/** How many particles an annealed population has, and how many sweeps they make. */
public record PopulationSize(int particles, int steps) {
  private static final int LEAST_STEPS = 4;

  public static PopulationSize of(Settings settings) {
    return new PopulationSize(settings.chains().orElseThrow(), settings.steps().orElseThrow());
  }

  /**
   * Fills in what the job's settings leave open.
   *
   * @param sweeps the work of a population, in sweeps of one particle
   * @param wanted about how many particles suit that work
   * @param overhead the sweeps that each particle spends on other things than its steps
   */
  public static PopulationSize fitting(
      Job job, Moves<?> moves, int threads, double sweeps, double wanted, double overhead) {
    int group = moves.group();
    double affordable = Math.min(wanted, Job.fitting(moves.particleBytes() * threads));
    int particles =
        job.settings().chains().orElse(group * (int) Math.max(1, Math.round(affordable / group)));
    return new PopulationSize(
        particles,
        job.settings()
            .steps()
            .orElse((int) Math.max(LEAST_STEPS, sweeps / Math.max(particles, group) - overhead)));
  }

  /** The plan of the largest populations that a checkpoint holds of a stage. */
  public static Optional<Plan> stored(Job job, String stage, Function<PopulationSize, Plan> plan) {
    return job.workers().storedKeys(stage).stream()
        .map(Stage::numbersIn)
        .map(size -> plan.apply(new PopulationSize((int) size[0], (int) size[1])))
        .max(Comparator.comparingDouble(Plan::unitWork));
  }

  public Settings in(Settings settings) {
    return settings.withChains(particles).withSteps(steps);
  }

  /** Its key in a checkpoint. */
  public String key() {
    return particles + " " + steps;
  }
}
