package org.lfis.model.internal.logic;

import org.lfis.model.Factor;

/**
 * Covers a table's entries with cubes, each of which fixes as few variables as it can. A table that
 * stands for a clause or a gate so gives back its clauses.
 */
final class Cubes {
  interface Sink {
    /** Takes the entries that agree with this one wherever {@code free} is false. */
    void accept(int entry, boolean[] free);
  }

  private final Factor factor;
  private final int[] sizes;
  private final Effort effort;
  private final boolean[] covered;
  private final IntList cube = new IntList();

  Cubes(Factor factor, int[] sizes, Effort effort) {
    this.factor = factor;
    this.sizes = sizes;
    this.effort = effort;
    covered = new boolean[factor.size()];
  }

  int valueAt(int entry, int position) {
    return entry / factor.stride(position) % sizes[factor.variable(position)];
  }

  /**
   * Covers the entries above an energy. A cube's allowed entries have one energy and lie in no
   * other cube; forbidden ones may lie in any.
   */
  void coverAbove(double least, Sink sink) {
    effort.spend(factor.size());
    for (int entry = 0; entry < factor.size(); entry++) {
      if (factor.energy(entry) > least && !covered[entry] && !effort.over()) {
        sink.accept(entry, grow(entry));
      }
    }
  }

  private boolean[] grow(int entry) {
    double energy = factor.energy(entry);
    boolean[] free = new boolean[factor.arity()];
    cube.size = 0;
    cube.add(entry);
    for (int position = 0; position < free.length; position++) {
      free[position] = widen(position, valueAt(entry, position), energy);
    }
    for (int i = 0; i < cube.size; i++) {
      covered[cube.items[i]] |= factor.energy(cube.items[i]) == energy;
    }
    return free;
  }

  private boolean widen(int position, int held, double energy) {
    int before = cube.size;
    for (int value = 0; value < sizes[factor.variable(position)]; value++) {
      for (int i = 0; i < before && value != held; i++) {
        int entry = cube.items[i] + (value - held) * factor.stride(position);
        double other = factor.energy(entry);
        effort.spend(2);
        if (other < Double.POSITIVE_INFINITY && (other != energy || covered[entry])) {
          cube.size = before;
          return false;
        }
        cube.add(entry);
      }
    }
    return true;
  }
}
