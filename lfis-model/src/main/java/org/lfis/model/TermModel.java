package org.lfis.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.checkIndex;
import static org.lfis.model.internal.pairs.PairList.checkFinite;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.internal.pairs.ExactSum;
import org.lfis.model.internal.pairs.Magnitudes;

/**
 * Clauses and products of any length over two-valued variables, beside ordinary tables: E(x) =
 * tables + Σ terms. A term costs memory in its length, and a flip costs the number of terms that
 * hold the variable. Value 1 is true, bit 1 and spin +1. No weight is too small beside another.
 *
 * <pre>{@code
 * Model model =
 *     TermModel.builder(4)
 *         .addClause(new int[] {0, 1}, new int[] {3}) // x0 or x1 or not x3
 *         .addSpinProduct(-0.5, 0, 1, 2, 3)
 *         .build();
 * }</pre>
 */
public final class TermModel implements Model {
  private final FactorGraph tables;
  private final Term[] terms;
  // For each variable, twice the place of each term that holds it, plus its mark there.
  private final int[] incidenceStart;
  private final int[] incidence;
  private final boolean sumsExactly;

  private TermModel(FactorGraph tables, Term[] terms) {
    this.tables = tables;
    this.terms = terms;
    incidenceStart = new int[tables.variableCount() + 1];
    Magnitudes magnitudes = tables.magnitudes();
    for (Term term : terms) {
      magnitudes.addTable(new double[] {term.weight()}, term.arity() == 1);
    }
    sumsExactly = magnitudes.absorb();
    for (Term term : terms) {
      for (int position = 0; position < term.arity(); position++) {
        incidenceStart[term.variable(position) + 1]++;
      }
    }
    for (int variable = 0; variable < tables.variableCount(); variable++) {
      incidenceStart[variable + 1] += incidenceStart[variable];
    }
    incidence = new int[incidenceStart[tables.variableCount()]];
    int[] next = incidenceStart.clone();
    for (int index = 0; index < terms.length; index++) {
      for (int position = 0; position < terms[index].arity(); position++) {
        incidence[next[terms[index].variable(position)]++] =
            2 * index + terms[index].mark(position);
      }
    }
  }

  /** Starts a model of that many two-valued variables, with no terms. */
  public static Builder builder(int variables) {
    checkArgument(variables >= 0, "the variable count is negative: %s", variables);
    int[] sizes = new int[variables];
    Arrays.fill(sizes, 2);
    return builder(FactorGraph.builder(sizes).build());
  }

  /** Starts a model with the variables, tables and offset of a factor graph. */
  public static Builder builder(FactorGraph tables) {
    return new Builder(tables);
  }

  /** Returns all of the model but its {@link #terms}: the tables and the whole offset. */
  public FactorGraph tables() {
    return tables;
  }

  /** Returns an unmodifiable copy of the list of terms. */
  public List<Term> terms() {
    return ImmutableList.copyOf(terms);
  }

  /** Returns the places in {@link #terms} of the terms that hold a variable, ascending. */
  public int[] termsOf(int variable) {
    int[] places = new int[incidenceStart[variable + 1] - incidenceStart[variable]];
    Arrays.setAll(places, k -> incidence[incidenceStart[variable] + k] >> 1);
    return places;
  }

  @Override
  public int variableCount() {
    return tables.variableCount();
  }

  @Override
  public int domainSize(int variable) {
    return tables.domainSize(variable);
  }

  @Override
  public double energy(int[] state) {
    if (sumsExactly) {
      ExactSum exact = tables.exactEnergy(state);
      Arrays.stream(terms).forEach(term -> exact.add(term.energy(term.misses(state))));
      return exact.value();
    }
    double sum = tables.energy(state);
    for (Term term : terms) {
      sum += term.energy(term.misses(state));
    }
    return sum;
  }

  @Override
  public boolean hasInterchangeableValues() {
    return Symmetries.hold(this);
  }

  @Override
  public int[] neighbours(int variable) {
    IntStream inTerms =
        Arrays.stream(termsOf(variable))
            .flatMap(index -> IntStream.range(0, terms[index].arity()).map(terms[index]::variable));
    int[] all = IntStream.concat(Arrays.stream(tables.neighbours(variable)), inTerms).toArray();
    Arrays.sort(all);
    return IntStream.range(0, all.length)
        .filter(at -> all[at] != variable && (at == 0 || all[at] != all[at - 1]))
        .map(at -> all[at])
        .toArray();
  }

  @Override
  public State newState(int[] values) {
    return new CountingState(values);
  }

  /** Keeps each term's count of misses. */
  private final class CountingState implements State {
    private final FactorGraph.IndexState tabled;
    private final int[] misses = new int[terms.length];

    CountingState(int[] start) {
      tabled = tables.new IndexState(start);
      Arrays.setAll(misses, index -> terms[index].misses(start));
    }

    @Override
    public int value(int variable) {
      return tabled.value(variable);
    }

    @Override
    public void set(int variable, int value) {
      if (tabled.value(variable) != value) {
        tabled.set(variable, value);
        for (int k = incidenceStart[variable]; k < incidenceStart[variable + 1]; k++) {
          misses[incidence[k] >> 1] += 2 * ((incidence[k] ^ value) & 1) - 1;
        }
      }
    }

    @Override
    public void localEnergies(int variable, double[] energies) {
      if (sumsExactly) {
        for (int value = 0; value < domainSize(variable); value++) {
          energies[value] = exactChange(variable, value);
        }
        return;
      }
      tabled.localEnergies(variable, energies);
      int value = tabled.value(variable);
      for (int k = incidenceStart[variable]; k < incidenceStart[variable + 1]; k++) {
        Term term = terms[incidence[k] >> 1];
        int mark = incidence[k] & 1;
        int others = misses[incidence[k] >> 1] - (mark ^ value);
        energies[0] += term.energy(others + mark);
        energies[1] += term.energy(others + 1 - mark);
      }
    }

    private double exactChange(int variable, int value) {
      ExactSum change = tabled.exactChange(variable, value);
      for (int k = incidenceStart[variable]; k < incidenceStart[variable + 1]; k++) {
        Term term = terms[incidence[k] >> 1];
        int now = misses[incidence[k] >> 1];
        int step = ((incidence[k] ^ value) & 1) - ((incidence[k] ^ value(variable)) & 1);
        change.addChange(term.energy(now), term.energy(now + step));
      }
      return change.value();
    }
  }

  /** Collects terms over two-valued variables. A variable may be repeated within a term. */
  public static final class Builder {
    private final FactorGraph tables;
    private final List<Term> terms = new ArrayList<>();
    private final FactorGraph.Builder withConstants;

    private Builder(FactorGraph tables) {
      this.tables = tables;
      withConstants = tables.toBuilder();
    }

    /** Forbids the states in which every positive variable is 0 and every negative one is 1. */
    public Builder addClause(int[] positive, int[] negative) {
      return addClause(Double.POSITIVE_INFINITY, positive, negative);
    }

    /**
     * Adds a cost, finite or +∞, where every positive variable is 0 and every negative one is 1.
     */
    public Builder addClause(double cost, int[] positive, int[] negative) {
      checkArgument(cost > Double.NEGATIVE_INFINITY, "a cost cannot be NaN or -Infinity");
      int[] marks = sortedMarks(positive, negative);
      int kept = 0;
      for (int mark : marks) {
        if (kept == 0 || marks[kept - 1] >> 1 != mark >> 1) {
          marks[kept++] = mark;
        } else if (marks[kept - 1] != mark) {
          return this; // "x or not x" is never false.
        }
      }
      return add(false, cost, Arrays.copyOf(marks, kept));
    }

    /** Adds c Π xᵢ over x in {0, 1}; with no variable that is a constant. */
    public Builder addBitProduct(double coefficient, int... variables) {
      return addClause(checkFinite(coefficient), new int[0], variables);
    }

    /** Adds c Π sᵢ over s in {-1, +1}; with no variable that is a constant. */
    public Builder addSpinProduct(double coefficient, int... variables) {
      int[] marks = sortedMarks(new int[0], variables);
      int kept = 0;
      for (int mark : marks) {
        if (kept > 0 && marks[kept - 1] == mark) {
          kept--;
        } else {
          marks[kept++] = mark;
        }
      }
      return add(true, checkFinite(coefficient), Arrays.copyOf(marks, kept));
    }

    private int[] sortedMarks(int[] zeros, int[] ones) {
      int[] marks = Ints.concat(zeros, ones);
      for (int position = 0; position < marks.length; position++) {
        int variable = checkIndex(marks[position], tables.variableCount());
        checkArgument(tables.domainSize(variable) == 2, "variable %s is not two-valued", variable);
        marks[position] = 2 * variable + (position < zeros.length ? 0 : 1);
      }
      Arrays.sort(marks);
      return marks;
    }

    private Builder add(boolean parity, double weight, int[] marks) {
      if (marks.length == 0) {
        withConstants.addOffset(weight);
      } else if (weight != 0) {
        terms.add(new Term(parity, weight, marks));
      }
      return this;
    }

    /** Returns the model. */
    public TermModel build() {
      return new TermModel(withConstants.build(), terms.toArray(Term[]::new));
    }
  }
}
