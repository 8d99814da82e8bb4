package org.lfis.parallel.internal.anneal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.lfis.parallel.Method;
import org.lfis.parallel.Schedule;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Latch;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSeries;
import org.lfis.parallel.internal.run.PopulationSize;
import org.lfis.sampler.internal.population.AnnealedPopulation;
import org.lfis.sampler.internal.population.Reading;
import org.lfis.sampler.internal.population.Stretch;
import org.lfis.sampler.internal.sweep.Moves;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.CurvePoint;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;
import org.lfis.weighting.internal.verdict.Spread;

/** Populations of one size that cool through the same temperatures. */
final class AnnealedSeries extends PopulationSeries {
  static final String ADVICE = "Try more steps or time.";

  private static final int MOST_PATH_POINTS = 64;

  /** The weights are looked at so often between two points of the path. */
  private static final int LEGS_A_POINT = 4;

  /** A look at what rounding has done costs a few sweeps. */
  private static final int STEPS_A_LOOK = 32;

  /** From this size on, release 1.1.0 annealed with starts and noise that could mislead. */
  private static final int LEAST_MISLED_VARIABLES = 200;

  private final Moves<?> moves;
  private final Survey survey;
  private final int particles;
  private final int steps;
  private final int points;
  private final Stretch way;

  AnnealedSeries(Job whole, Plan plan, Surveys<?> surveys) {
    super(
        whole,
        plan,
        Annealing.STAGE,
        PopulationSize.of(plan.settings()).key(),
        plan.settings().chains().orElseThrow(),
        plan.settings().chains().orElseThrow() * surveys.moves().particleBytes());
    moves = surveys.moves();
    particles = settings().chains().orElseThrow();
    steps = settings().steps().orElseThrow();
    points = Math.min(MOST_PATH_POINTS, steps);
    survey = surveys.forSize(settings());
    way =
        settings().schedule() == Schedule.LINEAR
            ? Stretch.linear(job.beta())
            : survey.scouting().friction();
  }

  /** The steps that come before so many legs are done. */
  private int stepsBefore(int legs) {
    return (int) ((long) legs * steps / LEGS_A_POINT / points);
  }

  @Override
  protected Population run(
      int index, int wantedDraws, SplittableUniformRandomProvider random, BooleanSupplier stop) {
    AnnealedPopulation population =
        new AnnealedPopulation(
            moves, particles, settings().method() == Method.SMC, random, job.workers(), stop);
    List<Reading> readings = new ArrayList<>();
    double[] path = new double[points - 1];
    double roundedOff = 0;
    int nextLook = 0;
    for (int leg = 1; leg <= points * LEGS_A_POINT && !stop.getAsBoolean(); leg++) {
      pass(population, way.cut(steps, stepsBefore(leg - 1) + 1, stepsBefore(leg) + 1), readings);
      if (leg % LEGS_A_POINT == 0 && leg < points * LEGS_A_POINT) {
        if (stepsBefore(leg) >= nextLook) {
          roundedOff = population.roundedOff(job.model());
          nextLook = stepsBefore(leg) + STEPS_A_LOOK;
        }
        path[leg / LEGS_A_POINT - 1] = population.logZ() - population.beta() * roundedOff;
      }
    }
    if (stop.getAsBoolean()) {
      pass(population, new double[] {job.beta()}, readings);
    }
    readings.add(population.finish(job.model()));
    return new Logbook(readings, particles, path).with(population.draw(wantedDraws));
  }

  /** Pauses before each step that passes a warmer β, to read it. */
  private void pass(AnnealedPopulation population, double[] betas, List<Reading> readings) {
    for (int from = 0, to = 0; from < betas.length; from = to) {
      while (readings.size() < survey.last() && survey.betas()[readings.size()] <= betas[from]) {
        readings.add(population.read(job.model(), survey.betas()[readings.size()]));
      }
      while (to < betas.length
          && (readings.size() == survey.last() || betas[to] < survey.betas()[readings.size()])) {
        to++;
      }
      population.pass(Arrays.copyOfRange(betas, from, to));
    }
  }

  @Override
  protected Estimate judge(List<Population> populations, BooleanSupplier stop) {
    List<Logbook> books = populations.stream().map(this::logbook).toList();
    Estimate found = survey.all(index -> survey.estimate(index, books, ADVICE));
    return found
        .with(Field.PATH, path(books, found.value(Field.LOG_Z), stop))
        .with(Field.UPDATES, (long) books.size() * particles * steps * job.model().variableCount())
        .diagnosedIf(
            job.model().variableCount() >= LEAST_MISLED_VARIABLES
                && books.stream().anyMatch(book -> book.notes().length == points),
            Incident.MISLED_POPULATIONS);
  }

  /** Release 1.0.0 stored nothing but a path. */
  private Logbook logbook(Population population) {
    return population.path().length == points
        ? new Logbook(
            List.of(new Reading(population.logZ(), Double.NaN, Double.NaN)),
            particles,
            new double[points + 1])
        : Logbook.of(population, survey.betas().length);
  }

  /**
   * Earlier releases stored paths of other lengths, without their β. New populations retrace those.
   */
  private List<CurvePoint> path(List<Logbook> books, double logZ, BooleanSupplier stop) {
    List<Logbook> own = books.stream().filter(book -> book.notes().length == points - 1).toList();
    Latch stopped = new Latch(stop);
    if (own.isEmpty()) {
      own =
          job.workers()
              .map(
                  Math.min(books.size(), Spread.LEAST),
                  index -> logbook(run(index, 0, job.workers().stream("path " + index), stopped)));
    }
    List<CurvePoint> path = new ArrayList<>();
    for (int point = 1; point < points && !stopped.fired(); point++) {
      int step = stepsBefore(point * LEGS_A_POINT);
      int place = point - 1;
      path.add(
          new CurvePoint(
              way.cut(steps, step, step + 1)[0],
              Populations.logMean(
                  own.stream().mapToDouble(book -> book.notes()[place]).toArray(), own.size())));
    }
    path.add(new CurvePoint(job.beta(), logZ));
    return path;
  }
}
