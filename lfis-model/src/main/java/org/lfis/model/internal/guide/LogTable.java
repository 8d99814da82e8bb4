package org.lfis.model.internal.guide;

import java.util.Arrays;
import org.lfis.model.internal.Maths;

/** Log weights over some variables, the last changing fastest. */
record LogTable(int[] scope, int[] sizes, double[] values) {
  static LogTable zeros(int[] scope, int[] domainSizes) {
    int[] sizes = Arrays.stream(scope).map(variable -> domainSizes[variable]).toArray();
    return new LogTable(
        scope, sizes, new double[Arrays.stream(sizes).reduce(1, Math::multiplyExact)]);
  }

  LogTable copy() {
    return new LogTable(scope, sizes, values.clone());
  }

  /** The step in the index for a variable; 0 for one outside the scope. */
  int stride(int variable) {
    int stride = 1;
    for (int position = scope.length - 1; position >= 0; position--) {
      if (scope[position] == variable) {
        return stride;
      }
      stride *= sizes[position];
    }
    return 0;
  }

  /** For each entry, the matching entry of a table over some of the same variables. */
  private int[] projection(LogTable part) {
    int[] indices = new int[values.length];
    int filled = 1;
    for (int position = scope.length - 1; position >= 0; position--) {
      int stride = part.stride(scope[position]);
      for (int value = 1; value < sizes[position]; value++) {
        for (int i = 0; i < filled; i++) {
          indices[value * filled + i] = indices[i] + value * stride;
        }
      }
      filled *= sizes[position];
    }
    return indices;
  }

  void add(LogTable part) {
    int[] indices = projection(part);
    for (int i = 0; i < values.length; i++) {
      values[i] += part.values[indices[i]];
    }
  }

  /** Divides by a table that is 0 only where this one is. */
  void subtract(LogTable part) {
    int[] indices = projection(part);
    for (int i = 0; i < values.length; i++) {
      if (values[i] > Double.NEGATIVE_INFINITY) {
        values[i] -= part.values[indices[i]];
      }
    }
  }

  LogTable scale(double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
    return this;
  }

  /** Sums out every variable but these. */
  LogTable marginal(int[] kept, int[] domainSizes) {
    LogTable result = zeros(kept, domainSizes);
    double[] top = result.values;
    int[] indices = projection(result);
    Arrays.fill(top, -Double.MAX_VALUE);
    for (int i = 0; i < values.length; i++) {
      if (values[i] > top[indices[i]]) {
        top[indices[i]] = values[i];
      }
    }
    double[] sums = new double[top.length];
    for (int i = 0; i < values.length; i++) {
      double gap = values[i] - top[indices[i]];
      sums[indices[i]] += gap > -40 ? Maths.exp(gap) : 0;
    }
    for (int i = 0; i < top.length; i++) {
      top[i] += Maths.log(sums[i]);
    }
    return result;
  }
}
