package org.lfis.parallel.internal.anneal;

import com.google.common.primitives.Doubles;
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
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSeries;
import org.lfis.parallel.internal.run.PopulationSize;
import org.lfis.sampler.LargeFlipSampler;
import org.lfis.sampler.internal.guide.GuidedPass;
import org.lfis.sampler.internal.ladder.Ladder;
import org.lfis.sampler.internal.ladder.RungSums;
import org.lfis.sampler.internal.population.Reading;
import org.lfis.sampler.internal.population.Stretch;
import org.lfis.sampler.internal.sweep.BlockMoves;
import org.lfis.sampler.internal.sweep.ReplicaMoves;
import org.lfis.sampler.internal.sweep.Replicas;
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
final class LadderSeries extends PopulationSeries {

  private static final int SCANS_PER_TUNING_SCAN = 4;

  /** Fewer scans say too little about the swaps to move the rungs by. */
  private static final int LEAST_TUNING_ROUND = 64;

  private static final int MOST_DRAWS = 1024;

  /** With zeros, the states at β = 0 come from a pool of this many. */
  private static final int POOL = 512;

  private static final int MODES = 4;
  private static final int MOST_FLIPS_A_VARIABLE = 20;

  /**
   * A flip costs about as much as this many updates in a sweep, and modes get a twentieth of them.
   */
  private static final double UPDATES_A_FLIP = 20 * 200;

  private final ReplicaMoves moves;
  private final int count;
  private final int steps;
  private final Survey survey;
  private final double[] rungs;
  private final LargeFlipSampler largeFlips;

  LadderSeries(Job whole, Plan plan, Surveys<ReplicaMoves> surveys) {
    super(
        whole,
        plan,
        Tempering.STAGE,
        PopulationSize.of(plan.settings()).key(),
        MOST_DRAWS,
        plan.settings().chains().orElseThrow() * surveys.moves().particleBytes());
    moves = surveys.moves();
    count = settings().chains().orElseThrow();
    steps = settings().steps().orElseThrow();
    survey = surveys.forSize(settings());
    rungs =
        job.settings().schedule() == Schedule.LINEAR
            ? Stretch.linear(job.beta()).cut(count - 1)
            : tunedRungs();
    largeFlips =
        LargeFlipSampler.of(
            job.model(),
            job.beta(),
            job.moveSize().min(),
            job.moveSize().max(),
            settings().vector());
  }

  @Override
  protected Population run(
      int index, int wantedDraws, SplittableUniformRandomProvider random, BooleanSupplier stop) {
    if (!(moves instanceof BlockMoves blocks) || !Models.mayHaveZeros(job.model())) {
      return climb(
          index, wantedDraws, moves.start(count, random, stop), Optional::empty, random, stop);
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
              Collections.nCopies(survey.betas().length, nothing), 1, new double[2 * count - 1])
          .with(List.of());
    }
    Supplier<int[]> fresh = () -> pool.get(Draws.below(random, pool.size()));
    Replicas replicas =
        blocks.at(
            Stream.generate(fresh).limit(count).toList(),
            drawn.logZ() + Maths.log((double) pool.size() / POOL),
            random);
    return climb(index, wantedDraws, replicas, () -> Optional.of(fresh.get()), random, stop);
  }

  private Population climb(
      int index,
      int draws,
      Replicas replicas,
      Supplier<Optional<int[]>> fresh,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    Ladder ladder = new Ladder(replicas, rungs, fresh, random);
    int settling = steps / SCANS_PER_TUNING_SCAN;
    int cooling = index % 2 == 0 ? settling / 4 : 0;
    if (index % 2 == 1) {

      startFromModes(replicas, random, stop);
    }
    for (int sweep = 1; sweep <= cooling && !stop.getAsBoolean(); sweep++) {
      ladder.sweep((double) sweep / cooling);
    }
    for (int scan = cooling; scan < settling && !stop.getAsBoolean(); scan++) {
      ladder.scan();
    }

    return measure(ladder, replicas.logMass(), steps - settling, draws, stop);
  }

  private void startFromModes(
      Replicas replicas, UniformRandomProvider random, BooleanSupplier stop) {
    double flipsAVariable =
        Math.min(MOST_FLIPS_A_VARIABLE, (double) count * steps / UPDATES_A_FLIP / MODES);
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
    double[] first = survey.scouting().spread().cut(count - 1);
    int scans = steps / SCANS_PER_TUNING_SCAN;
    if (scans < LEAST_TUNING_ROUND || Models.mayHaveZeros(job.model())) {
      return first;
    }
    UniformRandomProvider random = job.workers().stream("tuning");
    Ladder trial =
        new Ladder(moves.start(count, random, job::mustStop), first, Optional::empty, random);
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
    RungSums bridges = new RungSums(job.model(), ladder, survey.betas());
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
  protected Estimate judge(List<Population> ladders, BooleanSupplier stop) {
    List<Logbook> books =
        ladders.stream().map(ladder -> Logbook.of(ladder, survey.betas().length)).toList();
    return survey
        .all(index -> estimate(index, books))
        .with(Field.UPDATES, (long) books.size() * count * steps * job.model().variableCount());
  }

  @Override
  protected List<Population> weighed(List<Population> units) {
    return units.stream().map(unit -> new Population(new double[] {0}, unit.states())).toList();
  }

  private Estimate estimate(int index, List<Logbook> books) {
    double[] trips = books.stream().mapToDouble(book -> book.notes()[0]).toArray();
    double[] own = Logbook.logEstimates(books, index);
    Estimate logZ = Populations.estimate(own, AnnealedSeries.ADVICE);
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
        .diagnosed(new RoundTrips(count, trips, own));
  }

  /**
   * The pairs up to the rung nearest to a β, and last what else the ladder's own estimate holds.
   */
  private double[] logFactors(Logbook book, int index) {
    int pairs = RungSums.nearestRung(rungs, survey.betas()[index]);
    double[] factors = new double[2 * pairs + 1];
    System.arraycopy(book.notes(), 1, factors, 0, 2 * pairs);
    factors[2 * pairs] = book.readings().get(index).logZ();
    for (int pair = 0; pair < pairs; pair++) {
      factors[2 * pairs] -= factors[2 * pair] - factors[2 * pair + 1];
    }
    return factors;
  }
}
