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
import org.lfis.model.internal.tables.LogRows;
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

  /** Updates every message, and returns the largest undamped change of a message's probability. */
  public double iterate(double damping) {
    double largest = 0;
    for (int index = 0; index < messages.length; index++) {
      Factor factor = factors.get(index);
      double[][] cavities = cavities(index);
      for (int position = 0; position < factor.arity(); position++) {
        double[] message = messages[index][position];
        double[] belief = beliefs[factor.variable(position)];
        double[] joint = joint(factor, cavities, position);
        double[] fresh = new double[message.length];
        Arrays.fill(fresh, Double.NEGATIVE_INFINITY);
        for (int entry = 0; entry < joint.length; entry++) {
          int value = valueAt(factor, position, entry);
          fresh[value] = Maths.logAdd(fresh[value], joint[entry]);
        }

        normalise(fresh);
        for (int value = 0; value < fresh.length; value++) {
          double target = Math.max(floor, fresh[value]);
          largest = Math.max(largest, Math.abs(Maths.exp(target) - Maths.exp(message[value])));
          // Damping in log space would otherwise creep towards a small value unnoticed.
          largest =
              Math.max(
                  largest, 1e-3 * Math.abs(target - message[value]) / (1 - target / FLOOR_MARGIN));
          double step = (1 - damping) * (target - message[value]);
          message[value] += step;
          belief[value] =
              Math.abs(step) < LARGEST_SUBTRACTED
                  ? belief[value] + step
                  : sum(factor.variable(position), value, -1);
        }
      }
    }
    return largest;
  }

  private int valueAt(Factor factor, int position, int entry) {
    return entry / factor.stride(position) % graph.domainSize(factor.variable(position));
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

  /** For each position of a factor, the message from that variable. */
  private double[][] cavities(int index) {
    double[][] cavities = new double[messages[index].length][];
    for (int position = 0; position < cavities.length; position++) {
      int variable = factors.get(index).variable(position);
      double[] own = messages[index][position];
      cavities[position] = new double[own.length];
      Arrays.setAll(
          cavities[position],
          value ->
              own[value] > -LARGEST_SUBTRACTED
                  ? beliefs[variable][value] - own[value]
                  : sum(variable, value, index));
      normalise(cavities[position]);
    }
    return cavities;
  }

  /** A factor times the messages from all its variables but the one at a position. */
  private double[] joint(Factor factor, double[][] cavities, int skipped) {
    double[] joint = new double[factor.size()];
    for (int entry = 0; entry < joint.length; entry++) {
      joint[entry] = Maths.logWeight(beta, factor.energy(entry));
      for (int position = 0; position < factor.arity(); position++) {
        joint[entry] +=
            position == skipped ? 0 : cavities[position][valueAt(factor, position, entry)];
      }
    }
    return joint;
  }

  private double[] factorBelief(int index) {
    return normalise(joint(factors.get(index), cavities(index), -1));
  }

  /** The factors' beliefs, summed down to pairs. */
  public List<PairTables.Pair> pairs() {
    PairTables tables = new PairTables(graph);
    int[] sizes = Models.domainSizes(graph);
    for (int index = 0; index < messages.length; index++) {
      tables.setFrom(
          Scope.of(factors.get(index).scope(), sizes),
          Arrays.stream(factorBelief(index)).map(Maths::exp).toArray());
    }
    return tables.pairs();
  }

  private static double[] normalise(double[] logs) {
    double top = LogRows.max(logs, 0, logs.length);
    Arrays.setAll(logs, i -> logs[i] - top);
    double total = Maths.logSum(logs, logs.length);
    Arrays.setAll(logs, i -> logs[i] - total);
    return logs;
  }

  public double[][] marginals() {
    return Arrays.stream(beliefs)
        .map(belief -> Arrays.stream(normalise(belief.clone())).map(Maths::exp).toArray())
        .toArray(double[][]::new);
  }

  public double meanEnergy() {
    double mean = graph.offset();
    for (int index = 0; index < messages.length; index++) {
      double[] joint = factorBelief(index);
      for (int entry = 0; entry < joint.length; entry++) {
        mean +=
            joint[entry] > Double.NEGATIVE_INFINITY
                ? Maths.exp(joint[entry]) * factors.get(index).energy(entry)
                : 0;
      }
    }
    return mean;
  }

  /** The factors' entropies, less each variable's for every factor beyond one, less βU. */
  public double betheLogZ() {
    double entropy = 0;
    for (int index = 0; index < messages.length; index++) {
      entropy += entropy(factorBelief(index));
    }
    for (int variable = 0; variable < beliefs.length; variable++) {
      entropy -=
          (graph.factorsOf(variable).length - 1) * entropy(normalise(beliefs[variable].clone()));
    }
    return entropy - beta * meanEnergy();
  }

  private static double entropy(double[] logs) {
    double entropy = 0;
    for (double log : logs) {
      entropy -= log > Double.NEGATIVE_INFINITY ? Maths.exp(log) * log : 0;
    }
    return entropy;
  }
}
