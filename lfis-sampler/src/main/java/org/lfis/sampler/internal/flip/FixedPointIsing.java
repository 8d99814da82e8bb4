package org.lfis.sampler.internal.flip;

import org.lfis.model.IsingModel;

/**
 * An Ising model rounded to 32-bit integers. That is as compact as float32, sums come out the same
 * in any order, and fields that are updated for ever never drift.
 */
public final class FixedPointIsing {
  /** No local field reaches 2 to this power, give or take rounding. */
  private static final int FIELD_BITS = 29;

  private static final double TOLERATED_NATS = 0.01;

  public final IsingModel model;

  /** The energy that 1 stands for: a power of two, so that integer weights are exact. */
  public final double unit;

  private final double squaredError;

  public FixedPointIsing(IsingModel model) {
    this.model = model;
    double largest = 0x1p-900;
    for (int i = 0; i < model.variableCount(); i++) {
      double sum = Math.abs(model.field(i));
      for (double coupling : model.couplings(i)) {
        sum += Math.abs(coupling);
      }
      largest = Math.max(largest, sum);
    }
    unit = Math.scalb(1.0, Math.getExponent(largest) + 1 - FIELD_BITS);
    double squares = 0;
    for (int i = 0; i < model.variableCount(); i++) {
      squares += squaredError(model.field(i));
      for (double coupling : model.couplings(i)) {
        squares += squaredError(coupling);
      }
    }
    squaredError = squares;
  }

  private double squaredError(double term) {
    double error = term - round(term) * unit;
    return error * error;
  }

  /** A field or coupling in units. */
  public int round(double term) {
    return (int) Math.rint(term / unit);
  }

  /** Twice the couplings, which is what a flip adds to the fields; padded to whole stripes. */
  public int[][] doubledRows() {
    int[][] rows = new int[model.variableCount()][RateBounds.padded(model.variableCount())];
    for (int i = 0; i < rows.length; i++) {
      int[] neighbours = model.neighbours(i);
      double[] couplings = model.couplings(i);
      for (int k = 0; k < neighbours.length; k++) {
        rows[i][neighbours[k]] = 2 * round(couplings[k]);
      }
    }
    return rows;
  }

  /** Whether rounding leaves a typical state's weight all but unchanged, and bounds tight. */
  public boolean isAccurateAt(double beta) {
    return beta * Math.sqrt(squaredError) <= TOLERATED_NATS && beta * unit <= 1;
  }
}
