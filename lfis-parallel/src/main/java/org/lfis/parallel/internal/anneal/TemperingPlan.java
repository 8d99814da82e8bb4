package org.lfis.parallel.internal.anneal;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.Schedule;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.PopulationRun;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.LargeFlipSampler;
import org.lfis.sampler.internal.anneal.Bridges;
import org.lfis.sampler.internal.anneal.Ladder;
import org.lfis.sampler.internal.anneal.Moves;
import org.lfis.sampler.internal.anneal.Reading;
import org.lfis.sampler.internal.anneal.Replicas;
import org.lfis.sampler.internal.anneal.Stretch;
import org.lfis.sampler.internal.guide.GuidedPass;
import org.lfis.weighting.internal.average.PooledLadders;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.RoundTrips;

/**
 * Ladders of one size. They share the rungs that a trial ladder tuned. Each settles over the first
 * quarter of its scans, and measures over the rest. The even ones start warm, and the odd ones from
 * modes that large flips find.
 */
final class TemperingPlan implements Design.Plan {
  private static final String ADVICE = "Try more steps or time.";
  private static final int SCANS_PER_TUNING_SCAN = 4;

  /** Fewer scans say too little about the swaps to move the rungs by. */
  private static final int LEAST_TUNING_ROUND = 64;

  private static final int MOST_DRAWS = 1024;
  private static final int DRAWN_VALUES = 1 << 18;
  private static final int LEAST_DRAWS = 16;

  /** With zeros, the states at β = 0 come from a pool of this many. */
  private static final int POOL = 512;

  private static final int MODES = 4;
  private static final int MOST_FLIPS_A_VARIABLE = 20;

  /**
   * A flip costs about as much as this many updates in a sweep, and modes get a twentieth of them.
   */
  private static final double UPDATES_A_FLIP = 20 * 200;

  private final Job job;
  private final Moves<Replicas> moves;
  private final Size size;
  private final Survey survey;
  private final double[] rungs;
  private final LargeFlipSampler largeFlips;
  private volatile double fixedNanos;

  TemperingPlan(Job job, Moves<Replicas> moves, Size size) {
    this.job = job;
    this.moves = moves;
    this.size = size;
    survey = Survey.of(job, Route.plain(moves), size);
    rungs =
        job.settings().schedule() == Schedule.LINEAR
            ? Stretch.linear(job.beta()).cut(size.chains() - 1)
            : tunedRungs();
    largeFlips =
        LargeFlipSampler.of(
            job.model(),
            job.beta(),
            job.moveSize().min(),
            job.moveSize().max(),
            AnnealingMoves.wantsVectors(job));
  }

  @Override
  public Population run(int index, SplittableUniformRandomProvider random, BooleanSupplier stop) {
    if (!(moves instanceof BlockMoves blocks) || !Models.mayHaveZeros(job.model())) {
      return climb(index, moves.start(size.chains(), random, stop), Optional::empty, random, stop);
    }
    // Zeros can cut the allowed states into islands, between which only new draws move a replica.
    GuidedPass.Outcome drawn = blocks.draw(POOL, random, stop);
    List<int[]> pool =
        drawn.states().stream()
            .filter(state -> job.model().energy(state) < Double.POSITIVE_INFINITY)
            .toList();
    if (pool.isEmpty()) {
      Reading nothing = new Reading(Double.NEGATIVE_INFINITY, 0, 0);
      return new Logbook(
              Collections.nCopies(survey.betas().length, nothing),
              1,
              new double[2 * size.chains() - 1])
          .with(List.of());
    }
    Supplier<int[]> fresh = () -> pool.get(Draws.below(random, pool.size()));
    Replicas replicas =
        blocks.at(
            Stream.generate(fresh).limit(size.chains()).toList(),
            drawn.logZ() + Maths.log((double) pool.size() / POOL),
            random);
    return climb(index, replicas, () -> Optional.of(fresh.get()), random, stop);
  }

  private Population climb(
      int index,
      Replicas replicas,
      Supplier<Optional<int[]>> fresh,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    Ladder ladder = new Ladder(replicas, rungs, fresh, random);
    int settling = size.steps() / SCANS_PER_TUNING_SCAN;
    int cooling = index % 2 == 0 ? settling / 4 : 0;
    if (index % 2 == 1) {
      long start = System.nanoTime();
      startFromModes(replicas, random, stop);
      fixedNanos = (double) (System.nanoTime() - start);
    }
    for (int sweep = 1; sweep <= cooling && !stop.getAsBoolean(); sweep++) {
      ladder.sweep((double) sweep / cooling);
    }
    for (int scan = cooling; scan < settling && !stop.getAsBoolean(); scan++) {
      ladder.scan();
    }
    int draws =
        index < PopulationRun.MOST_DRAWING && job.task() != Task.LOG_Z
            ? Ints.constrainToRange(
                DRAWN_VALUES / job.model().variableCount(), LEAST_DRAWS, MOST_DRAWS)
            : 0;
    return measure(ladder, replicas.logMass(), size.steps() - settling, draws, stop);
  }

  private void startFromModes(
      Replicas replicas, UniformRandomProvider random, BooleanSupplier stop) {
    double flipsAVariable = Math.min(MOST_FLIPS_A_VARIABLE, size.sweeps() / UPDATES_A_FLIP / MODES);
    long flips = 1 + (long) (flipsAVariable * job.model().variableCount());
    for (int mode = 0; mode < Math.min(MODES, replicas.size()); mode++) {
      int[] best = largeFlips.run(replicas.values(mode), flips, random, stop).best();
      for (int replica = mode; replica < replicas.size(); replica += MODES) {
        replicas.set(replica, best);
      }
    }
  }

  /** Moves the scouts' rungs after each of some rounds that double in length. */
  private double[] tunedRungs() {
    double[] first = survey.scouting().spread().cut(size.chains() - 1);
    int scans = size.steps() / SCANS_PER_TUNING_SCAN;
    if (scans < LEAST_TUNING_ROUND || Models.mayHaveZeros(job.model())) {
      return first;
    }
    UniformRandomProvider random = job.workers().stream("tuning");
    Ladder trial =
        new Ladder(
            moves.start(size.chains(), random, job::mustStop), first, Optional::empty, random);
    for (int scan = 1; scan <= scans && !job.mustStop(); scan++) {
      trial.scan();
      if (scan >= LEAST_TUNING_ROUND && Integer.bitCount(scan) == 1) {
        trial.tune();
      }
    }
    return trial.betas();
  }

  private Population measure(
      Ladder ladder, double logMass, int scans, int draws, BooleanSupplier stop) {
    Bridges bridges = new Bridges(job.model(), ladder, survey.betas());
    int tripsBefore = ladder.roundTrips();
    int kept = Math.min(draws, scans);
    List<int[]> states = new ArrayList<>();
    for (int scan = 1; scan == 1 || (scan <= scans && !stop.getAsBoolean()); scan++) {
      ladder.scan();
      bridges.add();
      if (states.size() < (long) scan * kept / scans) {
        states.add(ladder.coldest());
      }
    }
    states.addAll(Collections.nCopies(kept - states.size(), ladder.coldest()));
    double trips = ladder.roundTrips() - tripsBefore;
    return new Logbook(
            bridges.readings(logMass),
            Math.max(1, scans / 2.0),
            Doubles.concat(new double[] {trips}, bridges.logMeans()))
        .with(states);
  }

  @Override
  public double fixedNanos() {
    return fixedNanos;
  }

  @Override
  public Estimate judge(List<Population> units) {
    return survey.withoutMoments(estimate(survey.last(), Logbook.of(units, survey.betas().length)));
  }

  @Override
  public Estimate withCurves(Estimate found, List<Population> whole) {
    List<Logbook> books = Logbook.of(whole, survey.betas().length);
    return survey.withCurve(found, index -> estimate(index, books));
  }

  @Override
  public List<Population> weighed(List<Population> units) {
    return units.stream().map(unit -> new Population(new double[] {0}, unit.states())).toList();
  }

  private Estimate estimate(int index, List<Logbook> books) {
    double[] trips = books.stream().mapToDouble(book -> book.notes()[0]).toArray();
    double[] own = Logbook.logEstimates(books, index);
    Estimate logZ = Populations.estimate(own, ADVICE);
    double[] logWeights = own;
    if (books.stream().anyMatch(book -> book.notes().length == 1)) {
      // Release 1.1.0 stored no sums, and the bias of its ratios is about their variance.
      logZ =
          logZ.map(
              Field.LOG_Z, known -> known.widened(books.size() * known.error() * known.error()));
    } else if (logZ.value(Field.LOG_Z) > Double.NEGATIVE_INFINITY) {
      List<double[]> factors = books.stream().map(book -> logFactors(book, index)).toList();
      // A pool's luck is shared by all the rungs of its ladder, so pooling leaves that bias.
      logZ =
          logZ.with(
              Field.LOG_Z,
              new PooledLadders(factors)
                  .logZ()
                  .atLeast(
                      Models.mayHaveZeros(job.model()) ? 1.0 / POOL : Populations.LEAST_ERROR));
      logWeights = factors.stream().mapToDouble(all -> all[all.length - 1]).toArray();
    }
    return survey
        .estimate(index, books, logWeights, logZ)
        .without(Field.ENTROPY)
        .with(Field.ROUND_TRIPS, Arrays.stream(trips).sum())
        .diagnosed(new RoundTrips(size.chains(), trips, own));
  }

  /**
   * The pairs up to the rung nearest to a β, and last what else the ladder's own estimate holds.
   */
  private double[] logFactors(Logbook book, int index) {
    int pairs = Bridges.nearestRung(rungs, survey.betas()[index]);
    double[] factors = new double[2 * pairs + 1];
    System.arraycopy(book.notes(), 1, factors, 0, 2 * pairs);
    factors[2 * pairs] = book.readings().get(index).logZ();
    for (int pair = 0; pair < pairs; pair++) {
      factors[2 * pairs] -= factors[2 * pair] - factors[2 * pair + 1];
    }
    return factors;
  }
}
