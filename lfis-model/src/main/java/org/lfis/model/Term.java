package org.lfis.model;

/**
 * One term of a {@link TermModel}: two-valued variables, each with a marked value, and a weight.
 * Its energy depends only on how many of the variables miss their mark, so it needs no table.
 */
public final class Term {
  private final boolean parity;
  private final double weight;

  /** Twice the variable plus its marked value, ascending. */
  private final int[] marks;

  Term(boolean parity, double weight, int[] marks) {
    this.parity = parity;
    this.weight = weight;
    this.marks = marks;
  }

  /**
   * Returns whether this is a product of spins, with every mark 1. Any other term is a pattern: it
   * adds its weight when all variables have their marked values. A product of bits marks 1, and a
   * clause marks the values that make it false.
   */
  public boolean isParity() {
    return parity;
  }

  /** Returns the coefficient or cost, which is never 0; positive infinity for a hard clause. */
  public double weight() {
    return weight;
  }

  /** Returns whether the term forbids its pattern. */
  public boolean isHard() {
    return weight == Double.POSITIVE_INFINITY;
  }

  /** Returns the number of variables: at least 1. */
  public int arity() {
    return marks.length;
  }

  /** Returns the variable at a position. They ascend. */
  public int variable(int position) {
    return marks[position] >> 1;
  }

  /** Returns the marked value, 0 or 1, of the variable at a position. */
  public int mark(int position) {
    return marks[position] & 1;
  }

  /** Returns how many of the variables miss their mark in a state of the whole model. */
  public int misses(int[] state) {
    int misses = 0;
    for (int mark : marks) {
      misses += state[mark >> 1] ^ (mark & 1);
    }
    return misses;
  }

  /** Returns the energy when that many variables miss their mark. */
  public double energy(int misses) {
    if (parity) {
      return (misses & 1) == 0 ? weight : -weight;
    }
    return misses == 0 ? weight : 0;
  }
}
