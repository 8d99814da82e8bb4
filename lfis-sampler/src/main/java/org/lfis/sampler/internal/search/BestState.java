package org.lfis.sampler.internal.search;

/** A copy of a changing state, which catches up in the time of the changes and not of the state. */
final class BestState {
  private final int[] live;
  private final int[] copy;
  private final int[] changes;
  private long count;

  BestState(int[] live) {
    this.live = live;
    copy = live.clone();
    changes = new int[live.length];
  }

  /** Takes note that a variable of the live state has changed. */
  void changed(int variable) {
    if (count < changes.length) {
      changes[(int) count] = variable;
    }
    count++;
  }

  /** Makes the copy equal to the live state. */
  void take() {
    if (count > changes.length) {
      System.arraycopy(live, 0, copy, 0, copy.length);
    } else {
      for (int k = 0; k < count; k++) {
        copy[changes[k]] = live[changes[k]];
      }
    }
    count = 0;
  }

  int[] state() {
    return copy;
  }
}
