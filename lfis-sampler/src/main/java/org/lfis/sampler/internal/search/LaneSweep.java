package org.lfis.sampler.internal.search;

/** One Metropolis sweep of all replicas at once. Every implementation gives the same bits. */
interface LaneSweep {
  /** The number of replicas, whatever the width of the machine's vectors. */
  int LANES = 32;

  /**
   * A graph in 16-bit integers. Row i is scaled down by {@code shift[i]} bits, so that no local
   * field overflows.
   */
  record Rows(short[] field, int[] start, int[] column, short[] weight, byte[] shift) {}

  /**
   * Flips each spin, in order, where spin times local field is at least a floor drawn at random.
   *
   * @param spins ±1; spin i of a replica is at {@code i * LANES + replica}
   * @param floors {@link Noise} times -T / 2
   * @param cursor seeds the places at which the floors are read
   */
  void sweep(Rows rows, short[] spins, short[] floors, long cursor);
}
