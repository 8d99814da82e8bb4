package org.lfis.model;

import static com.google.common.base.Preconditions.checkArgument;
import static org.lfis.model.internal.pairs.PairList.checkFinite;

import java.util.Arrays;
import org.lfis.model.internal.pairs.Couplings;
import org.lfis.model.internal.pairs.DenseCouplings;
import org.lfis.model.internal.pairs.ExactSum;
import org.lfis.model.internal.pairs.Magnitudes;
import org.lfis.model.internal.pairs.PairList;
import org.lfis.model.internal.pairs.Values;

/**
 * A binary pairwise model in spin form: E(s) = offset + Σ hᵢ sᵢ + Σ<sub>i&lt;j</sub> Jᵢⱼ sᵢ sⱼ,
 * with no leading minus. Value 0 is spin -1 and value 1 is spin +1. A QUBO is the same model
 * through x = (s + 1) / 2, and the builder takes terms of either form.
 */
public final class IsingModel implements Model {
  private final double offset;
  private final double[] fields;
  private final Couplings couplings;
  private final boolean sumsExactly;

  private IsingModel(double offset, double[] fields, Couplings couplings) {
    this.offset = offset;
    this.fields = fields;
    this.couplings = couplings;
    sumsExactly = Magnitudes.ofPairs(fields, couplings::weights, fields.length).absorb();
  }

  /** Starts a model of that many variables, with every coefficient 0. */
  public static Builder builder(int variables) {
    return new Builder(variables);
  }

  /** Returns the spin, -1 or +1, that a value 0 or 1 stands for. */
  public static int spin(int value) {
    return 2 * value - 1;
  }

  /** Returns the constant term. */
  public double offset() {
    return offset;
  }

  /** Returns hᵢ. */
  public double field(int variable) {
    return fields[variable];
  }

  /** Returns a copy of a variable's couplings, in the order of its {@link #neighbours}. */
  public double[] couplings(int variable) {
    return couplings.weights(variable);
  }

  /** Returns the number of pairs whose coupling is not 0. */
  public long couplingCount() {
    return couplings.count();
  }

  /** Returns whether so many pairs are coupled that the model is stored as a full matrix. */
  public boolean isDense() {
    return couplings instanceof DenseCouplings;
  }

  @Override
  public int[] neighbours(int variable) {
    return couplings.neighbours(variable);
  }

  @Override
  public int variableCount() {
    return fields.length;
  }

  @Override
  public int domainSize(int variable) {
    return 2;
  }

  @Override
  public boolean hasInterchangeableValues() {
    return Arrays.stream(fields).allMatch(field -> field == 0);
  }

  @Override
  public double energy(int[] state) {
    Values.check(state, fields.length, 2);
    if (sumsExactly) {
      return exactEnergy(state);
    }
    double sum = 0;
    for (int i = 0; i < fields.length; i++) {
      sum += spin(state[i]) * (fields[i] + couplings.lowerSpinSum(i, state));
    }
    return offset + sum;
  }

  private double exactEnergy(int[] state) {
    ExactSum sum = new ExactSum().add(offset);
    for (int i = 0; i < fields.length; i++) {
      sum.add(spin(state[i]) * fields[i]);
      int[] others = neighbours(i);
      double[] weights = couplings(i);
      for (int k = 0; k < others.length && others[k] < i; k++) {
        sum.add(state[others[k]] == state[i] ? weights[k] : -weights[k]);
      }
    }
    return sum.value();
  }

  @Override
  public State newState(int[] values) {
    Values.check(values, fields.length, 2);
    return new FieldState(values);
  }

  /** Keeps each spin's local field, so that a flip costs one row. */
  private final class FieldState implements State {
    private final int[] values;
    private final double[] localFields = fields.clone();

    FieldState(int[] start) {
      values = start.clone();
      for (int i = 0; i < values.length; i++) {
        couplings.addRow(i, spin(values[i]), localFields);
      }
    }

    @Override
    public int value(int variable) {
      return values[variable];
    }

    @Override
    public void set(int variable, int value) {
      if (values[variable] != value) {
        Values.checkOne(variable, value, 2);
        values[variable] = value;
        couplings.addRow(variable, 2 * spin(value), localFields);
      }
    }

    @Override
    public void localEnergies(int variable, double[] energies) {
      energies[0] = -localFields[variable];
      energies[1] = localFields[variable];
    }
  }

  /** Collects finite terms. Terms on the same variables add. */
  public static final class Builder {
    private final PairList pairs;
    private final double[] fields;
    private final Magnitudes magnitudes = new Magnitudes();
    private double offset;
    private boolean hasQuboTerms;

    private Builder(int variables) {
      pairs = new PairList(variables);
      fields = new double[variables];
    }

    /** Adds a constant. */
    public Builder addOffset(double constant) {
      offset += checkFinite(constant);
      magnitudes.addConstant(constant);
      return this;
    }

    /** Adds h sᵢ. */
    public Builder addField(int i, double h) {
      fields[i] += checkFinite(h);
      magnitudes.add(h);
      return this;
    }

    /** Adds J sᵢ sⱼ, for i ≠ j. */
    public Builder addCoupling(int i, int j, double coupling) {
      pairs.add(i, j, coupling);
      magnitudes.add(coupling);
      return this;
    }

    /** Adds Q xᵢ xⱼ over x in {0, 1}; with i = j that is the linear term Q xᵢ. */
    public Builder addQuboTerm(int i, int j, double q) {
      double part = checkFinite(q) / (i == j ? 2 : 4);
      if (i != j) {
        pairs.add(i, j, part);
        fields[j] += part;
      }
      fields[i] += part;
      offset += part;
      magnitudes.addQubo(q, i == j);
      hasQuboTerms = true;
      return this;
    }

    /**
     * Returns the model.
     *
     * @throws IllegalArgumentException if QUBO terms lie so far apart, as 1e13 and 1e-4 do, that
     *     the spin form would lose the small ones. {@link TermModel} holds any range
     */
    public IsingModel build() {
      checkArgument(
          !(hasQuboTerms && magnitudes.absorb()),
          "in spin form the large QUBO terms would absorb the small ones;"
              + " use TermModel.Builder.addBitProduct, which keeps them apart");
      return new IsingModel(offset, fields.clone(), pairs.toCouplings());
    }
  }
}
