package org.lfis.sampler.internal.search;

/**
 * One Metropolis sweep of all replicas at once. A replica has a 16-bit lane, four lanes make a long
 * word, and no sum leaves its lane, so that every implementation gives the same bits.
 */
interface LaneSweep {
  /** The number of replicas, whatever the width of the machine's vectors. */
  int LANES = 32;

  int LANES_PER_WORD = Long.SIZE / Short.SIZE;
  int WORDS = LANES / LANES_PER_WORD;

  /** A word with 1 in each lane. */
  long ONES = 0x0001_0001_0001_0001L;

  /** The bound on local fields. */
  int LARGEST_FIELD = (1 << 14) - 1;

  /** The bound on allowances, and on each spin's own. */
  int LARGEST_ALLOWANCE = (1 << 13) - 1;

  /**
   * A graph in integers. Row r is that of spin {@code spin[r]}, whose local field is {@code
   * base[r]} plus the weights of those of its neighbours that are up. It is scaled down by {@code
   * shift[r]} bits to stay in bounds.
   *
   * @param place for each entry, the first word of the neighbour
   */
  record Rows(int[] spin, short[] base, int[] start, int[] place, short[] weight, byte[] shift) {}

  /**
   * Flips each spin, row by row, where that raises the energy by at most twice its allowances.
   *
   * @param spins 0 or 1 in each lane; spin i has the words from {@code i * WORDS} on
   * @param allowances {@link Noise} times T / 2 in each lane
   * @param extra each row's own allowance, in its units
   * @param cursor seeds the places at which the allowances are read
   */
  void sweep(Rows rows, long[] spins, long[] allowances, short[] extra, long cursor);
}
