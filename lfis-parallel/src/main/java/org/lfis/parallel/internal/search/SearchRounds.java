package org.lfis.parallel.internal.search;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.math.IntMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Latch;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.search.Candidate;
import org.lfis.sampler.internal.search.Leaderboard;
import org.lfis.sampler.internal.search.Searcher;
import org.lfis.sampler.internal.search.Strategy;
import org.lfis.weighting.internal.average.RunningMoments;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.CurvePoint;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.verdict.Incident;

/**
 * Each round searches afresh by one strategy, and then builds on the elite states of earlier ones.
 * It knows those that lie a generation or more before it, and so waits for no later one.
 */
final class SearchRounds implements Series<List<Candidate>> {
  private static final int ELITES = 2;
  private static final int POOL = 24;

  /** States just outside the top are kept too, since a neighbour of theirs may be in it. */
  private static final int SPARE_PLACES = 32;

  /** The part of a round's work that looks for runners-up, where any are wanted. */
  private static final double WANDERING_SHARE = 0.1;

  /** A replica is held twice: packed for the sweep, and as a state. */
  private static final int BYTES_PER_REPLICA_VARIABLE = 8;

  /** What a round is to do, which is settled a generation ahead. */
  private record Brief(Strategy strategy, int sweeps, List<int[]> parents) {}

  private final Job job;
  private final Searcher searcher;
  private final SearchPlan plan;
  private final Supplier<LargeFlips> wanderer;
  private final Leaderboard top;
  private final Leaderboard elites = new Leaderboard(ELITES);

  /** The best unaided results, which differ far more than the elites do. */
  private final Leaderboard pool = new Leaderboard(POOL);

  private final List<CurvePoint> trace = new ArrayList<>();
  private final Shares shares;
  private final Deque<Strategy> dealt = new ArrayDeque<>();
  private final Map<Integer, Brief> briefs = new ConcurrentHashMap<>();
  private final Deque<Unit<List<Candidate>>> waiting = new ArrayDeque<>();
  private final RunningMoments energies = new RunningMoments();
  private int generations;
  private int rounds;
  private long updates;
  private double best = Double.POSITIVE_INFINITY;

  SearchRounds(Job job, Searcher searcher, SearchPlan plan) {
    this.job = job;
    this.searcher = searcher;
    this.plan = plan;
    wanderer = Suppliers.memoize(() -> LargeFlips.natural(job.model(), job.settings().vector()));
    int wanted = settings().top();
    double replicas =
        (double) Math.min(plan.width(), job.workers().threads()) * searcher.replicas();
    Job.requireHeap(
        (replicas + POOL + wanted) * BYTES_PER_REPLICA_VARIABLE * job.model().variableCount(),
        "the search");
    shares = new Shares(searcher.strategies());
    top = new Leaderboard(wanted == 1 ? 1 : IntMath.saturatedAdd(wanted, SPARE_PLACES));
    for (int[] start : job.extras().starts()) {
      Candidate known = searcher.settled(start, job::mustStop);
      List.of(top, elites, pool).forEach(board -> board.offer(known));
      best = Math.min(best, known.energy());
    }
    IntStream.range(0, plan.width()).forEach(this::brief);
  }

  static String stage(int generation) {
    return "search, generation " + (generation + 1);
  }

  /** A stored generation keeps its length, which an earlier release may have planned otherwise. */
  private int sweeps(int generation) {
    return job.workers().storedKeys(stage(generation)).stream()
        .map(Stage::numbersIn)
        .filter(key -> key[0] == plan.width())
        .findFirst()
        .map(key -> (int) key[1])
        .orElse(plan.sweeps(generation * plan.width()));
  }

  private void brief(int round) {
    if (dealt.isEmpty()) {
      dealt.addAll(shares.deal(plan.width()));
    }
    briefs.put(
        round,
        new Brief(
            dealt.remove(),
            sweeps(round / plan.width()),
            Stream.concat(elites.ranking().stream(), pool.ranking().stream())
                .map(Candidate::state)
                .toList()));
  }

  @Override
  public Settings settings() {
    return job.settings();
  }

  @Override
  public int lookahead() {
    return plan.width();
  }

  @Override
  public Unit<List<Candidate>> next() {
    if (waiting.isEmpty()) {
      int first = plan.width() * generations;
      Stage<List<Candidate>> stage =
          new Stage<>(
              stage(generations),
              "width " + plan.width() + ", sweeps " + sweeps(generations++),
              SearchRounds::write,
              SearchRounds::read);
      Stream.generate(
              job.workers()
                  .units(
                      stage,
                      (index, random, stop) ->
                          round(requireNonNull(briefs.get(first + index)), random, stop)))
          .limit(plan.width())
          .forEach(waiting::add);
    }
    return waiting.remove();
  }

  /** The best states, best first, and last the unaided result. */
  private List<Candidate> round(Brief brief, UniformRandomProvider random, BooleanSupplier stop) {
    Searcher.Round round =
        searcher.round(brief.strategy(), brief.sweeps(), brief.parents(), random, stop);
    Leaderboard board = new Leaderboard(settings().top());
    board.offer(round.best());
    if (settings().top() > 1) {
      Iterables.concat(round.others(), runnersUp(round.best(), brief, random, stop))
          .forEach(state -> board.offer(new Candidate(state, job.model().energy(state))));
    }
    List<Candidate> found = new ArrayList<>(board.ranking());
    found.add(round.unaided());
    return found;
  }

  @Override
  public boolean add(List<Candidate> found) {
    Brief brief = requireNonNull(briefs.remove(rounds));
    updates += searcher.updates(brief.strategy(), brief.sweeps());
    found.forEach(top::offer);
    elites.offer(found.get(0));
    double energy = found.get(0).energy();
    Candidate unaided = found.get(found.size() - 1);
    pool.offer(unaided);
    shares.add(brief.strategy(), unaided.energy(), energy < best);
    if (Double.isFinite(energy)) {
      energies.add(energy);
    }
    if (energy < best) {
      best = energy;
      trace.add(new CurvePoint((double) updates, best));
      job.workers().showEstimate(best);
    }
    brief(rounds++ + plan.width());
    return best > job.target();
  }

  /** Each runner-up costs a few looks at the whole model. */
  @Override
  public double closingWork(int units) {
    return settings().top() == 1
        ? 0
        : 10.0
            * (SPARE_PLACES + (double) settings().top())
            * searcher.sweepCost()
            / searcher.replicas();
  }

  @Override
  public Finding finding(BooleanSupplier stop) {
    Latch stopped = new Latch(stop);
    List<Draw> states =
        (settings().top() > 1 ? top.withNeighbours(job.model(), stopped) : top)
            .ranking().stream()
                .filter(candidate -> Double.isFinite(candidate.energy()))
                .limit(settings().top())
                .map(candidate -> new Draw(candidate.state(), candidate.energy(), 0))
                .toList();
    Estimate found =
        Estimate.of(Basis.HEURISTIC)
            .with(Field.BEST_STATES, states)
            .with(Field.UPDATES, updates)
            .with(Field.TRACE, List.copyOf(trace))
            .diagnosedIf(stopped.fired(), Incident.SEARCH_CUT_SHORT);
    Finding done =
        new Finding(
            settings().withRounds(rounds),
            states.isEmpty() ? found : found.with(Field.MEAN_ENERGY, Measured.of(energies.mean())));
    if (states.isEmpty()) {
      return done.diagnosed(Incident.SEARCH_FOUND_NOTHING);
    }
    return best <= job.target()
        ? done.note("The search reached the target in round " + rounds + " and stopped.")
        : done.with(
            done.estimate()
                .diagnosedIf(settings().target().isPresent(), Incident.SEARCH_MISSED_TARGET));
  }

  private static void write(DataOutput out, List<Candidate> found) throws IOException {
    out.writeInt(found.size());
    for (Candidate candidate : found) {
      Stage.writeInts(out, candidate.state());
      out.writeDouble(candidate.energy());
    }
  }

  private static List<Candidate> read(DataInput in) throws IOException {
    List<Candidate> found = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      found.add(new Candidate(Stage.readInts(in), in.readDouble()));
    }
    return found;
  }

  /** Searches end alike, while large flips go on to the valleys next door. */
  private List<int[]> runnersUp(
      Candidate best, Brief brief, UniformRandomProvider random, BooleanSupplier stop) {
    LargeFlips walker = wanderer.get();
    long flips =
        (long)
            (WANDERING_SHARE * brief.sweeps() * (double) searcher.sweepCost() / walker.flipCost());
    return walker
        .run(best.state(), flips, settings().top(), Double.NEGATIVE_INFINITY, random, stop)
        .lowest()
        .states();
  }
}
