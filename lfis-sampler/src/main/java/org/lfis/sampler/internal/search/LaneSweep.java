package org.lfis.sampler.internal.search;

/**
 * One Metropolis sweep of all replicas at once. A replica's spin is a byte of a long word. Its
 * local field is a 16-bit lane of one of two words, for the even and the odd bytes. No sum leaves
 * its lane, so that every implementation gives the same bits.
 */
interface LaneSweep {
  /** The number of replicas, whatever the width of the machine's vectors. */
  int LANES = 32;

  /** The words of one spin. */
  int WORDS = LANES / Long.BYTES;

  int LANES_PER_WORD = Long.SIZE / Short.SIZE;

  /** A word with 1 in each byte. */
  long BYTE_ONES = 0x0101_0101_0101_0101L;

  /** The bound on local fields. */
  int LARGEST_FIELD = (1 << 14) - 1;

  /** The bound on allowances, and on each spin's own. */
  int LARGEST_ALLOWANCE = (1 << 13) - 1;

  /**
   * Flips each spin, row by row, where that raises the energy by at most twice its allowances.
   *
   * @param spins 0 or 1 in each byte; spin i has the words from {@code i * WORDS} on
   * @param allowances {@link Noise} times T / 2 in each lane
   * @param extra each row's own allowance, in its units
   * @param cursor seeds the places at which the allowances are read
   */
  void sweep(LaneRows rows, long[] spins, long[] allowances, short[] extra, long cursor);
}
