package org.lfis.weighting.internal.estimate;

/**
 * Tables of probabilities, with the largest standard error of any entry; NaN where there is none.
 */
public record Tables<T>(T entries, double error) {
  public static <T> Tables<T> of(T entries) {
    return new Tables<>(entries, Double.NaN);
  }

  public double errorOr(double otherwise) {
    return Double.isNaN(error) ? otherwise : error;
  }

  /** The same probabilities in other variables. */
  public Tables<T> laidOut(T others) {
    return new Tables<>(others, error);
  }

  /** With an error that is no smaller than this, if it has one. */
  public Tables<T> atLeast(double least) {
    return new Tables<>(entries, Math.max(error, least));
  }
}
