package org.lfis.model.internal.logic;

import java.util.Arrays;

/** A growing array of ints, open to the loops that scan it. */
final class IntList {
  private static final int[] EMPTY = new int[0];

  int[] items = EMPTY;
  int size;

  static IntList[] lists(int count) {
    IntList[] lists = new IntList[count];
    Arrays.setAll(lists, index -> new IntList());
    return lists;
  }

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size + 4);
    }
    items[size++] = item;
  }

  /** Takes out an item that is there, and puts the last in its place. */
  void remove(int item) {
    int at = 0;
    while (items[at] != item) {
      at++;
    }
    items[at] = items[--size];
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
