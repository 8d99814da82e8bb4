package org.lfis.sampler.internal.flip;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Adjacency;
import org.lfis.sampler.Rates;

/** Flips of a sparse Ising model, in O(degree log M). */
final class SparseKernel extends TreeKernel {
  private static final int LARGEST_IN_CACHE = 50_000;
  private static final int BARRED = 2;

  /** When more than one spin in this many is barred, it pays to release them in order. */
  private static final int SCAN_RATIO = 16;

  private final int[] rowStart;
  private final int[] column;
  private final double[] weight;

  /** The energy that flipping each spin would add. */
  private final double[] costs;

  /** The value, and the {@link #BARRED} bit: a byte, so that a million spins stay in the cache. */
  private final byte[] flags;

  private final int[] barredSpins;
  private int barredCount;
  private final int[] touched;
  private final Lookahead lookahead = new Lookahead(tree, this::touch);

  SparseKernel(IsingModel model, Adjacency adjacency, int[] start, double beta, Rates rates) {
    super(start, model.energy(start), beta, rates);
    rowStart = adjacency.start();
    column = adjacency.column();
    weight = adjacency.weight();
    costs = new double[start.length];
    flags = new byte[start.length];
    barredSpins = new int[start.length];
    int largestDegree = 0;
    for (int site = 0; site < start.length; site++) {
      double field = model.field(site);
      for (int k = rowStart[site]; k < rowStart[site + 1]; k++) {
        field += weight[k] * IsingModel.spin(start[column[k]]);
      }
      flags[site] = (byte) start[site];
      costs[site] = -2 * IsingModel.spin(start[site]) * field;
      largestDegree = Math.max(largestDegree, rowStart[site + 1] - rowStart[site]);
    }
    touched = new int[largestDegree + 1];
    setBeta(beta);
  }

  @Override
  int drawLeaf(UniformRandomProvider random) {
    return values.length > LARGEST_IN_CACHE ? lookahead.draw(random) : super.drawLeaf(random);
  }

  /** Reads what flipping these spins would. Each loop's addresses come from the one before. */
  private double touch(int[] sites) {
    double read = 0;
    for (int k = 0; k < sites.length; k++) {
      sites[k] = Math.min(sites[k], values.length - 1);
      read += costs[sites[k]] + (rowStart[sites[k]] + values[sites[k]]);
    }
    for (int site : sites) {
      int first = rowStart[site];
      int last = rowStart[site + 1] - 1;
      read += last < first ? 0 : (weight[first] + weight[last]) + (column[first] + column[last]);
    }
    for (int site : sites) {
      for (int k = rowStart[site]; k < rowStart[site + 1]; k++) {
        int other = column[k];
        read += costs[other] + tree.touchLeaf(other) + flags[other];
      }
    }
    return read;
  }

  @Override
  double rate(int site) {
    return flags[site] >= BARRED ? 0 : binaryRate(costs[site]);
  }

  @Override
  double logTinyRate(int site) {
    return flags[site] >= BARRED ? Double.NEGATIVE_INFINITY : -beta * costs[site];
  }

  @Override
  void change(int site, UniformRandomProvider random, boolean tabu) {
    energy += costs[site];
    costs[site] = -costs[site];
    int oldSpin = IsingModel.spin(values[site]);
    assign(site, 1 - values[site]);
    flags[site] = (byte) (values[site] + (tabu ? BARRED : 0));
    if (tabu) {
      barredSpins[barredCount++] = site;
    }
    // Loads first and exponentials after, so that the cache misses overlap.
    int count = 0;
    for (int k = rowStart[site]; k < rowStart[site + 1]; k++) {
      int other = column[k];
      costs[other] += 4 * oldSpin * IsingModel.spin(flags[other] & 1) * weight[k];
      touched[count++] = other;
    }
    touched[count++] = site;
    for (int k = 0; k < count; k++) {
      tree.leaves[touched[k]] = rate(touched[k]);
    }
    tree.refresh(touched, count);
  }

  @Override
  public void release() {
    if (barredCount > flags.length / SCAN_RATIO) {
      for (int site = 0, k = 0; k < barredCount; site++) {
        barredSpins[k] = site;
        k += flags[site] / BARRED;
      }
    }
    for (int k = 0; k < barredCount; k++) {
      int site = barredSpins[k];
      flags[site] = (byte) (flags[site] - BARRED);
      tree.leaves[site] = rate(site);
    }
    tree.refresh(barredSpins, barredCount);
    barredCount = 0;
  }
}
