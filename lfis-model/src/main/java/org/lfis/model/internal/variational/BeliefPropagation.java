package org.lfis.model.internal.variational;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.tables.PairTables;
import org.lfis.model.internal.tables.Scope;

/** Damped loopy belief propagation in log space, a factor at a time, with the Bethe ln Z. */
public final class BeliefPropagation {
  /** So far below all that the finite terms can give, a message stands for ln 0. */
  private static final double FLOOR_MARGIN = 1e4;

  /** A message beyond this size would swallow the others in a sum. */
  private static final double LARGEST_SUBTRACTED = 1e6;

  private final FactorGraph graph;
  private final List<Factor> factors;
  private final FactorSums[] sums;
  private final double beta;
  private final double floor;

  /** From each factor to each position of its scope. */
  private final double[][][] messages;

  /** For each variable, the sum of the messages to it. */
  private final double[][] beliefs;

  public BeliefPropagation(FactorGraph graph, double beta, UniformRandomProvider random) {
    this.graph = graph;
    this.beta = beta;
    factors = graph.factors();
    sums = new FactorSums[factors.size()];
    Arrays.setAll(sums, index -> new FactorSums(factors.get(index), beta));
    floor = -FLOOR_MARGIN - 2 * beta * Resolution.of(graph).reach();
    beliefs = new double[graph.variableCount()][];
    Arrays.setAll(beliefs, variable -> new double[graph.domainSize(variable)]);
    messages =
        factors.stream()
            .map(
                f ->
                    Arrays.stream(f.scope())
                        .mapToObj(v -> new double[graph.domainSize(v)])
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    // Uniform messages are a fixed point of a symmetric model, even where that point is unstable.
    for (int index = 0; index < messages.length; index++) {
      for (int position = 0; position < messages[index].length; position++) {
        messages[index][position][0] = 0.01 * (Draws.uniform(random) - 0.5);
        beliefs[factors.get(index).variable(position)][0] += messages[index][position][0];
      }
    }
  }

  /** Updates every message, and says whether no undamped change was as large as a tolerance. */
  public boolean iterate(double damping, double tolerance) {
    boolean settled = true;
    for (int index = 0; index < messages.length; index++) {
      double[][] fresh = sums[index].outgoing(cavities(index));
      for (int position = 0; position < fresh.length; position++) {
        double[] message = messages[index][position];
        settled = settled && change(message, fresh[position]) < tolerance;
        move(message, fresh[position], factors.get(index).variable(position), 1 - damping);
      }
    }
    return settled;
  }

  /** The largest change of a probability. */
  private double change(double[] message, double[] fresh) {
    double largest = 0;
    for (int value = 0; value < fresh.length; value++) {
      double target = Math.max(floor, fresh[value]);
      largest = Math.max(largest, Math.abs(Maths.exp(target) - Maths.exp(message[value])));
      // Damping in log space would otherwise creep towards a small value unnoticed.
      largest =
          Math.max(largest, 1e-3 * Math.abs(target - message[value]) / (1 - target / FLOOR_MARGIN));
    }
    return largest;
  }

  private void move(double[] message, double[] fresh, int variable, double share) {
    double[] belief = beliefs[variable];
    for (int value = 0; value < fresh.length; value++) {
      double step = share * ((fresh[value] < floor ? floor : fresh[value]) - message[value]);
      message[value] += step;
      belief[value] =
          Math.abs(step) < LARGEST_SUBTRACTED ? belief[value] + step : sum(variable, value, -1);
    }
  }

  /** The messages to a variable's value from all its factors but one. */
  private double sum(int variable, int value, int skipped) {
    double sum = 0;
    for (int index : graph.factorsOf(variable)) {
      sum +=
          index == skipped
              ? 0
              : messages[index][Ints.indexOf(factors.get(index).scope(), variable)][value];
    }
    return sum;
  }

  /** For each position of a factor, the message from that variable, whose largest is 0. */
  private double[][] cavities(int index) {
    double[][] cavities = new double[messages[index].length][];
    for (int position = 0; position < cavities.length; position++) {
      cavities[position] =
          cavity(index, factors.get(index).variable(position), messages[index][position]);
    }
    return cavities;
  }

  private double[] cavity(int index, int variable, double[] own) {
    double[] cavity = new double[own.length];
    double top = Double.NEGATIVE_INFINITY;
    for (int value = 0; value < own.length; value++) {
      cavity[value] =
          own[value] > -LARGEST_SUBTRACTED
              ? beliefs[variable][value] - own[value]
              : sum(variable, value, index);
      top = cavity[value] > top ? cavity[value] : top;
    }
    return FactorSums.lower(cavity, top);
  }

  private double[] factorBelief(int index) {
    return FactorSums.normalise(sums[index].logJoint(cavities(index), -1));
  }

  private double[] belief(int variable) {
    return FactorSums.normalise(beliefs[variable].clone());
  }

  /** The factors' beliefs, summed down to pairs. */
  public List<PairTables.Pair> pairs() {
    PairTables tables = new PairTables(graph);
    int[] sizes = Models.domainSizes(graph);
    for (int index = 0; index < messages.length; index++) {
      tables.setFrom(
          Scope.of(factors.get(index).scope(), sizes),
          FactorSums.exponentials(factorBelief(index)));
    }
    return tables.pairs();
  }

  public double[][] marginals() {
    double[][] marginals = new double[beliefs.length][];
    Arrays.setAll(marginals, variable -> FactorSums.exponentials(belief(variable)));
    return marginals;
  }

  /** What the beliefs say of ln Z and of the mean energy. */
  public record Bethe(double logZ, double meanEnergy) {}

  /** The factors' entropies, less each variable's for every factor beyond one, less βU. */
  public Bethe bethe() {
    double entropy = 0;
    double mean = graph.offset();
    for (int index = 0; index < messages.length; index++) {
      double[] logs = factorBelief(index);
      double[] chances = FactorSums.exponentials(logs);
      entropy -= mean(logs, chances);
      mean += mean(factors.get(index).energies(), chances);
    }
    for (int variable = 0; variable < beliefs.length; variable++) {
      double[] logs = belief(variable);
      entropy += (graph.factorsOf(variable).length - 1) * mean(logs, FactorSums.exponentials(logs));
    }
    return new Bethe(entropy - beta * mean, mean);
  }

  private static double mean(double[] terms, double[] chances) {
    double mean = 0;
    for (int i = 0; i < terms.length; i++) {
      mean += chances[i] > 0 ? chances[i] * terms[i] : 0;
    }
    return mean;
  }
}
