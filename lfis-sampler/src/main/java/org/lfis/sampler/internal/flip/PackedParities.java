package org.lfis.sampler.internal.flip;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * {@link Parities} of up to 64 spins with many terms of one size, as in low-autocorrelation
 * sequences. A variable's terms take a bit each: their signs come from exclusive ors, and their
 * sums from bit counts.
 */
final class PackedParities implements TermGroup {
  /** The words of a block, which are held in registers. */
  private static final int WORDS = 4;

  static final int BLOCK_TERMS = WORDS * Long.SIZE;

  /** Some of the terms that hold one variable. */
  private static final class Block {
    /** By variable, then word: the terms that hold it. */
    final long[] masks;

    /** By variable: how many those are. */
    final int[] counts;

    /** The terms that are negative when every spin is up. */
    final long[] negative = new long[WORDS];

    Block(TermLists lists, int from, int to) {
      masks = new long[WORDS * lists.variables()];
      counts = new int[lists.variables()];
      for (int k = 0; k < to - from; k++) {
        int term = lists.holders[from + k];
        long bit = 1L << (k % Long.SIZE);
        negative[k / Long.SIZE] |= lists.weights[term] < 0 ? bit : 0;
        for (int place = lists.memberStart[term]; place < lists.memberStart[term + 1]; place++) {
          masks[WORDS * lists.members[place] + k / Long.SIZE] |= bit;
          counts[lists.members[place]]++;
        }
      }
    }

    /** Mends the costs for these terms' new signs. */
    void negate(long downSpins, long size, long[] costs) {
      long a = negative[0];
      long b = negative[1];
      long c = negative[2];
      long d = negative[3];
      for (long rest = downSpins; rest != 0; rest &= rest - 1) {
        int at = WORDS * Long.numberOfTrailingZeros(rest);
        a ^= masks[at];
        b ^= masks[at + 1];
        c ^= masks[at + 2];
        d ^= masks[at + 3];
      }
      for (int other = 0; other < counts.length; other++) {
        int negatives =
            Long.bitCount(a & masks[WORDS * other])
                + Long.bitCount(b & masks[WORDS * other + 1])
                + Long.bitCount(c & masks[WORDS * other + 2])
                + Long.bitCount(d & masks[WORDS * other + 3]);
        costs[other] += 4 * size * (2 * negatives - counts[other]);
      }
    }
  }

  private final Parities plain;
  private final long size;
  private final Block[][] blocks;

  /** For terms whose weights differ only in sign. */
  PackedParities(TermLists lists) {
    plain = new Parities(lists);
    size = Math.abs(lists.weights[0]);
    blocks = new Block[lists.variables()][];
    for (int variable = 0; variable < blocks.length; variable++) {
      int from = lists.holderStart[2 * variable + 1];
      int to = lists.holderStart[2 * variable + 2];
      blocks[variable] = new Block[(to - from + BLOCK_TERMS - 1) / BLOCK_TERMS];
      Arrays.setAll(
          blocks[variable],
          k ->
              new Block(lists, from + k * BLOCK_TERMS, Math.min(to, from + (k + 1) * BLOCK_TERMS)));
    }
  }

  @Override
  public Tracker track(int[] start, long[] costs) {
    plain.addCosts(start, costs);
    return new Tracker() {
      private long downSpins =
          IntStream.range(0, start.length).mapToLong(v -> (1L - start[v]) << v).sum();

      @Override
      public void flip(int variable, int value, ChangedSet changed) {
        downSpins ^= 1L << variable;
        for (Block block : blocks[variable]) {
          block.negate(downSpins, size, costs);
        }
        changed.addAll();
      }
    };
  }
}
