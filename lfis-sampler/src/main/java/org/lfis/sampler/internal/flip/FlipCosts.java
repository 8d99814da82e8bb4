package org.lfis.sampler.internal.flip;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Collapsed;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.internal.block.CollapsedLayer;

/** Rough costs of a flip, from a model's structure and never from a clock. */
final class FlipCosts {
  /** On so few spins, vectors seldom repay the half second that the JVM takes to compile them. */
  static final int LARGEST_SCALAR = 48;

  private static final int SAMPLED_VARIABLES = 64;

  /** About so many of a flip's patterns have one miss or none, and so change a rate. */
  private static final double CRITICAL_SHARE = 0.4;

  private FlipCosts() {}

  static double degree(IsingModel model) {
    return 2.0 * model.couplingCount() / Math.max(1, model.variableCount());
  }

  static double dense(int size) {
    return 90 + (size > LARGEST_SCALAR ? 0.2 : 1.5) * size;
  }

  static double sparse(IsingModel model) {
    return (100 + 20 * degree(model)) * (model.variableCount() > 100_000 ? 3 : 1);
  }

  static double pairwise(Model model) {
    int values = Models.largestDomain(model);
    double perVariable = model instanceof PottsModel ? 3 + 0.4 * values : 20 + 5.0 * values;
    return 100 + 10 * values + perVariable * model.variableCount();
  }

  /** For a model that {@link WholeTerms#mayFit}. */
  static double terms(Model model) {
    FactorGraph tables = WholeTerms.tablesOf(model);
    List<Factor> factors = tables.factors();
    List<Term> terms = WholeTerms.termsOf(model);
    return mean(
        model,
        variable -> {
          Holders holders = new Holders();
          for (int place : tables.factorsOf(variable)) {
            holders.add(factors.get(place));
          }
          if (model instanceof TermModel own) {
            for (int place : own.termsOf(variable)) {
              holders.add(terms.get(place));
            }
          }
          return holders.cost(model.variableCount());
        });
  }

  /** The terms that hold one variable. */
  private static final class Holders {
    private final Set<Double> paritySizes = new HashSet<>();
    private double patterns;
    private double parities;
    private double parityMembers;

    void add(Factor table) {
      if (WholeTerms.isParity(table)) {
        addParity(table.arity(), WholeTerms.parityWeight(table));
      } else {
        patterns += WholeTerms.patternCount(table);
      }
    }

    void add(Term term) {
      if (term.isParity()) {
        addParity(term.arity(), term.weight());
      } else {
        patterns++;
      }
    }

    private void addParity(int arity, double weight) {
      parities++;
      parityMembers += arity;
      paritySizes.add(Math.abs(weight));
    }

    double cost(int variables) {
      double rates = Math.min(variables, 1 + CRITICAL_SHARE * patterns + parityMembers);
      return 150
          + 12 * patterns
          + 12 * rates
          + (parities == 0
              ? 0
              : Math.min(
                  parities(parityMembers),
                  paritySizes.size() * packedParities(variables, parities / paritySizes.size())));
    }
  }

  /** Of parities with so many variables in all. */
  static double parities(double members) {
    return 2 * members;
  }

  /** Of so many packed parities, whose weights have one size. */
  static double packedParities(int variables, double terms) {
    return variables > Long.SIZE
        ? Double.POSITIVE_INFINITY
        : (20 + 2.5 * variables) * Math.ceil(terms / PackedParities.BLOCK_TERMS);
  }

  static double general(Model model) {
    return 100
        + mean(
            model,
            v ->
                (model instanceof Collapsed
                        ? model.variableCount()
                        : model.neighbours(v).length + 1)
                    * conditional(model, v));
  }

  /** An update reads one conditional, where a flip of the general kernel reads its neighbours'. */
  static double gibbs(Model model) {
    return 40
        + (model instanceof IsingModel ising
            ? 0.1 * degree(ising)
            : 10 + mean(model, variable -> conditional(model, variable)));
  }

  private static double conditional(Model model, int variable) {
    if (model instanceof Collapsed data) {
      return data.updateCost() + 5.0 * model.domainSize(variable);
    }
    double perValue;
    if (model instanceof FactorGraph graph) {
      perValue = 10 + 2 * graph.factorsOf(variable).length;
    } else if (model instanceof TermModel terms) {
      perValue =
          10 + 2 * (terms.tables().factorsOf(variable).length + terms.termsOf(variable).length);
    } else if (model instanceof CollapsedLayer layer) {
      perValue = layer.conditionalCost() / 2;
    } else {
      perValue = model instanceof PottsModel ? 10 : 20 + 5.0 * model.variableCount();
    }
    return 20 + perValue * model.domainSize(variable);
  }

  private static double mean(Model model, IntToDoubleFunction ofVariable) {
    int size = model.variableCount();
    int stride = Math.max(1, size / SAMPLED_VARIABLES);
    double sum = 0;
    int count = 0;
    for (int variable = 0; variable < size; variable += stride, count++) {
      sum += ofVariable.applyAsDouble(variable);
    }
    return sum / Math.max(1, count);
  }
}
