package org.lfis.model.internal.logic;

/** A number for each component that was met, by its hash. */
final class ComponentCache {
  static final long ABSENT = Long.MIN_VALUE;

  private static final int WORDS = 3;
  private static final int FIRST_SLOTS = 1 << 8;

  /** At the moment when the table doubles. */
  private static final int BYTES_AN_ENTRY = 96;

  /** For each slot the two words of a hash, which are not both 0, and the number. */
  private long[] table = new long[WORDS * FIRST_SLOTS];

  private final Effort effort;
  private int size;

  ComponentCache(Effort effort) {
    this.effort = effort;
  }

  long get(Component component) {
    int at = find(component.low(), component.high());
    return isEmpty(table, at) ? ABSENT : table[at + 2];
  }

  /** Keeps nothing once the effort is over, when a number may be a part of the truth. */
  void put(Component component, long number) {
    if (effort.over() || !put(component.low(), component.high(), number)) {
      return;
    }
    effort.cached(++size);
    effort.hold(BYTES_AN_ENTRY);
    if (size > table.length / WORDS / 4 * 3) {
      long[] old = table;
      table = new long[2 * old.length];
      for (int at = 0; at < old.length; at += WORDS) {
        if (!isEmpty(old, at)) {
          put(old[at], old[at + 1], old[at + 2]);
        }
      }
    }
  }

  private boolean put(long low, long high, long number) {
    int at = find(low, high);
    boolean added = isEmpty(table, at);
    table[at] = low;
    table[at + 1] = high;
    table[at + 2] = number;
    return added;
  }

  private int find(long low, long high) {
    int mask = table.length / WORDS - 1;
    for (int slot = (int) low & mask; ; slot = (slot + 1) & mask) {
      int at = WORDS * slot;
      if (isEmpty(table, at) || (table[at] == low && table[at + 1] == high)) {
        return at;
      }
    }
  }

  private static boolean isEmpty(long[] slots, int at) {
    return (slots[at] | slots[at + 1]) == 0;
  }
}
