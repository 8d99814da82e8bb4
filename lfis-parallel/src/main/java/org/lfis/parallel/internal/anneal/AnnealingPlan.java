package org.lfis.parallel.internal.anneal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.lfis.parallel.Method;
import org.lfis.parallel.Schedule;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.PopulationRun;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.anneal.AnnealedPopulation;
import org.lfis.sampler.internal.anneal.Reading;
import org.lfis.sampler.internal.anneal.Stretch;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.CurvePoint;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Spread;

/** Populations of one size that cool through the same temperatures. */
final class AnnealingPlan implements Design.Plan {
  private static final String ADVICE = "Try more steps or time.";
  private static final int MOST_PATH_POINTS = 64;

  private final Job job;
  private final Route route;
  private final Size size;
  private final Survey survey;

  /** Whether every population has a logbook, as those of release 1.0.0 have not. */
  private final boolean logged;

  /** From 0, and then after each step. */
  private final double[] betas;

  /** The steps after which the path has a point. */
  private final int[] reported;

  private volatile double fixedNanos;

  AnnealingPlan(Job job, Route route, Size size, boolean logged) {
    this.job = job;
    this.route = route;
    this.size = size;
    this.logged = logged;
    survey = Survey.of(job, route, size);
    boolean linear = job.settings().schedule() == Schedule.LINEAR;
    betas = (linear ? Stretch.linear(job.beta()) : survey.scouting().friction()).cut(size.steps());
    int points = Math.min(MOST_PATH_POINTS, size.steps());
    reported =
        IntStream.rangeClosed(1, points)
            .map(point -> (int) ((long) point * size.steps() / points))
            .toArray();
  }

  @Override
  public Population run(int index, SplittableUniformRandomProvider random, BooleanSupplier stop) {
    long start = System.nanoTime();
    AnnealedPopulation population =
        new AnnealedPopulation(
            route.moves().start(size.chains(), random, stop),
            job.settings().method() == Method.SMC,
            random);
    List<Reading> readings = new ArrayList<>();
    double[] path = new double[reported.length];
    for (int step = 1, point = 0; step < betas.length && !stop.getAsBoolean(); step++) {
      readUpTo(betas[step], population, readings);
      population.moveTo(betas[step]);
      if (step == reported[point]) {
        path[point++] = population.unroundedLogZ(job.model());
      }
    }
    readUpTo(job.beta(), population, readings);
    readings.add(population.finish(job.model(), job.beta()));
    path[path.length - 1] = population.logZ();
    fixedNanos = (double) (System.nanoTime() - start - population.sweepingNanos());
    boolean draws = index < PopulationRun.MOST_DRAWING && job.task() != Task.LOG_Z;
    return new Logbook(readings, size.chains(), path)
        .with(population.draw(draws ? size.chains() : 0));
  }

  @Override
  public double fixedNanos() {
    return fixedNanos;
  }

  private void readUpTo(double beta, AnnealedPopulation population, List<Reading> readings) {
    while (readings.size() < survey.last() && survey.betas()[readings.size()] <= beta) {
      readings.add(population.read(job.model(), survey.betas()[readings.size()]));
    }
  }

  @Override
  public Estimate judge(List<Population> units) {
    return logged
        ? survey.withoutMoments(
            survey.estimate(survey.last(), Logbook.of(units, survey.betas().length), ADVICE))
        : Populations.estimate(Population.logEstimates(units), ADVICE);
  }

  @Override
  public Estimate withCurves(Estimate found, List<Population> whole) {
    if (route.tilt().isPresent()) {
      return found;
    }
    List<Logbook> books = Logbook.of(logged ? whole : retraced(), survey.betas().length);
    List<CurvePoint> path = new ArrayList<>();
    for (int point = 0; point < reported.length - 1; point++) {
      path.add(pathPoint(books, point));
    }
    path.add(new CurvePoint(job.beta(), found.value(Field.LOG_Z)));
    return survey
        .withCurve(found, index -> survey.estimate(index, books, ADVICE))
        .with(Field.PATH, path);
  }

  /**
   * Release 1.0.0 did not store its temperatures, so new populations show the way to its answer.
   */
  private List<Population> retraced() {
    Population[] fresh = new Population[Spread.LEAST];
    job.workers()
        .forEach(
            fresh.length,
            index -> fresh[index] = run(index, job.workers().stream("path " + index), () -> false));
    return List.of(fresh);
  }

  private CurvePoint pathPoint(List<Logbook> books, int point) {
    double[] logZ = books.stream().mapToDouble(book -> book.notes()[point]).toArray();
    return new CurvePoint(betas[reported[point]], Populations.logMean(logZ, logZ.length));
  }
}
