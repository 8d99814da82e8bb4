package org.lfis.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.checkIndex;
import static org.lfis.model.internal.pairs.PairList.checkFinite;

import java.util.Arrays;
import org.lfis.model.internal.pairs.ExactSum;
import org.lfis.model.internal.pairs.Magnitudes;
import org.lfis.model.internal.pairs.PairList;
import org.lfis.model.internal.pairs.SparseCouplings;
import org.lfis.model.internal.pairs.Values;

/**
 * A q-state Potts model: E(x) = offset + Σ hᵢ(xᵢ) + Σ<sub>i&lt;j</sub> Jᵢⱼ [xᵢ = xⱼ], with no
 * leading minus, so a negative coupling favours agreement.
 */
public final class PottsModel implements Model {
  private final int states;
  private final double offset;
  private final double[] fields;
  private final SparseCouplings couplings;
  private final boolean sumsExactly;

  private PottsModel(Builder builder) {
    states = builder.states;
    offset = builder.offset;
    fields = builder.fields.clone();
    couplings = builder.pairs.toSparse();
    sumsExactly = Magnitudes.ofPairs(fields, couplings::weights, fields.length / states).absorb();
  }

  /** Starts a model of that many variables with q states each, and every coefficient 0. */
  public static Builder builder(int variables, int states) {
    return new Builder(variables, states);
  }

  /** Returns q. */
  public int states() {
    return states;
  }

  /** Returns the constant term. */
  public double offset() {
    return offset;
  }

  /** Returns hᵢ(value). */
  public double field(int variable, int value) {
    return fields[variable * states + checkIndex(value, states)];
  }

  /** Returns a copy of a variable's couplings, in the order of its {@link #neighbours}. */
  public double[] couplings(int variable) {
    return couplings.weights(variable);
  }

  @Override
  public int[] neighbours(int variable) {
    return couplings.neighbours(variable);
  }

  @Override
  public int variableCount() {
    return fields.length / states;
  }

  @Override
  public int domainSize(int variable) {
    return states;
  }

  @Override
  public boolean hasInterchangeableValues() {
    return Arrays.stream(fields).allMatch(field -> field == 0);
  }

  @Override
  public double energy(int[] state) {
    Values.check(state, variableCount(), states);
    if (sumsExactly) {
      return exactEnergy(state);
    }
    int[] start = couplings.start();
    int[] column = couplings.column();
    double sum = 0;
    for (int i = 0; i < variableCount(); i++) {
      sum += fields[i * states + state[i]];
      for (int k = start[i]; k < start[i + 1] && column[k] < i; k++) {
        sum += state[column[k]] == state[i] ? couplings.weight()[k] : 0;
      }
    }
    return offset + sum;
  }

  private double exactEnergy(int[] state) {
    ExactSum sum = new ExactSum().add(offset);
    for (int i = 0; i < state.length; i++) {
      sum.add(field(i, state[i]));
      for (int k = couplings.start()[i]; k < couplings.start()[i + 1]; k++) {
        int other = couplings.column()[k];
        sum.add(other < i && state[other] == state[i] ? couplings.weight()[k] : 0);
      }
    }
    return sum.value();
  }

  @Override
  public State newState(int[] values) {
    Values.check(values, variableCount(), states);
    return new FieldState(values);
  }

  /** Keeps the local energy of every value of every variable; a flip touches two a neighbour. */
  private final class FieldState implements State {
    private final int[] values;
    private final double[] local = fields.clone();

    FieldState(int[] start) {
      values = start.clone();
      for (int i = 0; i < values.length; i++) {
        spread(i, 1);
      }
    }

    private void spread(int variable, double sign) {
      for (int k = couplings.start()[variable]; k < couplings.start()[variable + 1]; k++) {
        local[couplings.column()[k] * states + values[variable]] += sign * couplings.weight()[k];
      }
    }

    @Override
    public int value(int variable) {
      return values[variable];
    }

    @Override
    public void set(int variable, int value) {
      if (values[variable] != value) {
        Values.checkOne(variable, value, states);
        spread(variable, -1);
        values[variable] = value;
        spread(variable, 1);
      }
    }

    @Override
    public void localEnergies(int variable, double[] energies) {
      System.arraycopy(local, variable * states, energies, 0, states);
    }
  }

  /** Collects finite terms. Terms on the same variables add. */
  public static final class Builder {
    private final int states;
    private final PairList pairs;
    private final double[] fields;
    private double offset;

    private Builder(int variables, int states) {
      checkArgument(states >= 1, "a Potts variable needs at least one state, not %s", states);
      this.states = states;
      pairs = new PairList(variables);
      fields = new double[Math.multiplyExact(variables, states)];
    }

    /** Adds a constant. */
    public Builder addOffset(double constant) {
      offset += checkFinite(constant);
      return this;
    }

    /** Adds h [xᵢ = value]. */
    public Builder addField(int i, int value, double h) {
      fields[i * states + checkIndex(value, states)] += checkFinite(h);
      return this;
    }

    /** Adds J [xᵢ = xⱼ], for i ≠ j. */
    public Builder addCoupling(int i, int j, double coupling) {
      pairs.add(i, j, coupling);
      return this;
    }

    /** Returns the model. */
    public PottsModel build() {
      return new PottsModel(this);
    }
  }
}
