package org.lfis.sampler.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/**
 * Searches an Ising model: anneals, crosses the replicas, and then searches the smaller model of
 * the clusters in which the best states differ.
 */
final class SpinSearcher implements Searcher {
  private static final int LEAST_DENSE_DEGREE = 64;
  private static final int SPINS_PER_DENSE_NEIGHBOUR = 16;

  // Temperatures, as multiples of the energy scale.
  private static final double HOT_SPARSE = 0.65;
  private static final double HOT_DENSE = 0.9;
  private static final double COLD = 0.12;

  /** The last part of the schedule goes on from cold to 0, for the weakest couplings. */
  private static final double QUENCH_SHARE = 0.1;

  /** The share of rounds that run colder throughout, for models whose large terms are penalties. */
  private static final double COLDER_SHARE = 0.125;

  private static final int LEAST_SHRINKAGE = 2;
  private static final int FEWEST_CLUSTERS = 3;

  private final SpinGraph graph;
  private final boolean vector;
  private final boolean dense;
  private final double scale;
  private final SpinAnnealer annealer;

  SpinSearcher(SpinGraph graph, boolean vector) {
    this.graph = graph;
    this.vector = vector;
    dense =
        graph.strongDegree()
            >= Math.max(LEAST_DENSE_DEGREE, graph.size() / SPINS_PER_DENSE_NEIGHBOUR);
    scale = graph.energyScale();
    annealer = dense ? new DenseAnnealer(graph) : new LaneAnnealer(graph, scale, vector);
  }

  @Override
  public long sweepCost() {
    return annealer.sweepCost();
  }

  @Override
  public int replicas() {
    return annealer.replicas();
  }

  @Override
  public List<int[]> search(
      int sweeps, List<int[]> elites, UniformRandomProvider random, BooleanSupplier stop) {
    List<int[]> replicas = annealed(sweeps, random, stop);
    if (dense) {
      return replicas;
    }
    int[] best = replicas.get(0).clone();
    crossAll(best, replicas, stop);
    List<int[]> parents = new ArrayList<>();
    parents.add(best);
    for (int rank = 0; rank < replicas.size(); rank++) {
      if (rank < elites.size()) {
        parents.add(elites.get(rank));
      }
      parents.add(replicas.get(rank));
    }
    Clusters clusters = finestClusters(parents, stop);
    if (clusters.count() >= FEWEST_CLUSTERS && shrinks(clusters) && !stop.getAsBoolean()) {
      Searcher smaller = new SpinSearcher(clusters.contracted(), vector);
      int[] mixture = clusters.expand(smaller.search(sweeps, List.of(), random, stop).get(0));
      graph.cross(mixture, best);
      best = graph.energy(mixture) <= graph.energy(best) ? mixture : best;
    }
    crossAll(best, elites, stop);
    graph.descend(best);
    replicas.add(0, best);
    return replicas;
  }

  /** Local minima, best first. */
  private List<int[]> annealed(int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    double unit = scale * Math.min(1, Draws.uniform(random) / COLDER_SHARE);
    List<Candidate> minima = new ArrayList<>();
    for (int[] state : annealer.anneal(sweeps, at -> unit * temperature(at), random, stop)) {
      graph.descend(state);
      minima.add(new Candidate(state, graph.energy(state)));
      if (stop.getAsBoolean()) {
        break;
      }
    }
    minima.sort(Candidate.BEST_FIRST);
    return new ArrayList<>(minima.stream().map(Candidate::state).toList());
  }

  private double temperature(double progress) {
    double left = 1 - progress;
    double hot = dense ? HOT_DENSE : HOT_SPARSE;
    return left < QUENCH_SHARE
        ? COLD * left / QUENCH_SHARE
        : COLD + (hot - COLD) * (left - QUENCH_SHARE) / (1 - QUENCH_SHARE);
  }

  private void crossAll(int[] state, List<int[]> others, BooleanSupplier stop) {
    for (int i = 0; i < others.size() && !stop.getAsBoolean(); i++) {
      graph.cross(state, others.get(i));
    }
  }

  /** The clusters of as many of the first parents as leave the model much smaller, by bisection. */
  private Clusters finestClusters(List<int[]> parents, BooleanSupplier stop) {
    Clusters finest = new Clusters(graph, parents.subList(0, 1));
    int low = 1;
    int high = Math.min(parents.size(), Clusters.MOST_STATES);
    while (low < high && !stop.getAsBoolean()) {
      int middle = (low + high + 1) / 2;
      Clusters clusters = new Clusters(graph, parents.subList(0, middle));
      if (shrinks(clusters)) {
        finest = clusters;
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return finest;
  }

  private boolean shrinks(Clusters clusters) {
    return clusters.count() <= graph.size() / LEAST_SHRINKAGE;
  }
}
