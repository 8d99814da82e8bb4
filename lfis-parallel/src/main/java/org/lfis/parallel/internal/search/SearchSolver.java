package org.lfis.parallel.internal.search;

import com.google.common.math.IntMath;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.sampler.internal.search.Candidate;
import org.lfis.sampler.internal.search.Leaderboard;
import org.lfis.sampler.internal.search.Searcher;
import org.lfis.sampler.internal.search.Strategy;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.CurvePoint;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.verdict.Incident;

/**
 * The default optimiser. Each round searches afresh by one strategy, and then builds on the elite
 * states of earlier generations. A time limit decides only how many rounds are run.
 */
public final class SearchSolver implements Solver {
  private static final int ELITES = 2;
  private static final int POOL = 24;

  /** States just outside the top are kept too, since a neighbour of theirs may be in it. */
  private static final int SPARE_PLACES = 32;

  /** A replica is held twice: packed for the sweep, and as a state. */
  private static final int BYTES_PER_REPLICA_VARIABLE = 8;

  /** A coupling stands in two rows each of the model, the graph, the annealers and the flips. */
  private static final int BYTES_PER_COUPLING = 96;

  /** The share of a time limit left for finding the runners-up. */
  private static final double RUNNER_UP_SHARE = 0.1;

  @Override
  public Finding solve(Job job) {
    return new Run(job).solve();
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

  private static final class Run {
    private final Job job;
    private final Settings settings;
    private final int variables;
    private final Searcher searcher;
    private final SearchPlan plan;
    private final Leaderboard top;
    private final Leaderboard elites = new Leaderboard(ELITES);

    /** The best unaided results, which differ far more than the elites do. */
    private final Leaderboard pool = new Leaderboard(POOL);

    private final List<CurvePoint> trace = new ArrayList<>();
    private final Shares shares;
    private int rounds;
    private long updates;
    private double energySum;
    private int allowedRounds;
    private double best = Double.POSITIVE_INFINITY;

    Run(Job job) {
      this.job = job;
      settings = job.settings();
      variables = job.model().variableCount();
      if (job.model() instanceof IsingModel ising) {
        Job.requireHeap((double) BYTES_PER_COUPLING * ising.couplingCount(), "the search");
      }
      searcher =
          Searcher.of(job.model(), settings.maxTable().orElse(Long.MAX_VALUE), settings.vector());
      shares = new Shares(searcher.strategies());
      int width = settings.chains().orElseGet(this::defaultWidth);
      plan = SearchPlan.of(settings, width, variables, searcher);
      top =
          new Leaderboard(
              settings.top() == 1 ? 1 : IntMath.saturatedAdd(settings.top(), SPARE_PLACES));
      double replicas = (double) Math.min(width, job.workers().threads()) * searcher.replicas();
      Job.requireHeap(
          (replicas + POOL + settings.top()) * BYTES_PER_REPLICA_VARIABLE * variables,
          "the search");
    }

    private int defaultWidth() {
      Workers workers = job.workers();
      return fillsTime()
          ? (int)
              workers.remember(
                  "search width", () -> Math.max(SearchPlan.DEFAULT_WIDTH, workers.threads()))
          : SearchPlan.DEFAULT_WIDTH;
    }

    private boolean fillsTime() {
      return job.deadline().limited() && settings.rounds().isEmpty();
    }

    Finding solve() {
      int wanted =
          fillsTime()
              ? Integer.MAX_VALUE
              : settings.rounds().orElseGet(() -> plan.defaultRounds(variables));
      Deadline deadline = job.deadline().share(settings.top() > 1 ? 1 - RUNNER_UP_SHARE : 1);
      for (int[] start : job.extras().starts()) {
        Candidate known = searcher.settled(start, job::mustStop);
        top.offer(known);
        elites.offer(known);
        pool.offer(known);
        best = Math.min(best, known.energy());
      }
      boolean whole;
      do {
        whole = runGeneration(Math.min(plan.width(), wanted - rounds), deadline);
      } while (whole
          && rounds < wanted
          && !reachedTarget()
          && !deadline.passed()
          && !job.workers().cancelled());
      return result();
    }

    /** Returns whether all the rounds ran to their end. */
    private boolean runGeneration(int count, Deadline deadline) {
      String name = "search, generation " + (rounds / plan.width() + 1);
      int sweeps =
          job.workers().storedKey(name).flatMap(plan::sweepsOf).orElse(plan.sweeps(rounds));
      List<Strategy> strategies = shares.deal(plan.width());
      List<int[]> parents =
          Stream.concat(elites.ranking().stream(), pool.ranking().stream())
              .map(Candidate::state)
              .toList();
      Stage<List<Candidate>> stage =
          new Stage<>(name, plan.key(sweeps), SearchSolver::write, SearchSolver::read);
      Workers.Batch<List<Candidate>> batch =
          job.workers()
              .run(
                  stage,
                  count,
                  deadline,
                  (index, random, stop) ->
                      round(strategies.get(index), sweeps, parents, random, stop),
                  found -> record(strategies.get(rounds % plan.width()), sweeps, found));
      // Rounds that were cut short cannot be repeated, so they count only if there is no other.
      if (rounds == 0) {
        batch.cutShort().forEach(found -> found.forEach(top::offer));
      }
      return batch.completed() == count;
    }

    /** The best states, best first, and last the unaided result. */
    private List<Candidate> round(
        Strategy strategy,
        int sweeps,
        List<int[]> parents,
        UniformRandomProvider random,
        BooleanSupplier stop) {
      Searcher.Round round = searcher.round(strategy, sweeps, parents, random, stop);
      Leaderboard board = new Leaderboard(settings.top());
      board.offer(round.best());
      if (settings.top() > 1) {
        round
            .others()
            .forEach(state -> board.offer(new Candidate(state, job.model().energy(state))));
      }
      List<Candidate> found = new ArrayList<>(board.ranking());
      found.add(round.unaided());
      return found;
    }

    private boolean record(Strategy strategy, int sweeps, List<Candidate> found) {
      updates += searcher.updates(strategy, sweeps);
      rounds++;
      found.forEach(top::offer);
      elites.offer(found.get(0));
      double energy = found.get(0).energy();
      Candidate unaided = found.get(found.size() - 1);
      pool.offer(unaided);
      shares.add(strategy, unaided.energy(), energy < best);
      if (Double.isFinite(energy)) {
        energySum += energy;
        allowedRounds++;
      }
      if (energy < best) {
        best = energy;
        trace.add(new CurvePoint((double) updates, best));
        job.workers().showEstimate(best);
      }
      return !reachedTarget();
    }

    private boolean reachedTarget() {
      return best <= job.target();
    }

    private Finding result() {
      if (settings.top() > 1) {
        top.addNeighbours(job.model(), job::mustStop);
      }
      List<Draw> states =
          top.ranking().stream()
              .filter(candidate -> Double.isFinite(candidate.energy()))
              .limit(settings.top())
              .map(candidate -> new Draw(candidate.state(), candidate.energy(), 0))
              .toList();
      Settings done =
          settings
              .withMethod(Method.SEARCH)
              .withChains(plan.width())
              .withRounds(Math.max(1, rounds));
      Estimate found =
          Estimate.of(Basis.HEURISTIC)
              .with(Field.BEST_STATES, states)
              .with(Field.UPDATES, updates)
              .with(Field.TRACE, trace)
              .with(Field.MEAN_ENERGY, Measured.of(energySum / allowedRounds))
              .diagnosedIf(
                  rounds == 0 || (settings.top() > 1 && job.mustStop()), Incident.SEARCH_CUT_SHORT);
      if (states.isEmpty()) {
        return new Finding(done, found.diagnosed(Incident.SEARCH_FOUND_NOTHING));
      }
      return new Finding(
          done,
          reachedTarget()
              ? found.note("The search reached the target in round " + rounds + " and stopped.")
              : found.diagnosedIf(settings.target().isPresent(), Incident.SEARCH_MISSED_TARGET));
    }
  }
}
