package org.lfis.model.internal.simplify;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;

/**
 * A model with each variable held to some of its values. Variables with one value left are gone,
 * and the other variables and their values are numbered anew, in order.
 */
final class Restriction implements Model {
  private final Model whole;
  private final int[][] kept;
  private final int[] free;
  private final int[] placeOf;

  Restriction(Model whole, int[][] kept) {
    this.whole = whole;
    this.kept = kept;
    free = IntStream.range(0, kept.length).filter(v -> kept[v].length > 1).toArray();
    placeOf = new int[kept.length];
    Arrays.fill(placeOf, -1);
    for (int place = 0; place < free.length; place++) {
      placeOf[free[place]] = place;
    }
  }

  int wholeVariable(int variable) {
    return free[variable];
  }

  int wholeValue(int variable, int value) {
    return kept[free[variable]][value];
  }

  int[] lift(int[] state) {
    int[] lifted = new int[kept.length];
    Arrays.setAll(lifted, v -> kept[v][placeOf[v] < 0 ? 0 : state[placeOf[v]]]);
    return lifted;
  }

  /** A value that was struck out gives way to the first that is left. */
  int[] project(int[] state) {
    return Arrays.stream(free).map(v -> Math.max(0, Ints.indexOf(kept[v], state[v]))).toArray();
  }

  double[][] lift(double[][] marginals) {
    double[][] lifted = new double[kept.length][];
    for (int v = 0; v < kept.length; v++) {
      lifted[v] = new double[whole.domainSize(v)];
      for (int value = 0; value < kept[v].length; value++) {
        lifted[v][kept[v][value]] = placeOf[v] < 0 ? 1 : marginals[placeOf[v]][value];
      }
    }
    return lifted;
  }

  /** The same model as a built-in kind, where the whole one is of such a kind. */
  Model compile() {
    if (whole instanceof IsingModel ising) {
      return compile(ising);
    }
    if (whole instanceof TermModel terms) {
      return compile(terms);
    }
    return Models.asFactorGraph(whole).<Model>map(this::compile).orElse(this);
  }

  private Model compile(IsingModel ising) {
    IsingModel.Builder result = IsingModel.builder(free.length).addOffset(ising.offset());
    for (int i = 0; i < kept.length; i++) {
      double field = ising.field(i);
      int[] neighbours = ising.neighbours(i);
      double[] couplings = ising.couplings(i);
      for (int k = 0; k < neighbours.length; k++) {
        int j = neighbours[k];
        if (placeOf[j] < 0 && (placeOf[i] >= 0 || j < i)) {
          field += couplings[k] * IsingModel.spin(kept[j][0]);
        } else if (placeOf[i] >= 0 && j < i) {
          result.addCoupling(placeOf[i], placeOf[j], couplings[k]);
        }
      }
      if (placeOf[i] < 0) {
        result.addOffset(field * IsingModel.spin(kept[i][0]));
      } else {
        result.addField(placeOf[i], field);
      }
    }
    return result.build();
  }

  private Model compile(TermModel model) {
    TermModel.Builder result = TermModel.builder(compile(model.tables()));
    int[] fixed = lift(new int[free.length]);
    for (Term term : model.terms()) {
      int misses = 0;
      for (int position = 0; position < term.arity(); position++) {
        int variable = term.variable(position);
        misses += placeOf[variable] < 0 ? fixed[variable] ^ term.mark(position) : 0;
      }
      Models.addTerm(result, term, misses, variable -> placeOf[variable]);
    }
    return result.build();
  }

  private FactorGraph compile(FactorGraph graph) {
    FactorGraph.Builder result =
        FactorGraph.builder(Models.domainSizes(this)).addOffset(graph.offset());
    for (Factor factor : graph.factors()) {
      int[] scope = factor.scope();
      int size = Arrays.stream(scope).map(v -> kept[v].length).reduce(1, (a, b) -> a * b);
      double[] energies = new double[size];
      for (int entry = 0; entry < size; entry++) {
        int index = 0;
        for (int position = scope.length - 1, rest = entry; position >= 0; position--) {
          int[] values = kept[scope[position]];
          index += factor.stride(position) * values[rest % values.length];
          rest /= values.length;
        }
        energies[entry] = factor.energy(index);
      }
      result.addEnergies(places(scope), energies);
    }
    return result.build();
  }

  int[] places(int[] variables) {
    return Arrays.stream(variables).map(v -> placeOf[v]).filter(place -> place >= 0).toArray();
  }

  @Override
  public int variableCount() {
    return free.length;
  }

  @Override
  public int domainSize(int variable) {
    return kept[free[variable]].length;
  }

  @Override
  public double energy(int[] state) {
    return whole.energy(lift(state));
  }

  @Override
  public int[] neighbours(int variable) {
    return places(whole.neighbours(free[variable]));
  }

  /**
   * Only a caller's own model gets here or to {@link #newState}; free variables keep all values.
   */
  @Override
  public int[] start(UniformRandomProvider random) {
    int[] state = whole.start(random);
    return Arrays.stream(free).map(v -> state[v]).toArray();
  }

  @Override
  public State newState(int[] values) {
    State state = whole.newState(lift(values));
    return new State() {
      @Override
      public int value(int variable) {
        return state.value(free[variable]);
      }

      @Override
      public void set(int variable, int value) {
        state.set(free[variable], value);
      }

      @Override
      public void localEnergies(int variable, double[] energies) {
        state.localEnergies(free[variable], energies);
      }
    };
  }
}
