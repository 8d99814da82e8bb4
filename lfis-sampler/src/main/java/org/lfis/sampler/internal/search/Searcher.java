package org.lfis.sampler.internal.search;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/** Rounds of search on one model. Immutable, so that threads share it. */
public final class Searcher {
  /**
   * What a round found.
   *
   * @param best no change of one variable improves it
   * @param unaided the best that the strategy reached without the elite states
   * @param others further good states
   */
  public record Round(Candidate best, Candidate unaided, List<int[]> others) {}

  /** A walk's result is recombined with so many times less work than the walk took. */
  private static final int WALK_PER_RECOMBINATION = 16;

  /** A caller's model without neighbours may need a whole sweep's work for each flip of a walk. */
  private static final long MOST_FLIP_COST = 1 << 22;

  private final Model model;
  private final Annealing annealing;
  private final Landscape landscape;
  private final long flipCost;

  private final Map<Strategy, Walk> walks = new EnumMap<>(Strategy.class);

  private Searcher(
      Annealing annealing,
      Landscape landscape,
      Landscape passable,
      Optional<Clauses> clauses,
      boolean vector) {
    model = landscape.model();
    this.annealing = annealing;
    this.landscape = landscape;
    flipCost = passable.flipCost();
    if (flipCost <= MOST_FLIP_COST) {
      walks.put(Strategy.LARGE_FLIPS, new FlipWalk(passable, vector));
      walks.put(Strategy.KICKS, new KickWalk(passable));
    }
    clauses.ifPresent(all -> walks.put(Strategy.CLAUSE_WEIGHTS, new ClauseWalk(all)));
  }

  /** The searcher that suits the model's kind. */
  public static Searcher of(Model model, long maxTable, boolean vector) {
    if (model instanceof IsingModel ising) {
      SpinGraph graph = SpinGraph.of(ising);
      Landscape spins = new Landscape.Spins(ising, graph);
      return new Searcher(
          new SpinAnnealing(ising, graph, vector), spins, spins, Optional.empty(), vector);
    }
    Model soft = Softening.passable(model);
    Annealing annealing = new GeneralAnnealing(model, soft, maxTable);
    long updateCost = annealing.sweepCost() / model.variableCount();
    Landscape landscape = Landscape.of(model, updateCost);
    Landscape passable = soft.equals(model) ? landscape : Landscape.of(soft, updateCost);
    return new Searcher(annealing, landscape, passable, Clauses.of(model), vector);
  }

  /** The strategies that can search this model. */
  public List<Strategy> strategies() {
    List<Strategy> strategies = new ArrayList<>(List.of(Strategy.ANNEALING));
    strategies.addAll(walks.keySet());
    return strategies;
  }

  /** The cost of one sweep in steps of about a nanosecond, from the model's size alone. */
  public long sweepCost() {
    return annealing.sweepCost();
  }

  /** Whether a few long rounds do better than many that build on each other. */
  public boolean favoursLongRounds() {
    return annealing.favoursLongRounds();
  }

  /** How many states a round may hold at once. */
  public int replicas() {
    return Math.max(annealing.replicas(), FlipWalk.MOST_CONTENDERS);
  }

  /** About how many variables a round updates. */
  public long updates(Strategy strategy, int sweeps) {
    return strategy == Strategy.ANNEALING
        ? (long) sweeps * model.variableCount() * annealing.replicas()
        : sweeps * sweepCost() / flipCost;
  }

  /**
   * Shares the work of that many sweeps among all the strategies. Returns at least one state, even
   * when stopped at once, and its best first.
   */
  public List<int[]> search(
      int sweeps, List<int[]> elites, UniformRandomProvider random, BooleanSupplier stop) {
    int share = Math.max(1, sweeps / strategies().size());
    List<Candidate> bests = new ArrayList<>();
    List<int[]> others = new ArrayList<>();
    for (Strategy strategy : strategies()) {
      if (bests.isEmpty() || !stop.getAsBoolean()) {
        Round round = round(strategy, share, elites, random, stop);
        bests.add(round.best());
        others.addAll(round.others());
      }
    }
    bests.sort(Candidate.BEST_FIRST);
    others.addAll(0, bests.stream().map(Candidate::state).toList());
    return others;
  }

  /** Searches afresh for the work of that many sweeps, and then with the elite states' help. */
  public Round round(
      Strategy strategy,
      int sweeps,
      List<int[]> elites,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    List<int[]> found =
        strategy == Strategy.ANNEALING
            ? annealing.anneal(sweeps, random, stop)
            : Objects.requireNonNull(walks.get(strategy))
                .run(sweeps * sweepCost(), elites, random, stop);
    Candidate unaided = settled(found.get(0), stop);
    Candidate best = unaided;
    int effort = strategy == Strategy.ANNEALING ? sweeps : 1 + sweeps / WALK_PER_RECOMBINATION;
    if (strategy != Strategy.ANNEALING && found.size() > 1) {
      Candidate polished = settled(found.get(1), stop);
      if (polished.energy() < best.energy()) {
        best = polished;
        found = List.of(polished.state(), unaided.state());
      }
    }
    Candidate mixed = settled(annealing.recombine(found, elites, effort, random, stop), stop);
    return new Round(mixed.energy() <= best.energy() ? mixed : best, unaided, found);
  }

  /**
   * The local minimum below a state. It heeds the stop signal only on a caller's own model, where
   * the way down may take any time.
   */
  public Candidate settled(int[] state, BooleanSupplier stop) {
    int[] minimum = landscape.descended(state, Models.isBuiltIn(model) ? () -> false : stop);
    return new Candidate(minimum, model.energy(minimum));
  }
}
