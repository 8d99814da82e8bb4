package org.lfis.sampler.internal.anneal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;

/**
 * A rounded polynomial, laid out for particles that stand side by side. A state has a row of lanes
 * for each spin, with -1 for up and 0 for down. Spare rows after those take the parities of a
 * spin's longer terms just before its update, and then count as its neighbours. Immutable.
 */
final class LaneTerms {
  final int sites;

  /** The length of a group's state, spare rows included. */
  final int length;

  /** Each spin's field with all others down. */
  final int[] base;

  /** A spin's neighbours: where their rows begin, and what they add to its field when set. */
  final int[] start;

  final int[] places;
  final int[] weights;

  /** For each spin and each of its longer terms, where the rows of the other spins begin. */
  final int[][][] products;

  private final double unit;
  private final double allDownEnergy;

  LaneTerms(SpinPolynomial polynomial, Rounding rounding, int lanes) {
    sites = polynomial.size();
    unit = rounding.unit();
    allDownEnergy = polynomial.model().energy(new int[sites]);
    base = new int[sites];
    start = new int[sites + 1];
    products = new int[sites][][];
    IntStream.Builder allPlaces = IntStream.builder();
    IntStream.Builder allWeights = IntStream.builder();
    int spare = 0;
    for (int site = 0; site < sites; site++) {
      int[] neighbours = polynomial.quadratic().neighbours(site);
      double[] terms = polynomial.weights(site);
      products[site] = others(polynomial, site, lanes);
      base[site] = rounding.round(terms[terms.length - 1]);
      for (int k = 0; k < terms.length - 1; k++) {
        int product = k - neighbours.length;
        boolean odd = product < 0 || products[site][product].length % 2 == 1;
        int allDown = (odd ? -1 : 1) * rounding.round(terms[k]);
        base[site] += allDown;
        allWeights.add(-2 * allDown);
        allPlaces.add(lanes * (product < 0 ? neighbours[k] : sites + product));
      }
      start[site + 1] = start[site] + terms.length - 1;
      spare = Math.max(spare, products[site].length);
    }
    places = allPlaces.build().toArray();
    weights = allWeights.build().toArray();
    length = Math.multiplyExact(sites + spare, lanes);
  }

  private static int[][] others(SpinPolynomial polynomial, int site, int lanes) {
    List<SpinPolynomial.Term> terms = polynomial.products().get(site);
    int[][] rows = new int[terms.size()][];
    Arrays.setAll(
        rows,
        k ->
            Arrays.stream(terms.get(k).spins())
                .filter(i -> i != site)
                .map(i -> i * lanes)
                .toArray());
    return rows;
  }

  /** Terms of every kind and of several counts, on which a kernel can warm up. */
  static LaneTerms drill(int lanes, int most) {
    int size = 10;
    FactorGraph.Builder graph =
        FactorGraph.builder(IntStream.generate(() -> 2).limit(size).toArray());
    for (int i = 3; i < size; i++) {
      for (int back = 1; back <= 1 + i % 3; back++) {
        graph.addEnergies(new int[] {i, i - back}, 1, 0, 0, 1);
      }
    }
    graph.addEnergies(new int[] {0, 1, 2}, 1, 0, 0, 1, 0, 1, 1, 0);
    graph.addEnergies(new int[] {0, 1, 3}, 1, 0, 0, 1, 0, 1, 1, 0);
    SpinPolynomial polynomial = SpinPolynomial.of(graph.build()).orElseThrow();
    return new LaneTerms(polynomial, polynomial.rounded(most), lanes);
  }

  /** What a flip costs in nats for each unit of the field that holds the spin. */
  double natsAUnit(double beta) {
    return 2 * beta * unit;
  }

  /** The energy of a state, from half its excess in units over that with every spin down. */
  double energy(long halfUnits) {
    return allDownEnergy + 2 * unit * (double) halfUnits;
  }

  long halfUnits(double energy) {
    return Math.round((energy - allDownEnergy) / (2 * unit));
  }

  /** What flipping a spin would cost one lane, in units. */
  int cost(short[] ups, int site, int lane, int lanes) {
    int field = base[site];
    int pairsEnd = start[site + 1] - products[site].length;
    for (int k = start[site]; k < pairsEnd; k++) {
      field += weights[k] & ups[places[k] + lane];
    }
    for (int k = 0; k < products[site].length; k++) {
      int parity = 0;
      for (int place : products[site][k]) {
        parity ^= ups[place + lane];
      }
      field += weights[pairsEnd + k] & parity;
    }
    return ups[site * lanes + lane] == 0 ? field : -field;
  }
}
