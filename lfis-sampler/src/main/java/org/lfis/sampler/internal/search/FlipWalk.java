package org.lfis.sampler.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.flip.FlipKernels;

/**
 * Large flips (Fig. 3) that tune themselves. Chains with different β and Γ race, the worse half
 * drops out after each heat, and the winner gets the rest of the work.
 */
final class FlipWalk implements Walk {
  static final int MOST_CONTENDERS = 8;

  /** The first heat of one chain, as a share of all the flips; each heat is twice the last. */
  private static final double FIRST_HEAT = 1.0 / 64;

  /** A heat is judged by the lowest energy of each of its laps, which one lucky dip cannot win. */
  private static final int LAPS = 3;

  // β, in nats for the smallest gap at a local minimum.
  private static final double LEAST_NATS = 3;
  private static final double MOST_NATS = 10;

  private static final double SHORTEST_MOVE = 2;
  private static final int VARIABLES_PER_LONGEST_MOVE = 8;
  private static final int LONGEST_IN_SMALL_MODELS = 24;

  // Where a look at every variable costs little, some chains take the cheapest flip.
  private static final double STEEPEST_SHARE = 0.6;
  private static final int ALWAYS_SCANNED = 128;
  private static final int COST_OF_A_SCANNED_VARIABLE = 8;

  /** Up to this size, vectors gain too little to repay their compiling in a share of a search. */
  private static final int LARGEST_SCALAR = 256;

  private static final int PROBED_MINIMA = 3;

  /** The gap that counts as smallest has this rank, since the very smallest varies too much. */
  private static final int GAP_RANK = 3;

  /** Gaps below this share of the median may be rounding. */
  private static final double ROUNDING = 1e-9;

  private final Landscape landscape;
  private final Model model;
  private final boolean vector;

  /** Built when first needed, which a search that soon meets its target never does. */
  private @Nullable Scale shared;

  /** A small gap in energy at a local minimum, and kernels for the β that follow from it. */
  private record Scale(double gap, FlipKernels kernels) {}

  FlipWalk(Landscape landscape, boolean vector) {
    this.landscape = landscape;
    model = landscape.model();
    this.vector = vector && model.variableCount() > LARGEST_SCALAR;
  }

  /** Empty if stopped first, so that no round ever sees a scale that the clock had a say in. */
  private synchronized Optional<Scale> scale(BooleanSupplier stop) {
    if (shared == null) {
      double gap = smallGap(stop);
      shared =
          stop.getAsBoolean()
              ? null
              : new Scale(gap, FlipKernels.of(model, MOST_NATS / gap, vector));
    }
    return Optional.ofNullable(shared);
  }

  private double smallGap(BooleanSupplier stop) {
    UniformRandomProvider random = Draws.stream(0, "gaps");
    double[] gaps = new double[PROBED_MINIMA];
    for (int probe = 0; probe < gaps.length && !stop.getAsBoolean(); probe++) {
      Position minimum = landscape.at(landscape.descended(model.start(random), stop));
      double[] costs =
          Arrays.stream(minimum.costs).filter(c -> c > 0 && Double.isFinite(c)).sorted().toArray();
      int first = 0;
      while (first < costs.length && costs[first] < ROUNDING * costs[costs.length / 2]) {
        first++;
      }
      gaps[probe] = costs.length == 0 ? 1 : costs[Math.min(first + GAP_RANK, costs.length - 1)];
    }
    Arrays.sort(gaps);
    return gaps[PROBED_MINIMA / 2];
  }

  @Override
  public List<int[]> run(
      long work, List<int[]> known, UniformRandomProvider random, BooleanSupplier stop) {
    long flips = work / landscape.flipCost();
    long polishing = known.isEmpty() ? 0 : (long) (POLISHING_SHARE * flips);
    long left = flips - polishing;
    int[] start = landscape.descended(model.start(random), stop);
    Scale scale = isForbidden(start) ? null : scale(stop).orElse(null);
    if (scale == null) {
      return List.of(start);
    }
    long heat = (long) (FIRST_HEAT * left);
    List<Contender> all = contenders(scale, start, heat, random, stop);
    List<Contender> racing = new ArrayList<>(all);
    for (; racing.size() > 1; heat *= 2) {
      for (Contender contender : racing) {
        contender.race(heat, random, stop);
        left -= heat;
      }
      racing.sort(Comparator.comparingDouble(contender -> contender.score));
      racing.subList(racing.size() / 2, racing.size()).clear();
    }
    Contender winner = racing.get(0);
    winner.chain.walk(left, random, stop);
    all.sort(Comparator.comparingDouble(contender -> contender.chain.bestEnergy));
    int[] fresh = all.get(0).chain.best.state();
    int[] elite = known.isEmpty() ? fresh : known.get(Draws.below(random, known.size()));
    if (known.isEmpty() || stop.getAsBoolean() || isForbidden(elite)) {
      return List.of(fresh);
    }
    FlipChain polisher = chain(scale.kernels(), elite, winner.beta, winner.meanMove);
    polisher.walk(polishing, random, stop);
    return List.of(fresh, polisher.best.state());
  }

  private boolean isForbidden(int[] state) {
    return model.energy(state) == Double.POSITIVE_INFINITY;
  }

  /** Chains whose Γ spread over the whole range; only one if a heat is too short to judge by. */
  private List<Contender> contenders(
      Scale scale, int[] start, long heat, UniformRandomProvider random, BooleanSupplier stop) {
    int size = start.length;
    int count = heat < size / MOST_CONTENDERS ? 1 : MOST_CONTENDERS;
    int longest =
        Math.max(Math.min(size, LONGEST_IN_SMALL_MODELS), size / VARIABLES_PER_LONGEST_MOVE);
    boolean scans =
        landscape.isIncremental()
            && size <= Math.max(ALWAYS_SCANNED, landscape.flipCost() / COST_OF_A_SCANNED_VARIABLE);
    List<Contender> contenders = new ArrayList<>();
    do {
      double length = (contenders.size() + Draws.uniform(random)) / count;
      double beta =
          scans && Draws.uniform(random) < STEEPEST_SHARE
              ? Double.POSITIVE_INFINITY
              : between(LEAST_NATS, MOST_NATS, Draws.uniform(random)) / scale.gap();
      int meanMove = (int) between(SHORTEST_MOVE, longest, length);
      contenders.add(new Contender(chain(scale.kernels(), start, beta, meanMove), beta, meanMove));
    } while (contenders.size() < count && !stop.getAsBoolean());
    return contenders;
  }

  private static double between(double low, double high, double share) {
    return low * Maths.exp(share * Maths.log(high / low));
  }

  private FlipChain chain(FlipKernels kernels, int[] start, double beta, int meanMove) {
    return beta == Double.POSITIVE_INFINITY
        ? new FlipChain.Steepest(
            landscape.at(start), model.energy(start), meanMove, kernels.pollMask())
        : new FlipChain.Drawn(kernels.at(start), beta, meanMove, kernels.pollMask());
  }

  private static final class Contender {
    final double beta;
    final int meanMove;
    final FlipChain chain;
    double score;

    Contender(FlipChain chain, double beta, int meanMove) {
      this.beta = beta;
      this.meanMove = meanMove;
      this.chain = chain;
    }

    void race(long flips, UniformRandomProvider random, BooleanSupplier stop) {
      score = 0;
      for (int lap = 0; lap < LAPS; lap++) {
        score += chain.walk(flips / LAPS, random, stop);
      }
    }
  }
}
