package org.lfis.sampler.internal.population;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Loop;
import org.lfis.sampler.internal.chain.EnergyScale;
import org.lfis.sampler.internal.sweep.Moves;

/**
 * What a few particles measure on short anneals of their own.
 *
 * @param spread ∫ σ(E) dβ, over equal parts of which neighbouring temperatures overlap equally
 * @param friction ∫ σ(E) √(2τ) dβ, for the energy's autocorrelation time τ in sweeps. Equal parts
 *     of this give the weights their least variance, which is its square over the sweeps
 */
public record Scouting(Stretch spread, Stretch friction) {
  private static final int LEAST_SCOUTS = 8;
  private static final int MOST_KNOTS = 48;
  private static final int LEAST_SWEEPS_A_KNOT = 3;

  /**
   * With enough sweeps, one in so many goes to a first anneal that places the knots of a second.
   */
  private static final int SWEEPS_PER_FIRST = 3;

  /**
   * Differences that outlast this many knots count as frozen: more sweeps would not remove them.
   */
  private static final int FROZEN_KNOTS = 4;

  private static final double DRAWN_OUT = 1.75;

  /** Anneals from β = 0 to a β above that, in about so many sweeps. */
  public static Scouting of(
      Model model,
      Moves<?> moves,
      double beta,
      int sweeps,
      SplittableUniformRandomProvider random,
      BooleanSupplier stop) {
    double warm = Math.min(beta, 1 / Math.max(EnergyScale.of(model), Double.MIN_NORMAL));
    int count = Math.min(MOST_KNOTS, 2 + sweeps / LEAST_SWEEPS_A_KNOT);
    double span = StrictMath.log1p(Math.min(Double.MAX_VALUE, beta / warm));
    double[] knots = new double[count + 1];
    Arrays.setAll(
        knots,
        knot ->
            knot == count ? beta : Math.min(beta, warm * StrictMath.expm1(span * knot / count)));
    Scouts scouts = new Scouts(moves, model.variableCount(), warm, random, stop);
    int first = sweeps / SWEEPS_PER_FIRST;
    return first < LEAST_SWEEPS_A_KNOT * count
        ? scouts.anneal(knots, sweeps)
        : scouts.anneal(scouts.anneal(knots, first).friction.cut(count), sweeps - first);
  }

  /** How many particles scout. */
  public static int size(Moves<?> moves) {
    return Math.max(LEAST_SCOUTS, moves.group());
  }

  private record Scouts(
      Moves<?> moves,
      int variables,
      double warm,
      SplittableUniformRandomProvider random,
      BooleanSupplier stop) {
    Scouting anneal(double[] knots, int sweeps) {
      int size = size(moves);
      AnnealedPopulation population =
          new AnnealedPopulation(moves, size, false, random, Loop.SERIAL, stop);
      int hold = Math.max(1, sweeps / (knots.length - 1));
      double[] spreads = new double[knots.length];
      double[][] means = new double[knots.length][size];
      // Scouts frozen in different valleys overstate the spread, which should fall as 1 / β.
      double ceiling = Math.max(deviation(size, population::slope) * warm, Math.sqrt(variables));
      for (int knot = 1; knot < knots.length; knot++) {
        for (int sweep = 1; sweep <= hold && !stop.getAsBoolean(); sweep++) {
          population.pass(
              knots[knot - 1] + (knots[knot] - knots[knot - 1]) * ((double) sweep / hold));
          population.settle();
          for (int i = 0; i < size; i++) {
            means[knot][i] += population.slope(i) / hold;
          }
        }
        spreads[knot] = Math.min(deviation(size, population::slope), ceiling / knots[knot]);
      }
      return new Scouting(
          integral(knots, knot -> spreads[knot]),
          integral(
              knots,
              knot -> friction(spreads[knot], thawedDeviation(means, knot) * Math.sqrt(hold))));
    }
  }

  /** Short holds see only the start of slow motion, so what they do see is drawn out by a power. */
  private static double friction(double spread, double seen) {
    return seen > spread && spread > 0 ? spread * StrictMath.pow(seen / spread, DRAWN_OUT) : spread;
  }

  /** How the scouts' mean energies at a knot differ, less what is frozen in. */
  private static double thawedDeviation(double[][] means, int knot) {
    int last = means.length - 1;
    double[] own = means[knot];
    double[] other = means[knot == last ? last - 1 : Math.min(last, knot + FROZEN_KNOTS)];
    return Math.min(
        deviation(own.length, i -> own[i]),
        deviation(own.length, i -> other[i] - own[i]) / Math.sqrt(2));
  }

  /** The standard deviation of the finite values. */
  private static double deviation(int count, IntToDoubleFunction values) {
    EnergySums sums = new EnergySums();
    IntStream.range(0, count)
        .mapToDouble(values)
        .filter(Double::isFinite)
        .forEach(value -> sums.add(0, value));
    return Math.sqrt(sums.variance());
  }

  /** A length of 1 is spread over all knots, so that no stretch goes without steps. */
  private static Stretch integral(double[] knots, IntToDoubleFunction density) {
    double[] lengths = new double[knots.length];
    for (int knot = 1; knot < knots.length; knot++) {
      double part = density.applyAsDouble(knot) * (knots[knot] - knots[knot - 1]);
      lengths[knot] =
          lengths[knot - 1] + (Double.isFinite(part) ? part : 0) + 1.0 / (knots.length - 1);
    }
    return new Stretch(knots, lengths);
  }
}
