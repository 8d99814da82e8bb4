package org.lfis.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.checkIndex;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lfis.model.internal.pairs.ExactSum;
import org.lfis.model.internal.pairs.Magnitudes;
import org.lfis.model.internal.pairs.Values;

/** A sum of energy tables over variables with any domain sizes: E(x) = offset + Σ factors. */
public final class FactorGraph implements Model {
  private final int[] domainSizes;
  private final double offset;
  private final Factor[] factors;
  // For each variable, the factors that hold it and its stride in each.
  private final int[] incidenceStart;
  private final int[] incidentFactor;
  private final int[] incidentStride;
  private final boolean sumsExactly;

  private FactorGraph(Builder builder) {
    domainSizes = builder.domainSizes;
    offset = builder.offset();
    factors = builder.factors();
    sumsExactly = magnitudes().absorb();
    incidenceStart = new int[domainSizes.length + 1];
    for (Factor factor : factors) {
      for (int position = 0; position < factor.arity(); position++) {
        incidenceStart[factor.variable(position) + 1]++;
      }
    }
    for (int variable = 0; variable < domainSizes.length; variable++) {
      incidenceStart[variable + 1] += incidenceStart[variable];
    }
    incidentFactor = new int[incidenceStart[domainSizes.length]];
    incidentStride = new int[incidentFactor.length];
    int[] next = incidenceStart.clone();
    for (int index = 0; index < factors.length; index++) {
      for (int position = 0; position < factors[index].arity(); position++) {
        int slot = next[factors[index].variable(position)]++;
        incidentFactor[slot] = index;
        incidentStride[slot] = factors[index].stride(position);
      }
    }
  }

  Magnitudes magnitudes() {
    Magnitudes magnitudes = new Magnitudes();
    for (Factor factor : factors) {
      factor.noteIn(magnitudes);
    }
    return magnitudes;
  }

  /** A builder that starts with all of this model. */
  Builder toBuilder() {
    Builder builder = new Builder(domainSizes).addOffset(offset);
    builder.factors.addAll(factors());
    return builder;
  }

  /** Starts a model with these domain sizes and no factors. */
  public static Builder builder(int... domainSizes) {
    return new Builder(domainSizes);
  }

  /** Returns the constant term. It is positive infinity when a factor of no variables is 0. */
  public double offset() {
    return offset;
  }

  /** Returns an unmodifiable copy of the list of factors, each with at least one variable. */
  public List<Factor> factors() {
    return ImmutableList.copyOf(factors);
  }

  /** Returns the places in {@link #factors} of the factors that hold a variable, ascending. */
  public int[] factorsOf(int variable) {
    return Arrays.copyOfRange(
        incidentFactor, incidenceStart[variable], incidenceStart[variable + 1]);
  }

  @Override
  public int variableCount() {
    return domainSizes.length;
  }

  @Override
  public int domainSize(int variable) {
    return domainSizes[variable];
  }

  @Override
  public double energy(int[] state) {
    if (sumsExactly) {
      return exactEnergy(state).value();
    }
    Values.check(state, domainSizes);
    double sum = 0;
    for (Factor factor : factors) {
      sum += factor.energy(factor.indexOf(state));
    }
    return offset + sum;
  }

  ExactSum exactEnergy(int[] state) {
    Values.check(state, domainSizes);
    ExactSum sum = new ExactSum().add(offset);
    for (Factor factor : factors) {
      sum.add(factor.energy(factor.indexOf(state)));
    }
    return sum;
  }

  @Override
  public boolean hasInterchangeableValues() {
    return Symmetries.hold(this);
  }

  @Override
  public int[] neighbours(int variable) {
    return Arrays.stream(factorsOf(variable))
        .flatMap(index -> Arrays.stream(factors[index].scope()))
        .filter(other -> other != variable)
        .sorted()
        .distinct()
        .toArray();
  }

  @Override
  public State newState(int[] values) {
    return new IndexState(values);
  }

  /** Keeps each factor's current table index. */
  final class IndexState implements State {
    private final int[] values;
    private final int[] indices = new int[factors.length];

    IndexState(int[] start) {
      Values.check(start, domainSizes);
      values = start.clone();
      Arrays.setAll(indices, index -> factors[index].indexOf(values));
    }

    @Override
    public int value(int variable) {
      return values[variable];
    }

    @Override
    public void set(int variable, int value) {
      Values.checkOne(variable, value, domainSizes[variable]);
      int step = value - values[variable];
      values[variable] = value;
      for (int k = incidenceStart[variable]; k < incidenceStart[variable + 1]; k++) {
        indices[incidentFactor[k]] += step * incidentStride[k];
      }
    }

    @Override
    public void localEnergies(int variable, double[] energies) {
      int size = domainSizes[variable];
      if (sumsExactly) {
        for (int value = 0; value < size; value++) {
          energies[value] = exactChange(variable, value).value();
        }
        return;
      }
      Arrays.fill(energies, 0, size, 0);
      for (int k = incidenceStart[variable]; k < incidenceStart[variable + 1]; k++) {
        Factor factor = factors[incidentFactor[k]];
        int stride = incidentStride[k];
        int base = indices[incidentFactor[k]] - values[variable] * stride;
        for (int value = 0; value < size; value++) {
          energies[value] += factor.energy(base + value * stride);
        }
      }
    }

    ExactSum exactChange(int variable, int value) {
      ExactSum change = new ExactSum();
      for (int k = incidenceStart[variable]; k < incidenceStart[variable + 1]; k++) {
        Factor factor = factors[incidentFactor[k]];
        int index = indices[incidentFactor[k]];
        change.addChange(
            factor.energy(index),
            factor.energy(index + (value - values[variable]) * incidentStride[k]));
      }
      return change;
    }
  }

  /** Collects factors. The arrays passed in are copied. */
  public static final class Builder {
    private final int[] domainSizes;
    private final List<Factor> factors = new ArrayList<>();
    private final Magnitudes constants = new Magnitudes();
    private final ExactSum exactOffset = new ExactSum();
    private double offset;

    private Builder(int[] domainSizes) {
      this.domainSizes = domainSizes.clone();
      for (int size : domainSizes) {
        checkArgument(size >= 1, "a domain needs at least one value, not %s", size);
      }
    }

    /** Adds a constant energy. */
    public Builder addOffset(double constant) {
      offset += checkEnergy(constant);
      constants.add(constant);
      exactOffset.add(constant);
      return this;
    }

    private double offset() {
      return constants.absorb() ? exactOffset.value() : offset;
    }

    /** Small constants that a large offset has no digits for become a constant table. */
    private Factor[] factors() {
      List<Factor> all = new ArrayList<>(factors);
      if (constants.absorb() && exactOffset.remainder() != 0 && domainSizes.length > 0) {
        double[] remainder = new double[domainSizes[0]];
        Arrays.fill(remainder, exactOffset.remainder());
        all.add(new Factor(new int[] {0}, new int[] {1}, remainder));
      }
      return all.toArray(Factor[]::new);
    }

    /** Adds a table of finite, non-negative weights; the last scope variable changes fastest. */
    public Builder addWeights(int[] scope, double... weights) {
      double[] energies = new double[weights.length];
      for (int index = 0; index < weights.length; index++) {
        checkArgument(
            weights[index] >= 0 && Double.isFinite(weights[index]),
            "a weight must be finite and not negative");
        energies[index] = 0 - StrictMath.log(weights[index]);
      }
      return addEnergies(scope, energies);
    }

    /** Adds a table of energies, finite or +∞; the last scope variable changes fastest. */
    public Builder addEnergies(int[] scope, double... energies) {
      int[] strides = new int[scope.length];
      long size = 1;
      for (int position = scope.length - 1; position >= 0 && size <= energies.length; position--) {
        strides[position] = (int) size;
        size *= domainSizes[checkIndex(scope[position], domainSizes.length)];
        for (int later = position + 1; later < scope.length; later++) {
          checkArgument(scope[later] != scope[position], "variable %s is repeated", scope[later]);
        }
      }
      checkArgument(size == energies.length, "%s entries do not fit the scope", energies.length);
      for (double energy : energies) {
        checkEnergy(energy);
      }
      if (scope.length == 0) {
        return addOffset(energies[0]);
      }
      factors.add(new Factor(scope.clone(), strides, energies.clone()));
      return this;
    }

    private static double checkEnergy(double energy) {
      checkArgument(energy > Double.NEGATIVE_INFINITY, "an energy cannot be NaN or -Infinity");
      return energy;
    }

    /** Returns the model. */
    public FactorGraph build() {
      return new FactorGraph(this);
    }
  }
}
