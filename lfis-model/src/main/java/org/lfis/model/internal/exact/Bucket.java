package org.lfis.model.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.pairs.ExactSum;
import org.lfis.model.internal.tables.LogRows;
import org.lfis.model.internal.tables.Scope;

/**
 * The tables that meet when one variable is eliminated. Their product is made a chunk at a time.
 */
final class Bucket {
  private static final int CHUNK_ENTRIES = 2048;
  private static final double[] NONE = new double[0];

  /** Log weights over a scope, with the columns that passes add. */
  static final class Table {
    final Scope scope;
    double[] logs = NONE;

    /** Where it is kept, the least energy that the table stands for; the rest is relative to it. */
    double[] floors = NONE;

    /** Where large terms would absorb small ones, what the floors have no digits for. */
    double[] remainders = NONE;

    /** The mean and variance of the energy that the table stands for, given its scope. */
    double[] means = NONE;

    double[] variances = NONE;
    double[] probabilities = NONE;

    Table(Scope scope) {
      this.scope = scope;
    }

    void dropMoments() {
      means = NONE;
      variances = NONE;
    }

    void release() {
      dropMoments();
      logs = NONE;
      floors = NONE;
      remainders = NONE;
      probabilities = NONE;
    }
  }

  final int variable;
  final int size;
  final Table message;
  final List<Table> inputs = new ArrayList<>();

  /** The messages among the inputs, which come after the factors. */
  int children;

  /** Which floors count as equal. */
  Resolution ties = Resolution.PERFECT;

  private final Scope scope;
  private final double beta;
  private final boolean keepsRemainders;

  /** The scope ends with the variable to eliminate. */
  Bucket(Scope scope, double beta, boolean keepsRemainders) {
    this.scope = scope;
    this.beta = beta;
    this.keepsRemainders = keepsRemainders;
    variable = scope.variables()[scope.arity() - 1];
    size = scope.sizes()[scope.arity() - 1];
    message = new Table(scope.range(0, scope.arity() - 1));
  }

  /** The log weights of this variable's values, given the later variables of a state. */
  double[] conditional(int[] state) {
    double[] logs = new double[size];
    Floors floors = new Floors(size);
    for (Table input : inputs) {
      int stride = input.scope.stride(variable);
      int index = input.scope.index(state) - stride * state[variable];
      for (int value = 0; value < size; value++, index += stride) {
        logs[value] += input.logs.length == 0 ? 0 : input.logs[index];
        if (input.floors.length > 0) {
          floors.add(value, input, index);
        }
      }
    }
    floors.lower(0, floors.lowest(0), logs);
    return logs;
  }

  /** Sums of the inputs' floors, in rows that each hold every value of the variable. */
  private final class Floors {
    final double[] sums;
    final double[] remainders;

    Floors(int entries) {
      sums = new double[entries];
      remainders = keepsRemainders ? new double[entries] : NONE;
    }

    void add(int entry, Table input, int index) {
      if (keepsRemainders) {
        remainders[entry] +=
            ExactSum.lostInSum(sums[entry], input.floors[index])
                + (input.remainders.length == 0 ? 0 : input.remainders[index]);
      }
      sums[entry] += input.floors[index];
    }

    private double remainder(int entry) {
      return keepsRemainders ? remainders[entry] : 0;
    }

    /** The least entry of the row that starts there. */
    int lowest(int start) {
      int lowest = start;
      for (int i = start + 1; i < start + size; i++) {
        lowest = sums[i] - sums[lowest] < remainder(lowest) - remainder(i) ? i : lowest;
      }
      return lowest;
    }

    /** Makes a row's sums relative to its lowest, and puts them in its logs. */
    void lower(int start, int lowest, double[] logs) {
      double least = sums[lowest];
      for (int i = start; i < start + size; i++) {
        boolean forbidden = sums[i] == Double.POSITIVE_INFINITY;
        double excess =
            keepsRemainders
                ? (sums[i] - least) + (remainders[i] - remainders[lowest])
                : ties.excess(sums[i], least);
        sums[i] = forbidden ? 0 : excess;
        logs[i] = forbidden ? Double.NEGATIVE_INFINITY : logs[i] - beta * excess;
      }
    }
  }

  /**
   * Index arithmetic for chunks: runs of message entries, each with every value of the variable.
   */
  final class Chunks {
    final int count;
    final int rows;
    private final Scope outer;
    private final int[][] offsets = new int[inputs.size()][];
    private final int[][] strides = new int[inputs.size()][];

    Chunks() {
      int split = scope.arity() - 1;
      int inner = 1;
      while (split > 0
          && (inner == 1 || (long) inner * size * scope.sizes()[split - 1] <= CHUNK_ENTRIES)) {
        inner *= scope.sizes()[--split];
      }
      rows = inner;
      outer = scope.range(0, split);
      count = outer.entries();
      Scope chunk = scope.range(split, scope.arity());
      for (int k = 0; k < offsets.length; k++) {
        strides[k] = outer.stridesIn(inputs.get(k).scope);
        offsets[k] = chunk.indicesIn(inputs.get(k).scope, 0);
      }
    }

    /** Sums one column of the inputs over a chunk; inputs that lack the column count as 0. */
    void gather(int chunk, Function<Table, double[]> column, double[] sums) {
      Arrays.fill(sums, 0);
      for (int k = 0; k < offsets.length; k++) {
        double[] values = column.apply(inputs.get(k));
        if (values.length > 0) {
          int base = outer.project(chunk, strides[k]);
          int[] offset = offsets[k];
          for (int i = 0; i < sums.length; i++) {
            sums[i] += values[base + offset[i]];
          }
        }
      }
    }

    /**
     * Fills in a chunk's log weights and, where floors are kept, returns what each is above its
     * row's.
     */
    double[] weigh(int chunk, double[] logs) {
      gather(chunk, table -> table.logs, logs);
      if (message.floors.length == 0) {
        return NONE;
      }
      Floors floors = new Floors(logs.length);
      for (int k = 0; k < offsets.length; k++) {
        Table input = inputs.get(k);
        int base = outer.project(chunk, strides[k]);
        for (int i = 0; i < logs.length; i++) {
          floors.add(i, input, base + offsets[k][i]);
        }
      }
      for (int row = 0; row < rows; row++) {
        int lowest = floors.lowest(row * size);
        message.floors[chunk * rows + row] = floors.sums[lowest];
        if (keepsRemainders) {
          message.remainders[chunk * rows + row] = floors.remainders[lowest];
        }
        floors.lower(row * size, lowest, logs);
      }
      return floors.sums;
    }

    /** Adds a chunk's probabilities to one input's. */
    void scatter(int chunk, int input, double[] joint) {
      double[] probabilities = inputs.get(input).probabilities;
      int base = outer.project(chunk, strides[input]);
      int[] offset = offsets[input];
      for (int i = 0; i < joint.length; i++) {
        probabilities[base + offset[i]] += joint[i];
      }
    }

    /** Writes a chunk of the message: the maximum or the log of the sum over the variable. */
    void reduce(int chunk, double[] logs, boolean maximise) {
      for (int row = 0; row < rows; row++) {
        message.logs[chunk * rows + row] =
            maximise ? LogRows.max(logs, row * size, size) : LogRows.sum(logs, row * size, size);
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
