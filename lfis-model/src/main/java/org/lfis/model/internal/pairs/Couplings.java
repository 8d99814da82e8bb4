package org.lfis.model.internal.pairs;

/** A symmetric matrix with a zero diagonal, stored as suits its density. */
public sealed interface Couplings permits DenseCouplings, SparseCouplings {
  /** The number of pairs i &lt; j with a coupling other than 0. */
  long count();

  int[] neighbours(int row);

  double[] weights(int row);

  /** Adds a multiple of one row to a vector. */
  void addRow(int row, double factor, double[] target);

  /** The sum over columns j &lt; row of the coupling times spin j. */
  double lowerSpinSum(int row, int[] state);
}
