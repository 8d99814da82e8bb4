package org.lfis.sampler.internal;

import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.Adjacency;
import org.lfis.model.internal.Maths;

/** Flips of a sparse Ising model, in O(degree log M). */
final class SparseKernel extends TreeKernel {
  private final int[] rowStart;
  private final int[] column;
  private final double[] weight;

  /** The energy that flipping each spin would add. */
  private final double[] costs;

  // Bytes, so that those of a million spins stay in the cache.
  private final byte[] spins;
  private final boolean[] barred;
  private final int[] barredSpins;
  private int barredCount;
  private final int[] touched;

  SparseKernel(IsingModel model, Adjacency adjacency, int[] start, double beta) {
    super(start, model.energy(start), beta);
    rowStart = adjacency.start();
    column = adjacency.column();
    weight = adjacency.weight();
    costs = new double[start.length];
    spins = new byte[start.length];
    barred = new boolean[start.length];
    barredSpins = new int[start.length];
    int largestDegree = 0;
    for (int site = 0; site < start.length; site++) {
      double field = model.field(site);
      for (int k = rowStart[site]; k < rowStart[site + 1]; k++) {
        field += weight[k] * IsingModel.spin(start[column[k]]);
      }
      spins[site] = (byte) IsingModel.spin(start[site]);
      costs[site] = -2 * spins[site] * field;
      largestDegree = Math.max(largestDegree, rowStart[site + 1] - rowStart[site]);
    }
    touched = new int[largestDegree + 1];
    setBeta(beta);
  }

  @Override
  double rate(int site) {
    double nats = beta * costs[site];
    return barred[site] || nats >= 700 ? 0 : 1 / (1 + Maths.exp(Math.max(nats, -40)));
  }

  @Override
  double logTinyRate(int site) {
    return barred[site] ? Double.NEGATIVE_INFINITY : -beta * costs[site];
  }

  @Override
  void change(int site, UniformRandomProvider random, boolean tabu) {
    energy += costs[site];
    costs[site] = -costs[site];
    int oldSpin = spins[site];
    spins[site] = (byte) -oldSpin;
    assign(site, (1 - oldSpin) >> 1);
    if (tabu) {
      barred[site] = true;
      barredSpins[barredCount++] = site;
    }
    // Loads first and exponentials after, so that the cache misses overlap.
    int count = 0;
    for (int k = rowStart[site]; k < rowStart[site + 1]; k++) {
      int other = column[k];
      costs[other] += 4 * oldSpin * spins[other] * weight[k];
      touched[count++] = other;
    }
    touched[count++] = site;
    for (int k = 0; k < count; k++) {
      tree.leaves[touched[k]] = rate(touched[k]);
    }
    tree.refresh(touched, count);
  }

  @Override
  void release() {
    for (int k = 0; k < barredCount; k++) {
      int site = barredSpins[k];
      barred[site] = false;
      tree.leaves[site] = rate(site);
    }
    tree.refresh(barredSpins, barredCount);
    barredCount = 0;
  }
}
