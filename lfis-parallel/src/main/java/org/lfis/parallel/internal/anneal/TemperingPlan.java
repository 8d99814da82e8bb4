package org.lfis.parallel.internal.anneal;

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
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.RoundTrips;

/**
 * Ladders of one size. Each settles and tunes itself over the first quarter of its scans, and
 * measures over the rest. The even ones start warm, and the odd ones from modes that large flips
 * find.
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
  private final boolean tunes;
  private final double[] firstRungs;
  private final LargeFlipSampler largeFlips;
  private volatile double fixedNanos;

  TemperingPlan(Job job, Moves<Replicas> moves, Size size) {
    this.job = job;
    this.moves = moves;
    this.size = size;
    survey = Survey.of(job, Route.plain(moves), size);
    tunes = job.settings().schedule() != Schedule.LINEAR;
    firstRungs =
        (tunes ? survey.scouting().spread() : Stretch.linear(job.beta())).cut(size.chains() - 1);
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
      return new Logbook(Collections.nCopies(survey.betas().length, nothing), 1, new double[] {0})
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
    Ladder ladder = new Ladder(replicas, firstRungs, fresh, random);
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
    settle(ladder, settling - cooling, stop);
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

  /** In rounds that double in length, with a tuning after each. */
  private void settle(Ladder ladder, int scans, BooleanSupplier stop) {
    int earlier = scans >= 2 * LEAST_TUNING_ROUND ? scans / 2 : 0;
    if (earlier > 0) {
      settle(ladder, earlier, stop);
    }
    for (int scan = earlier; scan < scans && !stop.getAsBoolean(); scan++) {
      ladder.scan();
    }
    if (tunes && scans >= LEAST_TUNING_ROUND) {
      ladder.tune();
    }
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
    return new Logbook(bridges.readings(logMass), Math.max(1, scans / 2.0), new double[] {trips})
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

  private Estimate estimate(int index, List<Logbook> books) {
    double[] trips = books.stream().mapToDouble(book -> book.notes()[0]).toArray();
    double[] logZ = books.stream().mapToDouble(book -> book.readings().get(index).logZ()).toArray();
    return survey
        .estimate(index, books, ADVICE)
        .with(Field.ROUND_TRIPS, Arrays.stream(trips).sum())
        .diagnosed(new RoundTrips(size.chains(), trips, logZ));
  }
}
