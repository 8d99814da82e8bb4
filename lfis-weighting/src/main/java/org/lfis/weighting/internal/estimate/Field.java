package org.lfis.weighting.internal.estimate;

import java.util.List;
import java.util.Map;
import org.lfis.model.internal.tables.PairTables;

/**
 * One thing that an {@link Estimate} may hold. A value and its error are one field, so neither can
 * outlive the other.
 */
public final class Field<T> {
  public static final Field<Measured> LOG_Z = measured();
  public static final Field<Measured> MEAN_ENERGY = measured();
  public static final Field<Measured> ENERGY_VARIANCE = measured();

  /** Set by a method only where it knows better than ln Z + β E[E], with their errors added. */
  public static final Field<Measured> ENTROPY = measured();

  public static final Field<Tables<double[][]>> MARGINALS = new Field<>(Tables.of(new double[0][]));
  public static final Field<Tables<List<PairTables.Pair>>> PAIRS =
      new Field<>(Tables.of(List.of()));
  public static final Field<List<Measured>> EXPECTATIONS = list();

  /** Proven bounds on ln Z, and on the least energy. */
  public static final Field<Double> LOG_Z_LOWER = number();

  public static final Field<Double> LOG_Z_UPPER = number();
  public static final Field<Double> ENERGY_LOWER = number();

  public static final Field<List<Draw>> SAMPLES = list();

  /** The standard error of an average over the samples, over its function's standard deviation. */
  public static final Field<Double> NOISE = number();

  /** The share of the mass that may lie on states of a kind that was never drawn. */
  public static final Field<Double> UNSEEN = number();

  public static final Field<List<Draw>> BEST_STATES = list();
  public static final Field<Double> EFFECTIVE_SIZE = number();
  public static final Field<Double> SELF_SHARE = number();

  /**
   * How often a replica of parallel tempering went from the warmest rung to the coldest and back.
   */
  public static final Field<Double> ROUND_TRIPS = number();

  public static final Field<Long> UPDATES = new Field<>(0L);

  /** By β: ln Z and the energy's moments at warmer temperatures, each with its own diagnostics. */
  public static final Field<Map<Double, Estimate>> CURVE = new Field<>(Map.of());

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

  private static Field<Measured> measured() {
    return new Field<>(Measured.NONE);
  }

  private static Field<Double> number() {
    return new Field<>(Double.NaN);
  }

  private static <E> Field<List<E>> list() {
    return new Field<>(List.of());
  }
}
