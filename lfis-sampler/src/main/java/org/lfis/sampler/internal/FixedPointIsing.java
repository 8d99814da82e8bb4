package org.lfis.sampler.internal;

import org.lfis.model.IsingModel;

/**
 * An Ising model rounded to 32-bit integers, as a full matrix. That is as compact as float32, and
 * fields that are updated for ever never drift.
 */
final class FixedPointIsing {
  /** No local field reaches 2 to this power, give or take rounding. */
  private static final int FIELD_BITS = 29;

  private static final double TOLERATED_NATS = 0.01;

  final IsingModel model;

  /** The energy that 1 stands for: a power of two, so that integer weights are exact. */
  final double unit;

  final int[] fields;

  /** Twice the couplings, which is what a flip adds to the fields; padded to whole stripes. */
  final int[][] doubledRows;

  private double squaredError;

  FixedPointIsing(IsingModel model) {
    this.model = model;
    int size = model.variableCount();
    double largest = 0x1p-900;
    for (int i = 0; i < size; i++) {
      double sum = Math.abs(model.field(i));
      for (double coupling : model.couplings(i)) {
        sum += Math.abs(coupling);
      }
      largest = Math.max(largest, sum);
    }
    unit = Math.scalb(1.0, Math.getExponent(largest) + 1 - FIELD_BITS);
    fields = new int[size];
    doubledRows = new int[size][RateBounds.padded(size)];
    for (int i = 0; i < size; i++) {
      fields[i] = round(model.field(i));
      int[] neighbours = model.neighbours(i);
      double[] couplings = model.couplings(i);
      for (int k = 0; k < neighbours.length; k++) {
        doubledRows[i][neighbours[k]] = 2 * round(couplings[k]);
      }
    }
  }

  private int round(double term) {
    double whole = Math.rint(term / unit);
    double error = term - whole * unit;
    squaredError += error * error;
    return (int) whole;
  }

  /** Whether rounding leaves a typical state's weight all but unchanged, and bounds tight. */
  boolean isAccurateAt(double beta) {
    return beta * Math.sqrt(squaredError) <= TOLERATED_NATS && beta * unit <= 1;
  }
}
