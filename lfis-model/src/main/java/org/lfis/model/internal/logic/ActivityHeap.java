package org.lfis.model.internal.logic;

import java.util.Arrays;

/** Variables by how much they took part in recent conflicts, the most active first. */
final class ActivityHeap {
  private static final double GROWTH = 1.05;
  private static final double MOST_BUMP = 1e100;

  private final double[] activity;
  private final int[] heap;

  /** By variable: its place in the heap, or -1. */
  private final int[] placeOf;

  private int size;
  private double bump = 1;

  ActivityHeap(int variables) {
    activity = new double[variables];
    heap = new int[variables];
    placeOf = new int[variables];
    Arrays.fill(placeOf, -1);
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    while (size > 0) {
      placeOf[heap[--size]] = -1;
    }
  }

  void add(int variable) {
    if (placeOf[variable] < 0) {
      raise(variable, size++);
    }
  }

  void bump(int variable) {
    activity[variable] += bump;
    if (placeOf[variable] >= 0) {
      raise(variable, placeOf[variable]);
    }
  }

  /** Makes later bumps count for more. */
  void age() {
    bump *= GROWTH;
    if (bump > MOST_BUMP) {
      Arrays.setAll(activity, variable -> activity[variable] / MOST_BUMP);
      bump /= MOST_BUMP;
    }
  }

  int removeFirst() {
    int first = heap[0];
    int last = heap[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) {
        child++;
      }
      if (activity[heap[child]] <= activity[last]) {
        break;
      }
      put(heap[child], place);
      place = child;
    }
    put(last, place);
    placeOf[first] = -1;
    return first;
  }

  private void raise(int variable, int from) {
    int place = from;
    while (place > 0 && activity[heap[(place - 1) / 2]] < activity[variable]) {
      put(heap[(place - 1) / 2], place);
      place = (place - 1) / 2;
    }
    put(variable, place);
  }

  private void put(int variable, int place) {
    heap[place] = variable;
    placeOf[variable] = place;
  }
}
