package org.lfis.sampler.internal.flip;

/** The variables whose rates a flip has changed, each once. */
final class ChangedSet {
  final int[] members;
  private final boolean[] present;
  private int count;
  private boolean all;

  ChangedSet(int variables) {
    members = new int[variables];
    present = new boolean[variables];
  }

  void add(int variable) {
    if (!all && !present[variable]) {
      present[variable] = true;
      members[count++] = variable;
    }
  }

  void addAll() {
    all = true;
  }

  /** Whether {@link #addAll} was called, so that the members are not listed. */
  boolean hasAll() {
    return all;
  }

  /** Empties the set, and returns how many {@link #members} it had listed. */
  int drain() {
    int had = count;
    for (int k = 0; k < had; k++) {
      present[members[k]] = false;
    }
    count = 0;
    all = false;
    return had;
  }
}
