package org.lfis.sampler.internal.search;

import static org.lfis.model.IsingModel.spin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Adjacency;

/**
 * An Ising model without its offset, as compressed rows, and the moves that only go downhill.
 *
 * @param strong for each entry, whether it is large beside the others of one of its two spins; only
 *     these join spins into clusters, or long-range tails would join them all
 */
record SpinGraph(double[] field, int[] start, int[] column, double[] weight, boolean[] strong) {
  private static final double STRONG_SHARE = 0.15;

  /** A gain below this share of the terms that make it up may be rounding. */
  private static final double ROUNDING = 1e-12;

  static SpinGraph of(IsingModel model) {
    Adjacency rows = Adjacency.of(model);
    double[] field = new double[model.variableCount()];
    Arrays.setAll(field, model::field);
    return new SpinGraph(field, rows.start(), rows.column(), rows.weight(), strongEntries(rows));
  }

  private static boolean[] strongEntries(Adjacency rows) {
    double[] floor = new double[rows.start().length - 1];
    for (int i = 0; i < floor.length; i++) {
      for (int k = rows.start()[i]; k < rows.start()[i + 1]; k++) {
        floor[i] = Math.max(floor[i], STRONG_SHARE * Math.abs(rows.weight()[k]));
      }
    }
    boolean[] strong = new boolean[rows.weight().length];
    for (int i = 0; i < floor.length; i++) {
      for (int k = rows.start()[i]; k < rows.start()[i + 1]; k++) {
        double magnitude = Math.abs(rows.weight()[k]);
        strong[k] = magnitude >= floor[i] || magnitude >= floor[rows.column()[k]];
      }
    }
    return strong;
  }

  int size() {
    return field.length;
  }

  double energy(int[] state) {
    double sum = 0;
    for (int i = 0; i < size(); i++) {
      sum += spin(state[i]) * (field[i] + localField(i, state));
    }
    return sum / 2;
  }

  /** The largest local field that a spin can feel. */
  double reach(int i) {
    double sum = Math.abs(field[i]);
    for (int k = start[i]; k < start[i + 1]; k++) {
      sum += Math.abs(weight[k]);
    }
    return sum;
  }

  /**
   * The median over coupled spins of √Σⱼ Jᵢⱼ², which is the SK model's critical temperature. Fields
   * build no barriers, so they do not count.
   */
  double energyScale() {
    double[] norms = norms();
    Arrays.sort(norms);
    int first = 0;
    while (first < norms.length && norms[first] == 0) {
      first++;
    }
    return first == norms.length ? 1 : norms[(first + norms.length) / 2];
  }

  /** Whether all spins are near each other, as they are not on a lattice. */
  boolean isCompact() {
    return depth() <= Integer.SIZE - Integer.numberOfLeadingZeros(size() - 1);
  }

  /** The most strong couplings on a shortest path from the first spin of a component to another. */
  private int depth() {
    int[] distance = new int[size()];
    Arrays.fill(distance, -1);
    int[] queue = new int[size()];
    int depth = 0;
    for (int root = 0, next = 0, end = 0; root < size(); root++) {
      if (distance[root] < 0) {
        distance[root] = 0;
        queue[end++] = root;
      }
      for (; next < end; next++) {
        int i = queue[next];
        depth = Math.max(depth, distance[i]);
        for (int k = start[i]; k < start[i + 1]; k++) {
          if (strong[k] && distance[column[k]] < 0) {
            distance[column[k]] = distance[i] + 1;
            queue[end++] = column[k];
          }
        }
      }
    }
    return depth;
  }

  /** The local minimum that single flips lead to. */
  int[] descended(int[] state) {
    return new SpinPosition(this, state).settle();
  }

  /**
   * The part of each spin's field that only echoes the spin itself, since its neighbours have
   * turned to suit it (Onsager's reaction field). It freezes a spin with many neighbours long
   * before the rest, unless it is taken off.
   *
   * @param kept how much of it to leave out
   */
  double[] reactions(double kept) {
    double[] norms = norms();
    double[] reactions = new double[size()];
    for (int i = 0; i < size(); i++) {
      for (int k = start[i]; k < start[i + 1]; k++) {
        reactions[i] += norms[column[k]] > 0 ? weight[k] * weight[k] / norms[column[k]] : 0;
      }
      reactions[i] = Math.max(0, reactions[i] - kept);
    }
    return reactions;
  }

  /**
   * Partition crossover. Splits the spins into connected parts on which the two states are equal or
   * opposite, and flips in {@code state} each part whose flip lowers the energy.
   */
  void cross(int[] state, int[] other) {
    Clusters parts = new Clusters(this, List.of(state, other));
    // The parts that differ go first, as they lead towards the other state.
    List<Integer> agreeing = new ArrayList<>();
    for (int part = 0; part < parts.count(); part++) {
      int first = parts.members()[parts.start(part)];
      if (state[first] == other[first]) {
        agreeing.add(part);
      } else {
        flipIfBetter(state, parts, part);
      }
    }
    agreeing.forEach(part -> flipIfBetter(state, parts, part));
  }

  private void flipIfBetter(int[] state, Clusters parts, int part) {
    int[] members = parts.members();
    double boundary = 0;
    double magnitude = 0;
    for (int next = parts.start(part); next < parts.start(part + 1); next++) {
      int i = members[next];
      double outside = field[i];
      for (int k = start[i]; k < start[i + 1]; k++) {
        if (parts.clusterOf(column[k]) != part) {
          outside += weight[k] * spin(state[column[k]]);
        }
      }
      boundary += spin(state[i]) * outside;
      magnitude += Math.abs(outside);
    }
    if (boundary > ROUNDING * magnitude) {
      for (int next = parts.start(part); next < parts.start(part + 1); next++) {
        state[members[next]] ^= 1;
      }
    }
  }

  double localField(int i, int[] state) {
    double sum = field[i];
    for (int k = start[i]; k < start[i + 1]; k++) {
      sum += weight[k] * spin(state[column[k]]);
    }
    return sum;
  }

  private double[] norms() {
    double[] norms = new double[size()];
    for (int i = 0; i < norms.length; i++) {
      norms[i] = norm(i);
    }
    return norms;
  }

  private double norm(int i) {
    double sum = 0;
    for (int k = start[i]; k < start[i + 1]; k++) {
      sum += weight[k] * weight[k];
    }
    return Math.sqrt(sum);
  }
}
