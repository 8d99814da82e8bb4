package org.lfis.sampler.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.lfis.model.Model;
import org.lfis.model.internal.Draws;

/**
 * Chooses a large set of variables that is cheap to eliminate once the others are held. It takes
 * the variable with the fewest neighbours, and holds variables until that one's table fits.
 */
final class BlockChoice {
  private final Model model;
  private final BitSet expendable;
  private final List<NavigableSet<Integer>> links = new ArrayList<>();
  private final NavigableSet<Integer> open;

  private BlockChoice(Model model, BitSet expendable) {
    this.model = model;
    this.expendable = expendable;
    open =
        new TreeSet<>(
            Comparator.comparingInt((Integer variable) -> links.get(variable).size())
                .thenComparingLong(variable -> Draws.mix(variable)));
    for (int variable = 0; variable < model.variableCount(); variable++) {
      links.add(new TreeSet<>(Arrays.stream(model.neighbours(variable)).boxed().toList()));
      open.add(variable);
    }
  }

  /** The block's variables in their order of elimination. Expendable ones are held first. */
  static int[] linked(Model model, long maxTable, BitSet expendable) {
    return new BlockChoice(model, expendable).choose(maxTable);
  }

  /** Variables that share no term, such as one layer of a restricted Boltzmann machine. */
  static int[] independent(Model model, long maxTable, int[] degrees) {
    BitSet held = new BitSet();
    IntStream.Builder chosen = IntStream.builder();
    for (int variable :
        IntStream.range(0, degrees.length)
            .boxed()
            .sorted(Comparator.comparingInt(v -> degrees[v]))
            .toList()) {
      if (!held.get(variable) && model.domainSize(variable) <= maxTable) {
        chosen.add(variable);
        Arrays.stream(model.neighbours(variable)).forEach(held::set);
      }
    }
    return chosen.build().toArray();
  }

  private int[] choose(long maxTable) {
    IntStream.Builder order = IntStream.builder();
    while (!open.isEmpty()) {
      int next = open.first();
      double entries = model.domainSize(next);
      for (int other : links.get(next)) {
        entries *= model.domainSize(other);
      }
      if (entries <= (double) maxTable) {
        order.add(next);
        remove(next, true);
      } else {
        remove(mostInTheWay(next), false);
      }
    }
    return order.build().toArray();
  }

  private int mostInTheWay(int variable) {
    int worst = variable;
    for (int other : links.get(variable)) {
      boolean worse =
          expendable.get(other) == expendable.get(worst)
              ? links.get(other).size() >= links.get(worst).size()
              : expendable.get(other);
      worst = worse ? other : worst;
    }
    return worst;
  }

  /** Eliminating a variable joins its neighbours; holding it does not. */
  private void remove(int variable, boolean joins) {
    open.remove(variable);
    for (int other : links.get(variable)) {
      open.remove(other);
      if (joins) {
        links.get(other).addAll(links.get(variable));
        links.get(other).remove(other);
      }
      links.get(other).remove(variable);
      open.add(other);
    }
  }
}
