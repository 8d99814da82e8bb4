package org.lfis.sampler.internal.search;

import static org.lfis.model.IsingModel.spin;

import java.util.Arrays;
import java.util.List;
import org.lfis.model.IsingModel;

/**
 * The connected sets of spins that several states only ever flip as a whole. One spin for each set
 * makes a smaller Ising model that holds all those states and every mixture of them.
 */
final class Clusters {
  /** A spin's history over the states is one long. */
  static final int MOST_STATES = Long.SIZE;

  private final SpinGraph graph;
  private final int[] reference;
  private final int[] clusterOf;
  private final int[] members;
  private final int[] starts;
  private int count;

  Clusters(SpinGraph graph, List<int[]> states) {
    this.graph = graph;
    reference = states.get(0);
    long[] history = new long[graph.size()];
    for (int[] state : states) {
      for (int i = 0; i < history.length; i++) {
        history[i] = (history[i] << 1) | (state[i] ^ reference[i]);
      }
    }
    clusterOf = new int[graph.size()];
    Arrays.fill(clusterOf, -1);
    members = new int[graph.size()];
    starts = new int[graph.size() + 1];
    for (int root = 0; root < clusterOf.length; root++) {
      if (clusterOf[root] < 0) {
        label(root, history);
      }
    }
  }

  int count() {
    return count;
  }

  int clusterOf(int spin) {
    return clusterOf[spin];
  }

  /** The spins, cluster by cluster. */
  int[] members() {
    return members;
  }

  /** Where a cluster begins in {@link #members}, and the one before it ends. */
  int start(int cluster) {
    return starts[cluster];
  }

  /** The model over the clusters, up to a constant. All spins up is the first state. */
  IsingModel contracted() {
    IsingModel.Builder small = IsingModel.builder(count);
    for (int i = 0; i < clusterOf.length; i++) {
      small.addField(clusterOf[i], spin(reference[i]) * graph.field()[i]);
      for (int k = graph.start()[i]; k < graph.start()[i + 1]; k++) {
        int j = graph.column()[k];
        if (clusterOf[j] < clusterOf[i]) {
          double coupling = spin(reference[i]) * spin(reference[j]) * graph.weight()[k];
          small.addCoupling(clusterOf[i], clusterOf[j], coupling);
        }
      }
    }
    return small.build();
  }

  /** The state that a state of the contracted model stands for. */
  int[] expand(int[] small) {
    int[] state = new int[reference.length];
    Arrays.setAll(state, i -> reference[i] ^ small[clusterOf[i]] ^ 1);
    return state;
  }

  /** Lists the root's cluster after the earlier ones, breadth first. */
  private void label(int root, long[] history) {
    int end = starts[count];
    clusterOf[root] = count;
    members[end++] = root;
    for (int next = starts[count]; next < end; next++) {
      int i = members[next];
      for (int k = graph.start()[i]; k < graph.start()[i + 1]; k++) {
        int j = graph.column()[k];
        if (graph.strong()[k] && clusterOf[j] < 0 && history[j] == history[i]) {
          clusterOf[j] = count;
          members[end++] = j;
        }
      }
    }
    starts[++count] = end;
  }
}
