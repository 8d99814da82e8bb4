package org.lfis.sampler.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.order.BlockChoice;
import org.lfis.model.internal.order.EliminationOrder;

/**
 * Moves that between them reach every variable.
 *
 * @param summed the largest block, which estimators sum out; it may be empty
 * @param more blocks that reach across its borders
 * @param singles the variables in no block
 */
public record BlockCover(Block summed, List<Block> more, int[] singles) {
  private static final int MOST_MORE = 2;
  private static final int MOST_LINKED_VARIABLES = 50_000;

  /** On denser graphs, linked blocks cost more than they gain, unless zeros trap single sites. */
  private static final int MOST_LINKED_DEGREE = 16;

  private static final int MOST_LINKED_DEGREE_WITH_ZEROS = 64;

  /** Single-site moves alone. */
  public static BlockCover none(Model model) {
    return around(Block.none(model));
  }

  private static BlockCover around(Block summed) {
    return new BlockCover(summed, List.of(), summed.others());
  }

  /** Blocks whose tables fit the limit, where they hold enough of the variables to pay. */
  public static BlockCover of(Model model, long maxTable) {
    int count = model.variableCount();
    int[] degrees = Models.degrees(model);
    long mostDegree =
        Models.mayHaveZeros(model) ? MOST_LINKED_DEGREE_WITH_ZEROS : MOST_LINKED_DEGREE;
    if (Models.hasTables(model)
        && count <= MOST_LINKED_VARIABLES
        && Arrays.stream(degrees).asLongStream().sum() <= mostDegree * count) {
      EliminationOrder first = BlockChoice.linked(model, maxTable, new BitSet());
      if (2 * first.order().length >= count) {
        return linked(Models.asFactorGraph(model).orElseThrow(), maxTable, first);
      }
    }
    int[] layer = BlockChoice.independent(model, maxTable, degrees);
    return 3L * layer.length > count ? around(Block.independent(model, layer)) : none(model);
  }

  private static BlockCover linked(FactorGraph graph, long maxTable, EliminationOrder first) {
    BitSet covered = new BitSet();
    Arrays.stream(first.order()).forEach(covered::set);
    List<Block> more = new ArrayList<>();
    while (more.size() < MOST_MORE && covered.cardinality() < graph.variableCount()) {
      EliminationOrder next = BlockChoice.linked(graph, maxTable, covered);
      Arrays.stream(next.order()).forEach(covered::set);
      more.add(Block.linked(graph, next));
    }
    covered.flip(0, graph.variableCount());
    return new BlockCover(Block.linked(graph, first), more, covered.stream().toArray());
  }

  /** A rough cost of moving every block once, which is the same on every run. */
  public double cost() {
    return summed.cost() + more.stream().mapToDouble(Block::cost).sum();
  }
}
