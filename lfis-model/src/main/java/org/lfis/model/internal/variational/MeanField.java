package org.lfis.model.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Adjacency;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;

/**
 * Proven lower bounds on ln Z: the entropy of a product distribution less β times its mean energy.
 * Started at a mode, the distribution comes to hold much of that valley's mass. Immutable.
 */
public abstract class MeanField {
  private static final double SETTLED = 1e-9;

  private final int[] sizes;

  private MeanField(Model model) {
    sizes = Models.domainSizes(model);
  }

  /** Empty for a model whose terms are no tables. */
  public static Optional<MeanField> of(Model model) {
    return model instanceof IsingModel ising
        ? Optional.of(new OfSpins(ising))
        : Models.asFactorGraph(model).map(OfTables::new);
  }

  /** Writes the mean energy of a variable's terms at each of its values, given the others' odds. */
  abstract void localEnergies(int variable, double[][] odds, double[] energies);

  abstract double meanEnergy(double[][] odds);

  /** The bound after one to so many sweeps of coordinate ascent from an allowed state. */
  public final double logBound(int[] start, double beta, int sweeps, BooleanSupplier stop) {
    double[][] odds = new double[sizes.length][];
    for (int variable = 0; variable < sizes.length; variable++) {
      odds[variable] = new double[sizes[variable]];
      odds[variable][start[variable]] = 1;
    }
    double[] energies = new double[Arrays.stream(sizes).max().orElse(0)];
    double change = 1;
    for (int sweep = 0; sweep < sweeps && change > SETTLED; sweep++) {
      if (sweep > 0 && stop.getAsBoolean()) {
        break;
      }
      change = 0;
      for (int variable = 0; variable < sizes.length; variable++) {
        localEnergies(variable, odds, energies);
        change = Math.max(change, update(odds[variable], energies, beta));
      }
    }
    double entropy = 0;
    for (double[] own : odds) {
      for (double chance : own) {
        entropy -= chance > 0 ? chance * Maths.log(chance) : 0;
      }
    }
    return entropy + Maths.logWeight(beta, meanEnergy(odds));
  }

  private static double update(double[] odds, double[] energies, double beta) {
    double least = energies[0];
    for (int value = 1; value < odds.length; value++) {
      least = Math.min(least, energies[value]);
    }
    double total = 0;
    for (int value = 0; value < odds.length; value++) {
      energies[value] = Maths.exp(Maths.logWeight(beta, energies[value] - least));
      total += energies[value];
    }
    double change = 0;
    for (int value = 0; value < odds.length && total > 0; value++) {
      change = Math.max(change, Math.abs(energies[value] / total - odds[value]));
      odds[value] = energies[value] / total;
    }
    return change;
  }

  private static final class OfSpins extends MeanField {
    private final IsingModel model;
    private final Adjacency rows;

    OfSpins(IsingModel model) {
      super(model);
      this.model = model;
      rows = Adjacency.of(model);
    }

    private double coupledField(int spin, double[][] odds) {
      double field = 0;
      for (int k = rows.start()[spin]; k < rows.start()[spin + 1]; k++) {
        double[] other = odds[rows.column()[k]];
        field += rows.weight()[k] * (other[1] - other[0]);
      }
      return field;
    }

    @Override
    void localEnergies(int variable, double[][] odds, double[] energies) {
      energies[1] = model.field(variable) + coupledField(variable, odds);
      energies[0] = -energies[1];
    }

    @Override
    double meanEnergy(double[][] odds) {
      double sum = 0;
      for (int spin = 0; spin < odds.length; spin++) {
        sum += (odds[spin][1] - odds[spin][0]) * (model.field(spin) + coupledField(spin, odds) / 2);
      }
      return model.offset() + sum;
    }
  }

  private static final class OfTables extends MeanField {
    private final FactorGraph graph;
    private final List<Factor> factors;

    OfTables(FactorGraph graph) {
      super(graph);
      this.graph = graph;
      factors = graph.factors();
    }

    /** The mean over the positions from one on, with one variable held at a value. */
    private static double mean(
        Factor factor, int position, int index, double[][] odds, int held, int value) {
      if (position == factor.arity()) {
        return factor.energy(index);
      }
      int stride = factor.stride(position);
      if (factor.variable(position) == held) {
        return mean(factor, position + 1, index + value * stride, odds, held, value);
      }
      double[] own = odds[factor.variable(position)];
      double sum = 0;
      for (int other = 0; other < own.length; other++) {
        sum +=
            own[other] > 0
                ? own[other] * mean(factor, position + 1, index + other * stride, odds, held, value)
                : 0;
      }
      return sum;
    }

    @Override
    void localEnergies(int variable, double[][] odds, double[] energies) {
      Arrays.fill(energies, 0, odds[variable].length, 0);
      for (int index : graph.factorsOf(variable)) {
        for (int value = 0; value < odds[variable].length; value++) {
          energies[value] += mean(factors.get(index), 0, 0, odds, variable, value);
        }
      }
    }

    @Override
    double meanEnergy(double[][] odds) {
      double sum = 0;
      for (Factor factor : factors) {
        sum += mean(factor, 0, 0, odds, -1, 0);
      }
      return graph.offset() + sum;
    }
  }
}
