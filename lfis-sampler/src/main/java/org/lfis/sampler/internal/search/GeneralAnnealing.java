package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;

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

  private static final int COST_OF_A_VALUE = 32;
  private static final int COST_OF_AN_ENTRY = 4;

  private final HeatBathAnnealer annealer;
  private final @Nullable BlockMove blocks;
  private final long sweepCost;
  private final int largestTable;

  /**
   * Takes the model, and the same with its zeros softened, which the heat bath must be able to
   * cross.
   */
  GeneralAnnealing(Model model, Model passable, long maxTable) {
    annealer = new HeatBathAnnealer(passable);
    largestTable =
        (int) Math.min(maxTable, Math.max(BLOCK_TABLE, MOST_BLOCK_ENTRIES / model.variableCount()));
    long values = Arrays.stream(Models.domainSizes(model)).asLongStream().sum();
    if (model instanceof FactorGraph graph) {
      double penalty = Softening.penalty(graph);
      // A block move must give up anything to leave a zero.
      long entries = graph.factors().stream().mapToLong(Factor::size).sum();
      blocks =
          entries <= MOST_ENTRIES
              ? new BlockMove(Softening.softened(graph, penalty * graph.factors().size()))
              : null;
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

      blocks =
          entries <= MOST_ENTRIES ? new BlockMove(Models.asFactorGraph(potts).orElseThrow()) : null;
      sweepCost = COST_OF_A_VALUE * values + links;
    } else if (model instanceof TermModel terms) {
      blocks = null;
      sweepCost =
          COST_OF_A_VALUE * values
              + COST_OF_AN_ENTRY * terms.terms().stream().mapToLong(Term::arity).sum();
    } else {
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
  public boolean favoursLongRounds() {
    return false;
  }

  @Override
  public int replicas() {
    return 1;
  }

  @Override
  public List<int[]> anneal(int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    int[] annealed = annealer.anneal(sweeps, random, stop);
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
