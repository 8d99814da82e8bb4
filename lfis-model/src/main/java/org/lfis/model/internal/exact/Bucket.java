package org.lfis.model.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.lfis.model.internal.Maths;

/**
 * The tables that meet when one variable is eliminated. Their product is made a chunk at a time.
 */
final class Bucket {
  private static final int CHUNK_ENTRIES = 2048;
  private static final double[] NONE = new double[0];

  /** Log weights over a scope, the last variable fastest, with the columns that passes add. */
  static final class Table {
    final int[] scope;
    double[] logs = NONE;

    /** The mean and variance of the energy that the table stands for, given its scope. */
    double[] means = NONE;

    double[] variances = NONE;
    double[] probabilities = NONE;

    Table(int[] scope) {
      this.scope = scope;
    }

    void release() {
      logs = NONE;
      means = NONE;
      variances = NONE;
      probabilities = NONE;
    }
  }

  final int variable;
  final int size;
  final Table message;
  final List<Table> inputs = new ArrayList<>();
  private final int[] domainSizes;

  Bucket(int variable, int[] separator, int[] domainSizes) {
    this.variable = variable;
    this.domainSizes = domainSizes;
    size = domainSizes[variable];
    message = new Table(separator);
  }

  private int stride(Table table, int of) {
    int stride = 1;
    for (int position = table.scope.length - 1; position >= 0; position--) {
      if (table.scope[position] == of) {
        return stride;
      }
      stride *= domainSizes[table.scope[position]];
    }
    return 0;
  }

  /** The log weights of this variable's values, given the later variables of a state. */
  double[] conditional(int[] state) {
    double[] logs = new double[size];
    for (Table input : inputs) {
      int index = 0;
      for (int other : input.scope) {
        index = index * domainSizes[other] + (other == variable ? 0 : state[other]);
      }
      int stride = stride(input, variable);
      for (int value = 0; value < size; value++) {
        logs[value] += input.logs[index + value * stride];
      }
    }
    return logs;
  }

  /**
   * Index arithmetic for chunks: runs of message entries, each with every value of the variable.
   */
  final class Chunks {
    final int count;
    final int rows;
    private final int outerVariables;
    private final int[][] offsets = new int[inputs.size()][];
    private final int[][] strides = new int[inputs.size()][];

    Chunks() {
      int[] scope = message.scope;
      int outer = scope.length;
      int inner = 1;
      while (outer > 0
          && (inner == 1 || (long) inner * size * domainSizes[scope[outer - 1]] <= CHUNK_ENTRIES)) {
        inner *= domainSizes[scope[--outer]];
      }
      rows = inner;
      outerVariables = outer;
      count =
          Arrays.stream(scope, 0, outer).map(v -> domainSizes[v]).reduce(1, Math::multiplyExact);
      for (int k = 0; k < offsets.length; k++) {
        Table input = inputs.get(k);
        strides[k] = Arrays.stream(scope).map(v -> stride(input, v)).toArray();
        offsets[k] = new int[rows * size];
        int filled = spread(offsets[k], 1, size, stride(input, variable));
        for (int position = scope.length - 1; position >= outer; position--) {
          filled = spread(offsets[k], filled, domainSizes[scope[position]], strides[k][position]);
        }
      }
    }

    private int spread(int[] indices, int filled, int values, int stride) {
      for (int i = filled; i < filled * values; i++) {
        indices[i] = indices[i - filled] + stride;
      }
      return filled * values;
    }

    private int base(int input, int chunk) {
      int base = 0;
      for (int position = outerVariables - 1, rest = chunk; position >= 0; position--) {
        int values = domainSizes[message.scope[position]];
        base += rest % values * strides[input][position];
        rest /= values;
      }
      return base;
    }

    /** Sums one column of the inputs over a chunk; inputs that lack the column count as 0. */
    void gather(int chunk, Function<Table, double[]> column, double[] sums) {
      Arrays.fill(sums, 0);
      for (int k = 0; k < offsets.length; k++) {
        double[] values = column.apply(inputs.get(k));
        if (values.length > 0) {
          int base = base(k, chunk);
          int[] offset = offsets[k];
          for (int i = 0; i < sums.length; i++) {
            sums[i] += values[base + offset[i]];
          }
        }
      }
    }

    /** Adds a chunk's probabilities to one input's. */
    void scatter(int chunk, int input, double[] joint) {
      double[] probabilities = inputs.get(input).probabilities;
      int base = base(input, chunk);
      int[] offset = offsets[input];
      for (int i = 0; i < joint.length; i++) {
        probabilities[base + offset[i]] += joint[i];
      }
    }

    /** Writes a chunk of the message: the maximum or the log of the sum over the variable. */
    void reduce(int chunk, double[] logs, boolean maximise) {
      for (int row = 0; row < rows; row++) {
        double top = Double.NEGATIVE_INFINITY;
        for (int i = row * size; i < (row + 1) * size; i++) {
          top = Math.max(top, logs[i]);
        }
        if (!maximise && top > Double.NEGATIVE_INFINITY) {
          double sum =
              size == 2
                  ? 1 + Maths.exp(Math.max(-50, -Math.abs(logs[2 * row] - logs[2 * row + 1])))
                  : 0;
          for (int i = row * size; size != 2 && i < (row + 1) * size; i++) {
            sum += logs[i] - top > -50 ? Maths.exp(logs[i] - top) : 0;
          }
          top += Maths.log(sum);
        }
        message.logs[chunk * rows + row] = top;
      }
    }

    /** Turns a chunk's log weights into the variable's probabilities given each row. */
    void condition(int chunk, double[] logs) {
      for (int row = 0; row < rows; row++) {
        double total = message.logs[chunk * rows + row];
        for (int i = row * size; i < (row + 1) * size; i++) {
          logs[i] = logs[i] - total > -700 ? Maths.exp(logs[i] - total) : 0;
        }
      }
    }
  }
}
