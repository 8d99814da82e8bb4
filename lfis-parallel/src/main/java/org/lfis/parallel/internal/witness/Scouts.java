package org.lfis.parallel.internal.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.logic.AllowedStates;
import org.lfis.model.internal.logic.Effort;
import org.lfis.model.internal.math.Draws;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.Walker;
import org.lfis.sampler.internal.search.Searcher;
import org.lfis.weighting.internal.verdict.Overlap;

/**
 * Chains that look for modes in as many ways as they can: from the model's own starts, uniform
 * ones, allowed ones that a search draws and the optimiser's results; with short and long moves;
 * and at the run's β and one that suits the model's largest terms.
 */
final class Scouts {
  private static final int KEPT_A_CHAIN = 32;
  private static final int KINDS_OF_START = 4;

  private static final int SHORTEST_MOVE = 2;
  private static final int LONGEST_SHORT_MOVE = 10;

  /** With less work than this, setting the optimiser up costs more than it finds. */
  private static final double LEAST_SEARCH_COST = 1e7;

  private static final int SEARCH_ROUNDS = 4;
  private static final int FEWEST_SEARCH_SWEEPS = 16;

  private final Job job;
  private final Model model;

  private final boolean vector;
  private final List<Walker> walkers = new ArrayList<>();

  Scouts(Job job) {
    this.job = job;
    model = job.model();
    vector = job.settings().vector();
    walkers.add(LargeFlips.of(model, job.beta(), SHORTEST_MOVE, LONGEST_SHORT_MOVE, vector));
    walkers.add(LargeFlips.natural(model, vector));
  }

  /** What the optimiser finds with that much work; it has moves that cross penalties. */
  List<int[]> optimised(double cost) {
    if (cost < LEAST_SEARCH_COST) {
      return List.of();
    }
    Searcher searcher = Searcher.of(model, job.maxTable(), vector);
    int sweeps = (int) (cost / SEARCH_ROUNDS / searcher.sweepCost());
    if (sweeps < FEWEST_SEARCH_SWEEPS) {
      return List.of();
    }
    return job
        .workers()
        .map(
            SEARCH_ROUNDS,
            round ->
                searcher.search(
                    sweeps, List.of(), job.workers().stream("search " + round), job::mustStop))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  List<Walker.Outcome> run(int chains, long flips, List<int[]> optimised, List<int[]> allowed) {
    return job.workers()
        .map(
            chains,
            index -> {
              UniformRandomProvider random = job.workers().stream("scout " + index);
              return walkers
                  .get(index % walkers.size())
                  .run(
                      start(index / walkers.size(), optimised, allowed, random),
                      flips,
                      KEPT_A_CHAIN,
                      Double.NEGATIVE_INFINITY,
                      random,
                      job::mustStop);
            });
  }

  /** In turn: the model's own, the optimiser's, and two that owe nothing to either. */
  private int[] start(
      int turn, List<int[]> optimised, List<int[]> allowed, UniformRandomProvider random) {
    if (turn % KINDS_OF_START == 0) {
      int[] own = model.start(random);
      // Repairing a forbidden start can cost more than all the rest.
      if (allowed.isEmpty() || model.energy(own) < Double.POSITIVE_INFINITY) {
        return own;
      }
    }
    if (turn % KINDS_OF_START == 1 && turn / KINDS_OF_START < optimised.size()) {
      return optimised.get(turn / KINDS_OF_START);
    }
    return allowed.isEmpty()
        ? Models.uniformState(random, model)
        : allowed.get(Draws.below(random, allowed.size()));
  }

  /**
   * Allowed states from a complete search, which crosses between regions that no flips join. Empty
   * where the search could not draw enough of them.
   */
  Optional<List<int[]>> allowed(int most) {
    if (!Models.isBuiltIn(model) || !Models.mayHaveZeros(model)) {
      return Optional.of(List.of());
    }
    UniformRandomProvider random = job.workers().stream("allowed states");
    int count = Math.min(most, Overlap.LEAST_CHAINS);
    return AllowedStates.of(model, new Effort(Effort.ROUND, job::mustStop))
        .map(
            search ->
                Stream.generate(() -> search.draw(random))
                    .limit(count)
                    .flatMap(Optional::stream)
                    .toList())
        .filter(states -> states.size() == count);
  }
}
