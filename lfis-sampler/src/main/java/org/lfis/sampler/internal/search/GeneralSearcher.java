package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.internal.kinds.Models;

/**
 * Searches any model: anneals it, and where its tables can be seen goes on with exact block moves,
 * first over all variables and then over those in which the state differs from an elite one.
 */
final class GeneralSearcher implements Searcher {
  private static final int BLOCK_TABLE = 256;
  private static final int SWEEPS_PER_BLOCK_MOVE = 128;

  /** A block move copies every table, which large models cannot afford. */
  private static final long MOST_ENTRIES = 1 << 21;

  /** A block move may keep a table for every variable. */
  private static final int MOST_BLOCK_ENTRIES = 1 << 24;

  private static final int COST_OF_A_VALUE = 32;
  private static final int COST_OF_AN_ENTRY = 4;

  private final HeatBathAnnealer annealer;
  private final @Nullable BlockMove blocks;
  private final long sweepCost;
  private final int largestTable;

  GeneralSearcher(Model model, long maxTable) {
    largestTable =
        (int) Math.min(maxTable, Math.max(BLOCK_TABLE, MOST_BLOCK_ENTRIES / model.variableCount()));
    long values = Arrays.stream(Models.domainSizes(model)).asLongStream().sum();
    if (model instanceof FactorGraph graph) {
      double[] spans = graph.factors().stream().mapToDouble(GeneralSearcher::span).toArray();
      double widest = Arrays.stream(spans).max().orElse(0);
      double penalty = widest > 0 ? 2 * widest : 1;
      // The walk must be able to cross a zero; a block move must give up anything to leave one.
      annealer = new HeatBathAnnealer(softened(graph, penalty));
      long entries = graph.factors().stream().mapToLong(Factor::size).sum();
      blocks =
          entries <= MOST_ENTRIES ? new BlockMove(softened(graph, penalty * spans.length)) : null;
      long reads =
          graph.factors().stream()
              .flatMapToInt(factor -> Arrays.stream(factor.scope()))
              .mapToLong(graph::domainSize)
              .sum();
      sweepCost = COST_OF_A_VALUE * values + COST_OF_AN_ENTRY * reads;
    } else if (model instanceof PottsModel potts) {
      long links =
          IntStream.range(0, potts.variableCount())
              .mapToLong(i -> potts.neighbours(i).length)
              .sum();
      double entries = 0.5 * links * potts.states() * potts.states() + values;
      annealer = new HeatBathAnnealer(potts);
      blocks =
          entries <= MOST_ENTRIES ? new BlockMove(Models.asFactorGraph(potts).orElseThrow()) : null;
      sweepCost = COST_OF_A_VALUE * values + links;
    } else {
      annealer = new HeatBathAnnealer(model);
      blocks = null;
      // What the caller's energy costs cannot be seen, so this is a guess.
      sweepCost = values * COST_OF_A_VALUE * (1L + model.neighbours(0).length / 2);
    }
  }

  @Override
  public long sweepCost() {
    return sweepCost;
  }

  @Override
  public int replicas() {
    return 1;
  }

  @Override
  public List<int[]> search(
      int sweeps, List<int[]> elites, UniformRandomProvider random, BooleanSupplier stop) {
    int[] annealed = annealer.anneal(sweeps, random, stop);
    if (blocks == null) {
      return List.of(annealed);
    }
    int[] best = annealed.clone();
    boolean[] none = new boolean[best.length];
    // Many small moves, then ever fewer of ever larger ones, each size at about the same cost.
    int smallestTable = Math.min(BLOCK_TABLE, largestTable);
    int table = smallestTable;
    for (int moves = 1 + sweeps / SWEEPS_PER_BLOCK_MOVE; moves > 0; moves /= 2) {
      for (int move = 0; move < moves && !stop.getAsBoolean(); move++) {
        blocks.apply(best, none, table, random, stop);
      }
      table = Math.min(largestTable, 4 * table);
    }
    for (int[] elite : elites) {
      boolean[] agree = new boolean[best.length];
      for (int variable = 0; variable < agree.length; variable++) {
        agree[variable] = best[variable] == elite[variable];
      }
      if (blocks.graph().energy(elite) < blocks.graph().energy(best)) {
        best = elite.clone();
      }
      blocks.apply(best, agree, smallestTable, random, stop);
    }
    blocks.apply(best, none, smallestTable, random, stop);
    return List.of(best, annealed);
  }

  /** The graph with each zero costing a penalty more than its table's worst allowed entry. */
  private static FactorGraph softened(FactorGraph graph, double penalty) {
    if (graph.factors().stream().noneMatch(Models::hasZeros)) {
      return graph;
    }
    FactorGraph.Builder soft = FactorGraph.builder(Models.domainSizes(graph));
    for (Factor factor : graph.factors()) {
      DoubleSummaryStatistics allowed = allowed(factor);
      double ceiling = (allowed.getCount() == 0 ? 0 : allowed.getMax()) + penalty;
      soft.addEnergies(
          factor.scope(),
          Arrays.stream(factor.energies()).map(e -> Math.min(e, ceiling)).toArray());
    }
    return soft.build();
  }

  private static double span(Factor factor) {
    DoubleSummaryStatistics allowed = allowed(factor);
    return Math.max(0, allowed.getMax() - allowed.getMin());
  }

  private static DoubleSummaryStatistics allowed(Factor factor) {
    return Arrays.stream(factor.energies()).filter(Double::isFinite).summaryStatistics();
  }
}
