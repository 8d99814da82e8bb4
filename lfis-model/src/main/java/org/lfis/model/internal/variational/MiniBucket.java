package org.lfis.model.internal.variational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.tables.LogTable;

/** Some of the terms that hold a variable when its turn comes to be eliminated. */
public final class MiniBucket {
  /** The variables, the eliminated one last. */
  public final int[] scope;

  public final int[] separator;
  final List<LogTable> terms = new ArrayList<>();
  public final List<MiniBucket> children = new ArrayList<>();

  /** The Hölder weight; those of a bucket sum to 1. */
  double weight = 1;

  /** What is passed on: the power sum of {@link #belief} over the eliminated variable. */
  LogTable message;

  /** What the later buckets think of the separator, relative to the message, over the weight. */
  @Nullable LogTable feedback;

  /**
   * The entropy of the eliminated variable given the separator: the bound's slope in the weight.
   */
  double entropy;

  private final int[] domainSizes;

  public MiniBucket(int[] scope, int[] domainSizes) {
    this.scope = scope;
    this.domainSizes = domainSizes;
    separator = Arrays.copyOf(scope, scope.length - 1);
    message = LogTable.zeros(separator, domainSizes);
  }

  LogTable belief() {
    LogTable belief = LogTable.zeros(scope, domainSizes);
    terms.forEach(belief::add);
    children.forEach(child -> belief.add(child.message));
    return belief;
  }

  void eliminate(LogTable belief) {
    message = belief.scale(1 / weight).marginal(separator, domainSizes).scale(weight);
  }

  /** This mini-bucket's marginal, up to a constant. */
  LogTable marginal(LogTable belief) {
    LogTable marginal = belief.copy().scale(1 / weight);
    if (feedback != null) {
      marginal.add(feedback);
    }
    return marginal;
  }

  /** The belief less the message: what choosing a value does to the bound. */
  public LogTable increment() {
    LogTable increment = belief();
    increment.subtract(message);
    return increment;
  }

  /** Gives each child its feedback, once the parent has given this one its own. */
  void sendFeedback() {
    LogTable conditional = increment().scale(1 / weight);
    LogTable joint = conditional.copy();
    if (feedback != null) {
      joint.add(feedback);
      joint.add(message.copy().scale(1 / weight));
    }
    if (weight < 1) {
      entropy = 0;
      for (int i = 0; i < joint.values().length; i++) {
        if (joint.values()[i] > -30) {
          entropy -= Maths.exp(Math.min(0, joint.values()[i])) * conditional.values()[i];
        }
      }
    }
    for (MiniBucket child : children) {
      LogTable marginal = joint.marginal(child.separator, domainSizes);
      marginal.subtract(child.message.copy().scale(1 / child.weight));
      child.feedback = marginal;
    }
  }

  /** Changes the weight, and the feedback with it so that the separator's marginal stays. */
  void reweigh(double newWeight) {
    LogTable known = feedback;
    if (known != null) {
      for (int i = 0; i < known.values().length; i++) {
        if (known.values()[i] > Double.NEGATIVE_INFINITY) {
          known.values()[i] += message.values()[i] * (1 / weight - 1 / newWeight);
        }
      }
    }
    weight = newWeight;
  }
}
