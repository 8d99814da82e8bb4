package org.lfis.sampler.internal.sweep;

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

  /**
   * By turn of a sweep, as all below. Like spins stand together, so that their loops are predicted.
   */
  final int[] spins;

  /** The spin's field with all others down. */
  final int[] base;

  /** Its neighbours: where their rows begin, and what they add to its field when set. */
  final int[] start;

  final int[] places;
  final int[] weights;

  /** For each of its longer terms, where the rows of the other spins begin. */
  final int[][][] products;

  final double unit;
  private final double allDownEnergy;
  private final int lanes;

  LaneTerms(SpinPolynomial polynomial, Rounding rounding, int lanes) {
    this.lanes = lanes;
    sites = polynomial.size();
    unit = rounding.unit();
    allDownEnergy = polynomial.model().energy(new int[sites]);
    long[] order = new long[sites];
    Arrays.setAll(
        order, spin -> (long) (polynomial.weights(spin).length - 1) << Integer.SIZE | spin);
    Arrays.sort(order);
    spins = new int[sites];
    start = new int[sites + 1];
    for (int turn = 0; turn < sites; turn++) {
      spins[turn] = (int) order[turn];
      start[turn + 1] = start[turn] + (int) (order[turn] >> Integer.SIZE);
    }
    base = new int[sites];
    products = new int[sites][][];
    places = new int[start[sites]];
    weights = new int[places.length];
    int spare = 0;
    for (int turn = 0; turn < sites; turn++) {
      products[turn] = others(polynomial, spins[turn]);
      fill(turn, polynomial, rounding);
      spare = Math.max(spare, products[turn].length);
    }
    length = Math.multiplyExact(sites + spare, lanes);
  }

  private void fill(int turn, SpinPolynomial polynomial, Rounding rounding) {
    int[] neighbours = polynomial.quadratic().neighbours(spins[turn]);
    double[] terms = polynomial.weights(spins[turn]);
    base[turn] = rounding.round(terms[terms.length - 1]);
    for (int k = 0; k < terms.length - 1; k++) {
      int product = k - neighbours.length;
      boolean odd = product < 0 || products[turn][product].length % 2 == 1;
      int allDown = (odd ? -1 : 1) * rounding.round(terms[k]);
      base[turn] += allDown;
      weights[start[turn] + k] = -2 * allDown;
      places[start[turn] + k] = lanes * (product < 0 ? neighbours[k] : sites + product);
    }
  }

  private int[][] others(SpinPolynomial polynomial, int spin) {
    List<SpinPolynomial.Term> terms = polynomial.products().get(spin);
    int[][] rows = new int[terms.size()][];
    Arrays.setAll(
        rows,
        k ->
            Arrays.stream(terms.get(k).spins())
                .filter(i -> i != spin)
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

  /** What the flip of a turn would cost one lane, in units. */
  int cost(short[] ups, int turn, int lane) {
    int field = base[turn];
    int pairsEnd = start[turn + 1] - products[turn].length;
    for (int k = start[turn]; k < pairsEnd; k++) {
      field += weights[k] & ups[places[k] + lane];
    }
    for (int k = 0; k < products[turn].length; k++) {
      int parity = 0;
      for (int place : products[turn][k]) {
        parity ^= ups[place + lane];
      }
      field += weights[pairsEnd + k] & parity;
    }
    return ups[spins[turn] * lanes + lane] == 0 ? field : -field;
  }
}
