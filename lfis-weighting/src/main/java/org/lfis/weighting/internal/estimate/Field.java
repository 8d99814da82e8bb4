package org.lfis.weighting.internal.estimate;

import java.util.List;
import java.util.Map;
import org.lfis.model.internal.tables.PairTables;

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

  /** Proven bounds on ln Z, and on the least energy. */
  public static final Field<Double> LOG_Z_LOWER = number();

  public static final Field<Double> LOG_Z_UPPER = number();
  public static final Field<Double> ENERGY_LOWER = number();

  public static final Field<Double> ENERGY_VARIANCE_ERROR = number();
  public static final Field<Double> ENTROPY_ERROR = number();

  /**
   * How often a replica of parallel tempering went from the warmest rung to the coldest and back.
   */
  public static final Field<Double> ROUND_TRIPS = number();

  /** By β: ln Z and the energy's moments at warmer temperatures, each with its own diagnostics. */
  public static final Field<Map<Double, Estimate>> CURVE = new Field<>(Map.of());

  /** Set by a method only where ln Z + β E[E] would lose it to rounding. */
  public static final Field<Double> ENTROPY = number();

  /** The share of the mass that may lie on states of a kind that was never drawn. */
  public static final Field<Double> UNSEEN = number();

  public static final Field<Double> PAIR_ERROR = number();
  public static final Field<List<PairTables.Pair>> PAIRS = list();
  public static final Field<List<Double>> EXPECTATION_ERRORS = list();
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
