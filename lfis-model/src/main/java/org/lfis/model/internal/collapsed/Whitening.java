package org.lfis.model.internal.collapsed;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.IntFunction;
import org.lfis.model.internal.math.Maths;

/**
 * The coordinates y = L⁻¹(x - μ₀) in which a prior has mean 0 and its scale LL' is the identity.
 */
public final class Whitening {
  /** A column with less than this share of its variance to itself is a combination of others. */
  private static final double LEAST_OWN_SHARE = 1e-11;

  final Columns columns;
  private final double[] centre;

  /** L for the standardised columns, where nothing overflows. */
  private final double[][] factor;

  /**
   * Takes μ₀ in the data's units, and the scale in those of the standardised columns. If the scale
   * is singular, the fault says what is wrong with the first column that makes it so.
   */
  public Whitening(Columns columns, double[] centre, double[][] scale, IntFunction<String> fault) {
    this.columns = columns;
    this.centre = centre;
    factor = new double[centre.length][];
    for (int a = 0; a < factor.length; a++) {
      factor[a] = new double[a + 1];
      for (int b = 0; b <= a; b++) {
        double rest = scale[a][b];
        for (int c = 0; c < b; c++) {
          rest -= factor[a][c] * factor[b][c];
        }
        if (b == a) {
          checkArgument(rest > LEAST_OWN_SHARE * Math.abs(scale[a][a]), "%s", fault.apply(a));
        }
        factor[a][b] = b < a ? rest / factor[b][b] : Math.sqrt(rest);
      }
    }
  }

  /** Writes a row's y from an offset on. */
  void whiten(int row, double[] into, int offset) {
    for (int a = 0; a < factor.length; a++) {
      double rest =
          columns.standardised(row, a) + (columns.mean(a) - centre[a]) / columns.deviation(a);
      for (int b = 0; b < a; b++) {
        rest -= factor[a][b] * into[offset + b];
      }
      into[offset + a] = rest / factor[a][a];
    }
  }

  /** ln |L|, by which each row's density is lower in the data's units. */
  double logVolume() {
    double sum = 0;
    for (int a = 0; a < factor.length; a++) {
      sum += Maths.log(factor[a][a]) + Maths.log(columns.deviation(a));
    }
    return sum;
  }

  /** μ₀ + Ly. */
  public double[] point(double[] y) {
    double[] x = stretched(y);
    for (int a = 0; a < x.length; a++) {
      x[a] += centre[a];
    }
    return x;
  }

  /** LΣL'. */
  public double[][] covariance(double[][] whitened) {
    int order = whitened.length;
    double[][] half = new double[order][order];
    for (int a = 0; a < order; a++) {
      double[] column = stretched(whitened[a]);
      for (int b = 0; b < order; b++) {
        half[b][a] = column[b];
      }
    }
    double[][] whole = new double[order][];
    for (int a = 0; a < order; a++) {
      whole[a] = stretched(half[a]);
      for (int b = 0; b < a; b++) {
        whole[b][a] = whole[a][b];
      }
    }
    return whole;
  }

  private double[] stretched(double[] y) {
    double[] x = new double[y.length];
    for (int a = 0; a < x.length; a++) {
      for (int b = 0; b <= a; b++) {
        x[a] += factor[a][b] * y[b];
      }
      x[a] *= columns.deviation(a);
    }
    return x;
  }
}
