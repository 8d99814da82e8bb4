package org.lfis.weighting.internal.mixture;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.kinds.Pairs;
import org.lfis.model.internal.math.Maths;

/**
 * Eq. 14 in O(Mq) a pair at most, for any pairwise model. At a site, value v weighs a(v) from the
 * target's earlier sites times b(v) from the parent's others, so 1 / K = Π Σ a(v) b(v) / a(t) b(t),
 * where t is the target's value. Parents with the same b share that sum, and in a sparse model most
 * do.
 */
final class PairwiseTiles implements MixtureTiles<MixtureTiles.Block, PairwiseTiles.Parents> {
  /** A block of parents takes up to 2 kB for each value of each variable. */
  private static final int MOST_VALUES = 1 << 15;

  /** A smaller sum has lost terms to underflow, and is redone in logarithms. */
  private static final double LEAST_TOTAL = 1e-100;

  /**
   * The distinct b at a site.
   *
   * @param of each parent's
   * @param examples a parent that has each
   * @param weights by value and then context, each context's largest being 1
   */
  record Contexts(int[] of, List<int[]> examples, double[][] weights) {}

  record Parents(double[] counts, List<Contexts> bySite) {}

  private final Model model;
  private final Pairs pairs;
  private final double beta;
  private final int[] sites;

  /**
   * By site: the places of the neighbours that the sweep has drawn before it, and of the others.
   */
  private final int[][] earlier;

  private final int[][] later;
  private final int values;
  private final int sitesBetweenRescales;

  PairwiseTiles(Model model, double beta, int[] sites) {
    this.model = model;
    this.beta = beta;
    this.sites = sites;
    pairs = Pairs.of(model);
    values = Models.largestDomain(model);
    sitesBetweenRescales =
        InverseDensities.BITS_BETWEEN_RESCALES
            / (Integer.SIZE - Integer.numberOfLeadingZeros(values));
    earlier = new int[sites.length][];
    later = new int[sites.length][];
    BitSet drawn = new BitSet();
    for (int site = 0; site < sites.length; site++) {
      int[] neighbours = pairs.neighbours(sites[site]);
      earlier[site] =
          IntStream.range(0, neighbours.length)
              .filter(place -> drawn.get(neighbours[place]))
              .toArray();
      later[site] =
          IntStream.range(0, neighbours.length)
              .filter(place -> !drawn.get(neighbours[place]))
              .toArray();
      drawn.set(sites[site]);
    }
  }

  static boolean fits(Model model) {
    return Pairs.fits(model)
        && Arrays.stream(Models.domainSizes(model)).asLongStream().sum() <= MOST_VALUES;
  }

  /** Each tile works out the targets' a again, which would take q times their memory. */
  @Override
  public Block targets(int[][] states, double[] ownLogDensities) {
    return new Block(states, ownLogDensities);
  }

  @Override
  public Parents parents(int[][] states, double[] logCounts) {
    return new Parents(
        Arrays.stream(logCounts).map(Maths::exp).toArray(),
        IntStream.range(0, sites.length).mapToObj(site -> contexts(site, states)).toList());
  }

  private Contexts contexts(int site, int[][] states) {
    int size = model.domainSize(sites[site]);
    Map<DoubleBuffer, Integer> known = new LinkedHashMap<>();
    List<int[]> examples = new ArrayList<>();
    int[] of = new int[states.length];
    for (int parent = 0; parent < states.length; parent++) {
      double[] energies = new double[size];
      add(site, later, states[parent], energies);
      of[parent] = known.computeIfAbsent(DoubleBuffer.wrap(energies), fresh -> examples.size());
      if (of[parent] == examples.size()) {
        examples.add(states[parent]);
      }
    }
    double[][] weights = new double[size][examples.size()];
    known.forEach(
        (energies, context) -> {
          double[] own = weighed(energies.array().clone(), size);
          for (int value = 0; value < size; value++) {
            weights[value][context] = own[value];
          }
        });
    return new Contexts(of, examples, weights);
  }

  private void add(int site, int[][] places, int[] state, double[] energies) {
    int[] neighbours = pairs.neighbours(sites[site]);
    for (int place : places[site]) {
      pairs.add(sites[site], place, state[neighbours[place]], energies);
    }
  }

  /** Turns energies into weights, the largest 1 unless all are forbidden. */
  private double[] weighed(double[] energies, int size) {
    double least = Double.MAX_VALUE;
    for (int value = 0; value < size; value++) {
      least = Math.min(least, energies[value]);
    }
    for (int value = 0; value < size; value++) {
      energies[value] = Maths.exp(Maths.logWeight(beta, energies[value] - least));
    }
    return energies;
  }

  @Override
  public double[] logSums(Block targets, Parents parents, BooleanSupplier stop) {
    double[] sums = new double[targets.states().length];
    double[] odds = new double[parents.counts().length];
    double[] scratch = new double[values];
    InverseDensities inverses = new InverseDensities(0);
    for (int i = 0; i < sums.length && !stop.getAsBoolean(); i++) {
      inverses = inverses.reset(odds.length);
      for (int site = 0; site < sites.length; site++) {
        Contexts contexts = parents.bySite().get(site);
        findOdds(site, targets.states()[i], contexts, scratch, odds);
        multiply(inverses.products, odds, contexts.of());
        if ((site + 1) % sitesBetweenRescales == 0) {
          inverses.rescale();
        }
      }
      sums[i] = inverses.logSum(parents.counts());
    }
    return sums;
  }

  /** 1 over the chance of the target's value, in each context. */
  private void findOdds(int site, int[] target, Contexts contexts, double[] own, double[] odds) {
    double[][] weights = contexts.weights();
    int count = contexts.examples().size();
    pairs.unary(sites[site], own);
    add(site, earlier, target, own);
    weighed(own, weights.length);
    Arrays.fill(odds, 0, count, 0);
    for (int value = 0; value < weights.length; value++) {
      addWeights(odds, own[value], weights[value]);
    }
    double chosen = own[target[sites[site]]];
    double[] theirs = weights[target[sites[site]]];
    for (int context = 0; context < count; context++) {
      odds[context] =
          odds[context] >= LEAST_TOTAL
              ? odds[context] / (chosen * theirs[context])
              : oddsByLogarithms(site, target, contexts.examples().get(context), own);
    }
  }

  /** With every value forbidden, the sweep draws uniformly. */
  private double oddsByLogarithms(int site, int[] target, int[] parent, double[] scratch) {
    int size = model.domainSize(sites[site]);
    pairs.unary(sites[site], scratch);
    add(site, earlier, target, scratch);
    add(site, later, parent, scratch);
    weighed(scratch, size);
    double total = 0;
    for (int value = 0; value < size; value++) {
      total += scratch[value];
    }
    return total == 0 ? size : total / scratch[target[sites[site]]];
  }

  private static void addWeights(double[] totals, double earlier, double[] later) {
    for (int j = 0; j < later.length; j++) {
      totals[j] += earlier * later[j];
    }
  }

  private static void multiply(double[] products, double[] odds, int[] contexts) {
    for (int j = 0; j < products.length; j++) {
      products[j] *= odds[contexts[j]];
    }
  }
}
