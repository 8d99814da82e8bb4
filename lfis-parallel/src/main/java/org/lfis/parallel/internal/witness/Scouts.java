package org.lfis.parallel.internal.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.logic.AllowedStates;
import org.lfis.model.internal.logic.Effort;
import org.lfis.model.internal.math.Draws;
import org.lfis.parallel.internal.run.ChainEnding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.chain.EnergyScale;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.LowestStates;
import org.lfis.sampler.internal.chain.Walker;
import org.lfis.sampler.internal.search.Searcher;
import org.lfis.weighting.MixtureDensity;
import org.lfis.weighting.internal.mixture.SweptChain;
import org.lfis.weighting.internal.verdict.Overlap;

/**
 * Chains that look for modes in as many ways as they can: from the model's own starts, uniform
 * ones, allowed ones that a search draws and the optimiser's results; with short and long moves;
 * and at the run's β and one that suits the model's largest terms.
 */
final class Scouts {
  private static final int KEPT_A_CHAIN = 32;
  private static final int KINDS_OF_START = 4;
  private static final int SETTLING_SWEEPS = 3;
  private static final int SHORTEST_MOVE = 2;
  private static final int LONGEST_SHORT_MOVE = 10;

  /** β times the energy scale, at which a walk stays low and still crosses penalties. */
  private static final double NATURAL_COLDNESS = 32;

  /** With less work than this, setting the optimiser up costs more than it finds. */
  private static final double LEAST_SEARCH_NANOS = 1e7;

  private static final int SEARCH_ROUNDS = 4;
  private static final int FEWEST_SEARCH_SWEEPS = 16;

  /** Shorter work ends before the JIT compiler has made a vector kernel fast. */
  private static final double LEAST_VECTOR_NANOS = 2e8;

  /** A chain's selected state after settling, what a sweep made of that, and its lowest states. */
  record Report(SweptChain chain, LowestStates lowest) {}

  private final Job job;
  private final Model model;
  private final ChainEnding ending;
  private final boolean vector;
  private final List<Walker> walkers = new ArrayList<>();

  Scouts(Job job, BlockCover cover, double nanos) {
    this.job = job;
    model = job.model();
    MixtureDensity density =
        MixtureDensity.of(model, job.beta(), List.of(), cover.summed().others());
    ending = new ChainEnding(model, job.beta(), cover, density, 0, SETTLING_SWEEPS);
    vector = job.settings().vector() && nanos > LEAST_VECTOR_NANOS;
    walkers.add(LargeFlips.of(model, job.beta(), SHORTEST_MOVE, LONGEST_SHORT_MOVE, vector));
    walkers.add(
        LargeFlips.of(
            model,
            NATURAL_COLDNESS / EnergyScale.of(model),
            LargeFlips.defaultMinMove(model),
            LargeFlips.defaultMaxMove(model),
            vector));
  }

  /** What the optimiser finds with that much work; it has moves that cross penalties. */
  List<int[]> optimised(double nanos) {
    if (nanos < LEAST_SEARCH_NANOS) {
      return List.of();
    }
    Searcher searcher = Searcher.of(model, job.maxTable(), vector);
    int sweeps = (int) (nanos / SEARCH_ROUNDS / searcher.sweepCost());
    if (sweeps < FEWEST_SEARCH_SWEEPS) {
      return List.of();
    }
    List<List<int[]>> found = new ArrayList<>(Collections.nCopies(SEARCH_ROUNDS, List.of()));
    job.workers()
        .forEach(
            SEARCH_ROUNDS,
            job::mustStop,
            round ->
                found.set(
                    round,
                    searcher.search(
                        sweeps,
                        List.of(),
                        job.workers().stream("search " + round),
                        job::mustStop)));
    return found.stream().flatMap(List::stream).toList();
  }

  /** Runs the chains; where time is short, fewer of them. */
  List<Report> run(int chains, long flips, List<int[]> optimised, List<int[]> allowed) {
    Report[] reports = new Report[chains];
    job.workers()
        .forEach(
            chains,
            index -> {
              if (index == 0 || !job.mustStop()) {
                UniformRandomProvider random = job.workers().stream("scout " + index);
                reports[index] =
                    walk(
                        walkers.get(index % walkers.size()),
                        start(index / walkers.size(), optimised, allowed, random),
                        flips,
                        random);
              }
            });
    return Arrays.stream(reports).takeWhile(Objects::nonNull).toList();
  }

  /** In turn: the model's own, the optimiser's, and two that owe nothing to either. */
  private int[] start(
      int turn, List<int[]> optimised, List<int[]> allowed, UniformRandomProvider random) {
    if (turn % KINDS_OF_START == 0) {
      return model.start(random);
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

  private Report walk(Walker walker, int[] start, long flips, UniformRandomProvider random) {
    Walker.Outcome walk =
        walker.run(start, flips, KEPT_A_CHAIN, Double.NEGATIVE_INFINITY, random, job::mustStop);
    return new Report(ending.finish(0, walk, random, job::mustStop), walk.lowest());
  }

  ChainEnding ending() {
    return ending;
  }
}
