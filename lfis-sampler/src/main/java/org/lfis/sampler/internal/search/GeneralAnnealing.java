package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.chain.Gaps;
import org.lfis.sampler.internal.sweep.BlockMoves;

/**
 * Searches any model: anneals it, and where its tables can be seen goes on with exact block moves,
 * first over all variables and then over those in which the state differs from an elite one.
 */
final class GeneralAnnealing implements Annealing {
  private static final int BLOCK_TABLE = 256;
  private static final int SWEEPS_PER_BLOCK_MOVE = 128;
  private static final int SWEEPS_PER_CROSSOVER = 64;

  /** A block move copies every table, which large models cannot afford. */
  private static final long MOST_ENTRIES = 1 << 21;

  /** A block move may keep a table for every variable. */
  private static final int MOST_BLOCK_ENTRIES = 1 << 24;

  // The range of temperatures, from the gaps at a local minimum.
  private static final double SMALL_GAP_QUANTILE = 0.05;
  private static final double LARGE_GAP_QUANTILE = 0.9;
  private static final double HOT_PER_LARGE_GAP = 0.3;
  private static final double COLD_PER_SMALL_GAP = 0.1;

  private final Model passable;
  private final Cooling cooling;
  private final @Nullable BlockMove blocks;

  private final int largestTable;

  /**
   * Takes the model, and the same with its zeros softened, which the heat bath must be able to
   * cross.
   */
  GeneralAnnealing(Model model, Model passable, long maxTable) {
    this.passable = passable;
    cooling = new Cooling(BlockMoves.singleSites(passable), false);
    largestTable =
        (int) Math.min(maxTable, Math.max(BLOCK_TABLE, MOST_BLOCK_ENTRIES / model.variableCount()));
    double entries =
        model instanceof FactorGraph graph
            ? graph.factors().stream().mapToDouble(Factor::size).sum()
            : model instanceof PottsModel potts
                ? 0.5
                    * Arrays.stream(Models.degrees(potts)).asDoubleStream().sum()
                    * potts.states()
                    * potts.states()
                : Double.POSITIVE_INFINITY;
    // A block move must give up anything to leave a zero.
    blocks =
        entries > MOST_ENTRIES
            ? null
            : Models.asFactorGraph(model)
                .map(
                    graph ->
                        new BlockMove(
                            Softening.softened(
                                graph, Softening.penalty(graph) * graph.factors().size())))
                .orElseThrow();
  }

  private int[] cooled(int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    double[] gaps = Gaps.afterQuench(passable, Models.uniformState(random, passable), random, stop);
    double hot = HOT_PER_LARGE_GAP * gaps[(int) (LARGE_GAP_QUANTILE * gaps.length)];
    double logRange =
        Maths.log(COLD_PER_SMALL_GAP * gaps[(int) (SMALL_GAP_QUANTILE * gaps.length)] / hot);
    return cooling
        .run(
            sweeps,
            (swarm, progress) -> progress < 1 ? hot * Maths.exp(progress * logRange) : 0,
            random,
            stop)
        .get(0);
  }

  @Override
  public long sweepCost() {
    return (long) cooling.moves().sweepCost();
  }

  @Override
  public boolean favoursLongRounds() {
    return false;
  }

  @Override
  public int replicas() {
    return 1;
  }

  @Override
  public List<int[]> anneal(int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    int[] annealed = cooled(sweeps, random, stop);
    if (blocks == null) {
      return List.of(annealed);
    }
    int[] best = annealed.clone();
    boolean[] none = new boolean[best.length];
    // Many small moves, then ever fewer of ever larger ones, each size at about the same cost.
    int table = Math.min(BLOCK_TABLE, largestTable);
    for (int moves = 1 + sweeps / SWEEPS_PER_BLOCK_MOVE; moves > 0; moves /= 2) {
      for (int move = 0; move < moves && !stop.getAsBoolean(); move++) {
        blocks.apply(best, none, table, random, stop);
      }
      table = Math.min(largestTable, 4 * table);
    }
    return List.of(best, annealed);
  }

  @Override
  public int[] recombine(
      List<int[]> found,
      List<int[]> elites,
      int sweeps,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    int[] best = found.get(0).clone();
    if (blocks == null) {
      return best;
    }
    int smallestTable = Math.min(BLOCK_TABLE, largestTable);
    for (int[] elite :
        elites.subList(0, Math.min(elites.size(), 1 + sweeps / SWEEPS_PER_CROSSOVER))) {
      boolean[] agree = new boolean[best.length];
      for (int variable = 0; variable < agree.length; variable++) {
        agree[variable] = best[variable] == elite[variable];
      }
      if (blocks.graph().energy(elite) < blocks.graph().energy(best)) {
        best = elite.clone();
      }
      blocks.apply(best, agree, smallestTable, random, stop);
    }
    blocks.apply(best, new boolean[best.length], smallestTable, random, stop);
    return best;
  }
}
