package org.lfis.sampler.internal.anneal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.kinds.Adjacency;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * Swendsen and Wang's chain for a model without fields or frustration, from its ground state. Spins
 * are held relative to that state, in which every coupling is satisfied.
 */
final class ClusterChain {
  private final Adjacency rows;
  private final double[] bondChances;
  private final boolean[] turned;
  private final int[] clusters;
  private final int[] queue;
  private int largest;
  private int most;

  ClusterChain(Adjacency rows, double beta) {
    this.rows = rows;
    bondChances =
        Arrays.stream(rows.weight())
            .map(weight -> 1 - Maths.exp(-2 * beta * Math.abs(weight)))
            .toArray();
    turned = new boolean[rows.start().length - 1];
    clusters = new int[turned.length];
    queue = new int[turned.length];
  }

  void move(UniformRandomProvider random) {
    Arrays.fill(clusters, -1);
    most = 0;
    for (int root = 0; root < clusters.length; root++) {
      if (clusters[root] < 0) {
        int size = grow(root, random);
        largest = size > most ? root : largest;
        most = Math.max(most, size);
        boolean side = random.nextLong() < 0;
        for (int k = 0; k < size; k++) {
          turned[queue[k]] = side;
        }
      }
    }
  }

  /** Leaves the root's cluster in the queue, and returns its size. */
  private int grow(int root, UniformRandomProvider random) {
    clusters[root] = root;
    queue[0] = root;
    int size = 1;
    for (int done = 0; done < size; done++) {
      for (int k = rows.start()[queue[done]]; k < rows.start()[queue[done] + 1]; k++) {
        int other = rows.column()[k];
        if (clusters[other] < 0
            && turned[other] == turned[root]
            && Draws.uniform(random) < bondChances[k]) {
          clusters[other] = root;
          queue[size++] = other;
        }
      }
    }
    return size;
  }

  double largestShare() {
    return (double) most / clusters.length;
  }

  /** Whether the last move's largest cluster holds a spin. The others' signs are pure chance. */
  boolean inLargest(int spin) {
    return clusters[spin] == largest;
  }
}
