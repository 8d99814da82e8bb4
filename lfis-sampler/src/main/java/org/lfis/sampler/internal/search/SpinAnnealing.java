package org.lfis.sampler.internal.search;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.internal.sweep.BlockMoves;
import org.lfis.sampler.internal.sweep.Moves;
import org.lfis.sampler.internal.sweep.Swarm;
import org.lfis.sampler.internal.sweep.SweepKernels;

/**
 * Anneals an Ising model, crosses the replicas, and then anneals the smaller model of the clusters
 * in which the best states differ.
 */
final class SpinAnnealing implements Annealing {

  // Temperatures, as multiples of the energy scale.
  private static final double HOT_SPARSE = 0.45;
  private static final double HOT_DENSE = 0.9;
  private static final double COLD = 0.12;

  /** The last part of the schedule goes on from cold to 0, for the weakest couplings. */
  private static final double QUENCH_SHARE = 0.1;

  /** The reaction field, as a multiple of the energy scale, that is left to every spin. */
  private static final double KEPT_REACTION = 0.6;

  /** The share of the rest that is taken off at the start. */
  private static final double REACTION = 0.65;

  /** How far rounding may move a local field, as a multiple of the energy scale. */
  private static final double ROUNDING_A_SPIN = 0.03;

  /** Further replicas side by side are worth less than longer anneals. */
  private static final int USEFUL_REPLICAS = 16;

  /** One round in so many goes against the graph's shape in whether it selects. */
  private static final int ROUNDS_PER_EXCEPTION = 8;

  private static final int MOST_BRIEF_SWEEPS = 256;

  /** With fewer sweeps than this, one replica that makes more of them does better. */
  private static final int FEWEST_SWEEPS_IN_LANES = 32;

  // A lattice gains most from its contractions, and a compact graph from its first anneal.
  private static final int LATTICE_SWEEPS_PER_FIRST_SWEEP = 2;
  private static final int COMPACT_SWEEPS_PER_CONTRACTED_SWEEP = 8;

  private static final double MOST_CLUSTERS_PER_SPIN = 0.7;
  private static final int FEWEST_CLUSTERS = 3;

  private final SpinGraph graph;
  private final boolean vector;
  private final boolean dense;
  private final boolean compact;
  private final double scale;
  private final double[] reactions;
  private final Moves<?> lanes;
  private final Supplier<Moves<?>> single;

  SpinAnnealing(IsingModel model, SpinGraph graph, boolean vector) {
    this.graph = graph;
    this.vector = vector;
    scale = graph.energyScale();
    double tolerance = ROUNDING_A_SPIN * scale * Math.sqrt(graph.size());
    IntFunction<Moves<?>> kernel =
        replicas ->
            new SweepKernels(model, tolerance, replicas, vector)
                .together(() -> BlockMoves.singleSites(model));
    lanes = kernel.apply(USEFUL_REPLICAS);
    dense = lanes.group() == 1;
    single = Suppliers.memoize(() -> dense ? lanes : kernel.apply(1));
    compact = dense || graph.isCompact();
    reactions = dense ? new double[graph.size()] : graph.reactions(KEPT_REACTION * scale);
  }

  @Override
  public long sweepCost() {
    return (long) (lanes.group() * lanes.sweepCost());
  }

  @Override
  public boolean favoursLongRounds() {
    return compact;
  }

  @Override
  public int replicas() {
    return lanes.group();
  }

  @Override
  public List<int[]> anneal(int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    if (dense || sweeps < FEWEST_SWEEPS_IN_LANES) {
      return minima(
          single.get(),
          (int) Math.max(sweeps, sweeps * sweepCost() / single.get().sweepCost()),
          random,
          stop);
    }
    if (compact) {
      return crossed(minima(lanes, sweeps, random, stop), stop);
    }
    int shorter = Math.max(MOST_BRIEF_SWEEPS, sweeps / LATTICE_SWEEPS_PER_FIRST_SWEEP);
    return recombined(Math.min(sweeps, shorter), sweeps, random, stop);
  }

  @Override
  public int[] recombine(
      List<int[]> found,
      List<int[]> elites,
      int sweeps,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    int[] best = found.get(0).clone();
    if (dense || elites.isEmpty()) {
      return best;
    }
    if (sweeps > MOST_BRIEF_SWEEPS) {
      // Only the first few parents fit into a contraction, so each round takes others.
      List<int[]> parents = new ArrayList<>();
      for (int[] elite : elites) {
        parents.add(Draws.below(random, parents.size() + 1), elite);
      }
      parents.add(0, best);
      parents.addAll(found.subList(1, found.size()));
      best =
          mixed(
              parents,
              compact ? sweeps / COMPACT_SWEEPS_PER_CONTRACTED_SWEEP : sweeps,
              random,
              stop);
    }
    crossAll(best, elites, stop);
    return best;
  }

  /** The best mixture found of many replicas, and then the replicas. */
  private List<int[]> recombined(
      int sweeps, int contractedSweeps, UniformRandomProvider random, BooleanSupplier stop) {
    if (dense) {
      return minima(single.get(), sweeps, random, stop);
    }
    List<int[]> found = crossed(minima(lanes, sweeps, random, stop), stop);
    found.set(0, mixed(found, contractedSweeps, random, stop));
    return found;
  }

  /** The best replica crossed with the others, and then the replicas. */
  private List<int[]> crossed(List<int[]> found, BooleanSupplier stop) {
    int[] child = found.get(0).clone();
    crossAll(child, found.subList(1, found.size()), stop);
    found.add(0, child);
    return found;
  }

  /** The best mixture found of the first parents, which is no worse than the very first. */
  private int[] mixed(
      List<int[]> parents, int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    int[] first = parents.get(0);
    Clusters clusters = finestClusters(parents, stop);
    if (clusters.count() < FEWEST_CLUSTERS || !shrinks(clusters) || stop.getAsBoolean()) {
      return first;
    }
    IsingModel small = clusters.contracted();
    SpinAnnealing smaller = new SpinAnnealing(small, SpinGraph.of(small), vector);
    int[] mixture = clusters.expand(smaller.recombined(sweeps, sweeps, random, stop).get(0));
    graph.cross(mixture, first);
    return graph.energy(mixture) <= graph.energy(first) ? mixture : first;
  }

  /** The local minima that an anneal ends in, best first. */
  private List<int[]> minima(
      Moves<?> moves, int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    // Selection pays where all spins are near each other. On a lattice it loses the variety of
    // regions that crossover lives on.
    boolean selects =
        moves.group() > 1 && (Draws.below(random, ROUNDS_PER_EXCEPTION) == 0) != compact;
    List<int[]> minima = new ArrayList<>();
    for (int[] replica : new Cooling(moves, selects).run(sweeps, this::enter, random, stop)) {
      minima.add(graph.descended(replica));
      if (stop.getAsBoolean()) {
        break;
      }
    }
    return minima.size() == 1 ? minima : ranked(minima);
  }

  private List<int[]> ranked(List<int[]> states) {
    List<Candidate> ranking = new ArrayList<>();
    states.forEach(state -> ranking.add(new Candidate(state, graph.energy(state))));
    ranking.sort(Candidate.BEST_FIRST);
    return new ArrayList<>(ranking.stream().map(Candidate::state).toList());
  }

  private double enter(Swarm swarm, double progress) {
    double left = 1 - progress;
    double hot = dense ? HOT_DENSE : HOT_SPARSE;
    double temperature =
        left < QUENCH_SHARE
            ? COLD * left / QUENCH_SHARE
            : COLD + (hot - COLD) * (left - QUENCH_SHARE) / (1 - QUENCH_SHARE);
    double eased = 2 * REACTION * Math.sqrt(left);
    swarm.ease(spin -> eased * reactions[spin]);
    return scale * temperature;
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
    return clusters.count() <= MOST_CLUSTERS_PER_SPIN * graph.size();
  }
}
