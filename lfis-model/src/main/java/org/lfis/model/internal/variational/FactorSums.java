package org.lfis.model.internal.variational;

import java.util.Arrays;
import org.lfis.model.Factor;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.tables.LogRows;

/** A factor's weights times a message from each of its variables, summed down to each in turn. */
final class FactorSums {
  /** Terms that underflowed change no bit of a sum above this. */
  private static final double LEAST_SUM = 1e-280;

  private final Factor factor;
  private final double beta;

  /** Relative to the largest. */
  private final double[] weights;

  FactorSums(Factor factor, double beta) {
    this.factor = factor;
    this.beta = beta;
    weights = factor.energies();
    double least = Double.MAX_VALUE;
    for (double energy : weights) {
      least = energy < least ? energy : least;
    }
    for (int entry = 0; entry < weights.length; entry++) {
      double excess = weights[entry] - least;
      weights[entry] = excess == 0 ? 1 : Maths.exp(Maths.logWeight(beta, excess));
    }
  }

  /**
   * For each position, the normalised logarithm of the sum without that position's own message.
   *
   * @param incoming logarithms, of which each position's largest is 0
   */
  double[][] outgoing(double[][] incoming) {
    double[][] sums = plainSums(incoming);
    for (int position = 0; position < sums.length; position++) {
      if (!toLogarithms(sums[position])) {
        sums[position] = logSums(incoming, position);
      }
    }
    return sums;
  }

  /** One pass over the rows serves all positions, and takes no exponential of an entry. */
  private double[][] plainSums(double[][] incoming) {
    int last = incoming.length - 1;
    double[][] given = new double[last + 1][];
    double[][] sums = new double[last + 1][];
    for (int position = 0; position <= last; position++) {
      given[position] = exponentials(incoming[position]);
      sums[position] = new double[given[position].length];
    }
    int[] values = new int[last];
    for (int row = 0; row < weights.length; row += given[last].length) {
      double sum = addRow(row, product(given, values, last), given[last], sums[last]);
      for (int position = 0; position < last; position++) {
        sums[position][values[position]] += sum * product(given, values, position);
      }
      for (int at = last - 1; at >= 0 && ++values[at] == given[at].length; at--) {
        values[at] = 0;
      }
    }
    return sums;
  }

  private static double product(double[][] given, int[] values, int skipped) {
    double product = 1;
    for (int position = 0; position < values.length; position++) {
      product *= position == skipped ? 1 : given[position][values[position]];
    }
    return product;
  }

  /** Adds a multiple of a row to some sums, and returns its product with a message. */
  private double addRow(int row, double multiple, double[] message, double[] sums) {
    double sum = 0;
    for (int value = 0; value < sums.length; value++) {
      double weight = weights[row + value];
      sums[value] += multiple * weight;
      sum += message[value] * weight;
    }
    return sum;
  }

  static double[] exponentials(double[] logs) {
    double[] plain = new double[logs.length];
    for (int value = 0; value < logs.length; value++) {
      plain[value] = Maths.exp(logs[value]);
    }
    return plain;
  }

  /** False if a sum may have lost digits. */
  private static boolean toLogarithms(double[] sums) {
    double total = 0;
    for (double sum : sums) {
      if (!(sum > LEAST_SUM)) {
        return false;
      }
      total += sum;
    }
    double scale = 1 / total;
    for (int value = 0; value < sums.length; value++) {
      sums[value] = Maths.log(scale * sums[value]);
    }
    return true;
  }

  private double[] logSums(double[][] incoming, int position) {
    double[] joint = logJoint(incoming, position);
    double[] sums = new double[incoming[position].length];
    Arrays.fill(sums, Double.NEGATIVE_INFINITY);
    for (int entry = 0; entry < joint.length; entry++) {
      int value = entry / factor.stride(position) % sums.length;
      sums[value] = Maths.logAdd(sums[value], joint[entry]);
    }
    return normalise(sums);
  }

  /** The log weights plus the messages from all variables but the one at a position, or -1. */
  double[] logJoint(double[][] incoming, int skipped) {
    double[] joint = factor.energies();
    for (int entry = 0; entry < joint.length; entry++) {
      joint[entry] = Maths.logWeight(beta, joint[entry]);
    }
    for (int position = 0; position < incoming.length; position++) {
      if (position != skipped) {
        LogRows.addAlong(joint, factor.stride(position), incoming[position], 1);
      }
    }
    return joint;
  }

  /** In place. The largest goes first, since it may be too large to take a logarithm's digits. */
  static double[] normalise(double[] logs) {
    lower(logs, LogRows.max(logs, 0, logs.length));
    return lower(logs, LogRows.sum(logs, 0, logs.length));
  }

  static double[] lower(double[] logs, double amount) {
    for (int i = 0; i < logs.length; i++) {
      logs[i] -= amount;
    }
    return logs;
  }
}
