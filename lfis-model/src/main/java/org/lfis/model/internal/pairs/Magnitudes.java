package org.lfis.model.internal.pairs;

import java.util.function.IntFunction;

/**
 * The sizes of a model's coefficients, which tell whether plain sums of doubles would let the large
 * ones absorb the small ones.
 */
public final class Magnitudes {
  /** Rounding a term below this costs under 1e-9 of energy. */
  public static final double LARGE = 0x1p23;

  /** Beside terms up to this size, a tiny term may be no more than what rounding left of a 0. */
  private static final double ORDINARY = 0x1p19;

  /** Within this ratio of the largest term, a term keeps seven digits in any sum. */
  private static final double SAFE_RATIO = 0x1p30;

  /** The rounding of an energy that is borne: outright, and as a share of the linear terms. */
  private static final double TOLERANCE = 1e-6;

  private static final double LINEAR_TOLERANCE = 1e-3;

  private static final int SIGNIFICAND_BITS = 52;

  private double sum;
  private double largest;
  private double smallest = Double.POSITIVE_INFINITY;
  private double largestLinear;

  /** Every coefficient is a whole multiple of two to this power. */
  private int finestBit = Double.MAX_EXPONENT;

  /** Those of a pairwise model, each of whose pairs stands in two rows. */
  public static Magnitudes ofPairs(double[] fields, IntFunction<double[]> rows, int variables) {
    Magnitudes magnitudes = new Magnitudes();
    for (int row = 0; row < variables; row++) {
      for (double coupling : rows.apply(row)) {
        magnitudes.add(coupling);
      }
    }
    magnitudes.sum /= 2;
    for (double field : fields) {
      magnitudes.add(field);
    }
    return magnitudes;
  }

  /** Notes a coefficient, unless it is 0 or infinite. */
  public void add(double coefficient) {
    double size = Math.abs(coefficient);
    if (note(size)) {
      sum += size;
      largest = size > largest ? size : largest;
    }
  }

  /** A constant can be absorbed, but it is added last and so absorbs nothing. */
  public void addConstant(double constant) {
    sum += note(Math.abs(constant)) ? Math.abs(constant) : 0;
  }

  /** Notes the parts that Q xᵢ or Q xᵢ xⱼ has in spin form. */
  public void addQubo(double q, boolean linear) {
    add(q / (linear ? 2 : 4));
    sum += Math.abs(q) * (linear ? 0.5 : 0.75);
    if (linear) {
      markLinear(q);
    }
  }

  /** Notes a table, of which a state takes one entry. */
  public void addTable(double[] energies, boolean linear) {
    double most = 0;
    for (double energy : energies) {
      most = note(Math.abs(energy)) ? Math.max(most, Math.abs(energy)) : most;
    }
    add(most);
    if (linear) {
      markLinear(most);
    }
  }

  /** Linear terms are often the whole objective beside penalties, however small their unit. */
  private void markLinear(double coefficient) {
    largestLinear = Math.max(largestLinear, Math.abs(coefficient));
  }

  private boolean note(double size) {
    if (size == 0 || size == Double.POSITIVE_INFINITY) {
      return false;
    }
    smallest = size < smallest ? size : smallest;
    int zeros =
        Long.numberOfTrailingZeros(Double.doubleToRawLongBits(size) | 1L << SIGNIFICAND_BITS);
    finestBit = Math.min(finestBit, Math.getExponent(size) - SIGNIFICAND_BITS + zeros);
    return true;
  }

  /** Whether sums of the coefficients can lose a term that matters. */
  public boolean absorb() {
    return absorb(0);
  }

  /** The same for sums that need some more bits than those of the coefficients themselves. */
  public boolean absorb(int extraBits) {
    double rounding = Math.scalb(sum, -SIGNIFICAND_BITS - 1);
    boolean losesSmallest =
        largest > LARGE && rounding > TOLERANCE && largest > SAFE_RATIO * smallest;
    boolean losesLinear =
        largestLinear > 0
            && rounding > LINEAR_TOLERANCE * largestLinear
            && largest > SAFE_RATIO * largestLinear;
    return !sumExactly(extraBits) && (losesSmallest || losesLinear);
  }

  /** Whether a large term leaves the smallest under seven digits, however little that is. */
  public boolean blurSmallest() {
    return !sumExactly(0) && largest > ORDINARY && largest > SAFE_RATIO * smallest;
  }

  /** Whether it leaves the smallest under three digits. */
  public boolean drownSmallest() {
    return blurSmallest() && Math.ulp(largest) > LINEAR_TOLERANCE * smallest;
  }

  private boolean sumExactly(int extraBits) {
    return sum <= Math.scalb(1.0, finestBit + SIGNIFICAND_BITS + 1 - extraBits);
  }
}
