package org.lfis.weighting.internal.estimate;

import java.util.List;

/** One thing that an {@link Estimate} may hold. A number that is not known is NaN. */
public final class Field<T> {
  public static final Field<Double> LOG_Z = number();
  public static final Field<Double> LOG_Z_ERROR = number();
  public static final Field<Double> EFFECTIVE_SIZE = number();
  public static final Field<Double> SELF_SHARE = number();
  public static final Field<Double> MEAN_ENERGY = number();
  public static final Field<Double> MEAN_ENERGY_ERROR = number();
  public static final Field<Double> ENERGY_VARIANCE = number();
  public static final Field<Double> MARGINAL_ERROR = number();

  /** The standard error of an average over the samples, over its function's standard deviation. */
  public static final Field<Double> NOISE = number();

  public static final Field<Long> UPDATES = new Field<>(0L);
  public static final Field<double[][]> MARGINALS = new Field<>(new double[0][]);
  public static final Field<List<Double>> EXPECTATIONS = list();
  public static final Field<List<Draw>> SAMPLES = list();
  public static final Field<List<Draw>> BEST_STATES = list();

  /** ln Z or the best energy, against the work done. */
  public static final Field<List<CurvePoint>> TRACE = list();

  /** ln Z against β. */
  public static final Field<List<CurvePoint>> PATH = list();

  public static final Field<List<String>> NOTES = list();
  public static final Field<List<Diagnostic>> DIAGNOSTICS = list();

  final T absent;

  private Field(T absent) {
    this.absent = absent;
  }

  private static Field<Double> number() {
    return new Field<>(Double.NaN);
  }

  private static <E> Field<List<E>> list() {
    return new Field<>(List.of());
  }
}
