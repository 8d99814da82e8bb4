package org.lfis.model.internal.tables;

import java.util.Arrays;
import org.lfis.model.Factor;
import org.lfis.model.internal.math.Maths;

/** Log weights over some variables. */
public record LogTable(Scope scope, double[] values) {
  public static LogTable zeros(int[] variables, int[] domainSizes) {
    Scope scope = Scope.of(variables, domainSizes);
    return new LogTable(scope, new double[scope.entries()]);
  }

  /** A factor's weights at an inverse temperature. */
  public static LogTable of(Factor factor, double beta, int[] domainSizes) {
    LogTable table = zeros(factor.scope(), domainSizes);
    Arrays.setAll(table.values, index -> Maths.logWeight(beta, factor.energy(index)));
    return table;
  }

  public LogTable copy() {
    return new LogTable(scope, values.clone());
  }

  public void add(LogTable part) {
    int[] indices = scope.indicesIn(part.scope, 0);
    for (int i = 0; i < values.length; i++) {
      values[i] += part.values[indices[i]];
    }
  }

  /** Divides by a table that is 0 only where this one is. */
  public void subtract(LogTable part) {
    int[] indices = scope.indicesIn(part.scope, 0);
    for (int i = 0; i < values.length; i++) {
      if (values[i] > Double.NEGATIVE_INFINITY) {
        values[i] -= part.values[indices[i]];
      }
    }
  }

  public LogTable scale(double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
    return this;
  }

  /** Sums out every variable but these. */
  public LogTable marginal(int[] kept, int[] domainSizes) {
    LogTable result = zeros(kept, domainSizes);
    double[] top = result.values;
    int[] indices = scope.indicesIn(result.scope, 0);
    Arrays.fill(top, -Double.MAX_VALUE);
    for (int i = 0; i < values.length; i++) {
      if (values[i] > top[indices[i]]) {
        top[indices[i]] = values[i];
      }
    }
    double[] sums = new double[top.length];
    for (int i = 0; i < values.length; i++) {
      sums[indices[i]] += LogRows.relative(values[i], top[indices[i]]);
    }
    for (int i = 0; i < top.length; i++) {
      top[i] += Maths.log(sums[i]);
    }
    return result;
  }
}
