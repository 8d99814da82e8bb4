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

  /** The bound on local fields and allowances. */
  int LARGEST = (1 << 14) - 1;

  /**
   * A graph in integers: spin i's local field is {@code base[i]} plus the weights of those of its
   * neighbours that are up. Row i is scaled down by {@code shift[i]} bits to stay in bounds.
   */
  record Rows(short[] base, int[] start, int[] column, short[] weight, byte[] shift) {}

  /**
   * Flips each spin, in order, where that raises the energy by at most twice an allowance.
   *
   * @param spins 0 or 1 in each lane; spin i has the words from {@code i * WORDS} on
   * @param allowances {@link Noise} times T / 2 in each lane
   * @param cursor seeds the places at which the allowances are read
   */
  void sweep(Rows rows, long[] spins, long[] allowances, long cursor);
}
