package org.lfis.weighting.internal.estimate;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.lfis.model.internal.math.Maths;

/** What a method found, with its diagnostics. Immutable: nobody changes a value once it is in. */
public final class Estimate {
  private final Basis basis;
  private final Map<Field<?>, Object> values;

  private Estimate(Basis basis, Map<Field<?>, Object> values) {
    this.basis = basis;
    this.values = values;
  }

  /** An estimate that holds nothing yet. */
  public static Estimate of(Basis basis) {
    return new Estimate(basis, Map.of());
  }

  public static Estimate exactLogZ(double logZ) {
    return of(Basis.EXACT).with(Field.LOG_Z, new Measured(logZ, 0));
  }

  /** The exact answer for a model with no variable, whose one state is allowed. */
  public static Estimate ofOnlyState(Draw only, double beta) {
    return exactLogZ(Maths.logWeight(beta, only.energy()))
        .with(Field.SAMPLES, List.of(only))
        .with(Field.MARGINALS, Tables.of(new double[0][]))
        .with(Field.PAIRS, Tables.of(List.of()))
        .with(Field.MEAN_ENERGY, Measured.of(only.energy()))
        .with(Field.ENERGY_VARIANCE, Measured.of(0));
  }

  /** The proven best states, lowest first. */
  public static Estimate optimum(List<Draw> best) {
    return of(Basis.EXACT)
        .with(Field.BEST_STATES, best)
        .with(Field.MEAN_ENERGY, Measured.of(best.get(0).energy()));
  }

  public Basis basis() {
    return basis;
  }

  @SuppressWarnings("unchecked") // Only with() puts a value in, and under a field of its type.
  public <T> T get(Field<T> field) {
    return (T) values.getOrDefault(field, field.absent);
  }

  public double get(Field<Double> field, double otherwise) {
    return has(field) ? get(field) : otherwise;
  }

  public double value(Field<Measured> field) {
    return get(field).value();
  }

  public double value(Field<Measured> field, double otherwise) {
    return has(field) ? value(field) : otherwise;
  }

  public double error(Field<Measured> field) {
    return get(field).error();
  }

  public double error(Field<Measured> field, double otherwise) {
    return get(field).errorOr(otherwise);
  }

  public boolean has(Field<?> field) {
    Object held = values.get(field);
    return held instanceof Measured measured
        ? !Double.isNaN(measured.value())
        : held instanceof Double number ? !number.isNaN() : held != null;
  }

  public Estimate restingOn(Basis other) {
    return new Estimate(other, values);
  }

  /** Changes a value that it holds. */
  public <T> Estimate map(Field<T> field, UnaryOperator<T> change) {
    return has(field) ? with(field, change.apply(get(field))) : this;
  }

  public <T> Estimate with(Field<T> field, T value) {
    Map<Field<?>, Object> changed = new HashMap<>(values);
    changed.put(field, value);
    return new Estimate(basis, changed);
  }

  /** Fills in a value unless it is known already. */
  public <T> Estimate orElse(Field<T> field, T value) {
    return has(field) ? this : with(field, value);
  }

  public <T> Estimate without(Field<T> field) {
    Map<Field<?>, Object> changed = new HashMap<>(values);
    changed.remove(field);
    return new Estimate(basis, changed);
  }

  public Estimate note(String sentence) {
    return append(Field.NOTES, sentence);
  }

  public Estimate diagnosed(Diagnostic diagnostic) {
    return append(Field.DIAGNOSTICS, diagnostic);
  }

  public Estimate diagnosedIf(boolean condition, Diagnostic diagnostic) {
    return condition ? diagnosed(diagnostic) : this;
  }

  private <E> Estimate append(Field<List<E>> field, E element) {
    return with(field, ImmutableList.<E>builder().addAll(get(field)).add(element).build());
  }

  /** Whether Z is proven to be 0. */
  public boolean isImpossible() {
    return basis == Basis.EXACT && value(Field.LOG_Z) == Double.NEGATIVE_INFINITY;
  }

  /** The same change to this estimate and to each point of its curve, which is told its β. */
  public Estimate everywhere(double beta, BiFunction<Double, Estimate, Estimate> change) {
    return change
        .apply(beta, this)
        .map(Field.CURVE, curve -> new TreeMap<>(Maps.transformEntries(curve, change::apply)));
  }
}
