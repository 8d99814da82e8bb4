package org.lfis.weighting.internal.mixture;

import java.util.Arrays;
import org.lfis.model.internal.math.Maths;

/**
 * 1 / K from each parent to one target, as a product and a power of two, so that no pair of states
 * needs a logarithm or an exponential.
 *
 * <p>A product that overflows between two calls of {@link #rescale} is dropped. The sweep that drew
 * the target spent about {@link #BITS_BETWEEN_RESCALES} bits there at most, and the chance that
 * another makes up t bits on it elsewhere is below 2<sup>-t</sup>.
 */
final class InverseDensities {
  static final int BITS_BETWEEN_RESCALES = 256;

  /** Two exponentials up to this size multiply without overflow. */
  static final double LARGEST_EXPONENT = 340;

  private static final int MANTISSA_BITS = 52;
  private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final int INFINITE_EXPONENT_BIT = 11;
  private static final int DROPPED_BIT = 40;
  private static final int NEGLIGIBLE_BITS = 1000;

  /** By parent. Callers multiply these by factors of at least 1. */
  final double[] products;

  private final long[] exponents;
  private boolean rescaled;

  InverseDensities(int parents) {
    products = new double[parents];
    exponents = new long[parents];
    Arrays.fill(products, 1);
  }

  /** Products of 1 for so many parents: these again, if their number is the same. */
  InverseDensities reset(int parents) {
    if (parents != products.length) {
      return new InverseDensities(parents);
    }
    Arrays.fill(products, 1);
    if (rescaled) {
      Arrays.fill(exponents, 0);
      rescaled = false;
    }
    return this;
  }

  /** Moves each product's power of two aside. */
  void rescale() {
    rescaled = true;
    for (int j = 0; j < products.length; j++) {
      long bits = Double.doubleToRawLongBits(products[j]);
      long biased = bits >>> MANTISSA_BITS;
      // No branch: when cold, which products overflow cannot be predicted.
      exponents[j] +=
          biased - Double.MAX_EXPONENT + ((biased + 1) >> INFINITE_EXPONENT_BIT << DROPPED_BIT);
      products[j] = Double.longBitsToDouble((bits & MANTISSA) | ONE);
    }
  }

  /** Returns ln Σ count × K. */
  double logSum(double[] counts) {
    double sum = 0;
    if (!rescaled) {
      for (int j = 0; j < products.length; j++) {
        sum += counts[j] / products[j];
      }
      return Maths.log(sum);
    }
    rescale();
    long least = Long.MAX_VALUE;
    for (long exponent : exponents) {
      least = Math.min(least, exponent);
    }
    for (int j = 0; j < products.length; j++) {
      long below = Math.min(exponents[j] - least, NEGLIGIBLE_BITS);
      sum += counts[j] / products[j] * Double.longBitsToDouble(ONE - (below << MANTISSA_BITS));
    }
    return least >> DROPPED_BIT > 0
        ? Double.NEGATIVE_INFINITY
        : Maths.log(sum) - Maths.LN_2 * (double) least;
  }
}
