package org.lfis.model.internal.variational;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/** Damped loopy belief propagation in log space, a factor at a time, with the Bethe ln Z. */
public final class BeliefPropagation {
  /** Stands for ln 0 in a message, so that messages can be divided out of beliefs. */
  private static final double FLOOR = -1e4;

  private final FactorGraph graph;
  private final List<Factor> factors;
  private final double beta;

  /** From each factor to each position of its scope. */
  private final double[][][] messages;

  /** For each variable, the sum of the messages to it. */
  private final double[][] beliefs;

  public BeliefPropagation(FactorGraph graph, double beta, UniformRandomProvider random) {
    this.graph = graph;
    this.beta = beta;
    factors = graph.factors();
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
      double[] joint = factorBelief(index);
      for (int position = 0; position < factor.arity(); position++) {
        double[] message = messages[index][position];
        double[] belief = beliefs[factor.variable(position)];
        double[] fresh = new double[message.length];
        Arrays.fill(fresh, Double.NEGATIVE_INFINITY);
        for (int entry = 0; entry < joint.length; entry++) {
          int value = valueAt(factor, position, entry);
          fresh[value] = Maths.logAdd(fresh[value], joint[entry]);
        }
        Arrays.setAll(fresh, value -> fresh[value] - (belief[value] - message[value]));
        normalise(fresh);
        for (int value = 0; value < fresh.length; value++) {
          double target = Math.max(FLOOR, fresh[value]);
          largest = Math.max(largest, Math.abs(Maths.exp(target) - Maths.exp(message[value])));
          // Damping in log space would otherwise creep towards a small value unnoticed.
          largest = Math.max(largest, 1e-3 * Math.abs(target - message[value]));
          double step = (1 - damping) * (target - message[value]);
          message[value] += step;
          belief[value] += step;
        }
      }
    }
    return largest;
  }

  private int valueAt(Factor factor, int position, int entry) {
    return entry / factor.stride(position) % graph.domainSize(factor.variable(position));
  }

  private double[] factorBelief(int index) {
    Factor factor = factors.get(index);
    double[] joint = new double[factor.size()];
    for (int entry = 0; entry < joint.length; entry++) {
      joint[entry] = Maths.logWeight(beta, factor.energy(entry));
      for (int position = 0; position < factor.arity(); position++) {
        int value = valueAt(factor, position, entry);
        joint[entry] +=
            beliefs[factor.variable(position)][value] - messages[index][position][value];
      }
    }
    return normalise(joint);
  }

  private static double[] normalise(double[] logs) {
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
