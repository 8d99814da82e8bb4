package org.lfis.weighting.internal.estimate;

/** A number with its standard error. Either is NaN where it is not known. */
public record Measured(double value, double error) {
  public static final Measured NONE = of(Double.NaN);

  /** A number that has no error bar, because it is exact or a heuristic's. */
  public static Measured of(double value) {
    return new Measured(value, Double.NaN);
  }

  public double errorOr(double otherwise) {
    return Double.isNaN(error) ? otherwise : error;
  }

  /** With an error that is no smaller than this, if it has one. */
  public Measured atLeast(double least) {
    return new Measured(value, Math.max(error, least));
  }

  /** With one more, independent, source of error. */
  public Measured widened(double more) {
    return new Measured(value, StrictMath.hypot(error, more));
  }

  public Measured times(double factor) {
    return new Measured(factor * value, factor * error);
  }
}
