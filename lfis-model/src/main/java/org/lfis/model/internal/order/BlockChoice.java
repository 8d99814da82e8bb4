package org.lfis.model.internal.order;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;

/**
 * Chooses a large set of variables that is cheap to eliminate once the others are held. It takes
 * the variable with the fewest neighbours, and holds variables until that one's table fits.
 */
public final class BlockChoice {
  /** Noise of up to so many neighbours varies a random block's order. */
  private static final int ORDER_NOISE = 3;

  private static final int FRACTION_BITS = 32;

  private final int[][] neighbours;
  private final int[] sizes;
  private final int[][] links;
  private final NavigableSet<Integer> open;

  /** {@code noise} adds to each variable's count of neighbours, in fixed point. */
  private BlockChoice(int[][] neighbours, int[] sizes, IntPredicate held, long[] noise) {
    this.neighbours = neighbours;
    this.sizes = sizes;
    links = new int[sizes.length][];
    open =
        new TreeSet<>(
            Comparator.comparingLong(
                    (Integer v) -> ((long) links[v].length << FRACTION_BITS) + noise[v])
                .thenComparingLong(v -> Draws.mix(v)));
    for (int variable = 0; variable < sizes.length; variable++) {
      if (!held.test(variable)) {
        links[variable] = without(neighbours[variable], held);
        open.add(variable);
      }
    }
  }

  /** The same block every time. Expendable variables are held first. */
  public static EliminationOrder linked(Model model, long maxTable, BitSet expendable) {
    BlockChoice choice =
        new BlockChoice(
            Models.neighbours(model),
            Models.domainSizes(model),
            v -> false,
            new long[model.variableCount()]);
    return choice.choose(maxTable, variable -> choice.mostInTheWay(variable, expendable));
  }

  /** A random block among the variables that are not held already. */
  public static EliminationOrder random(
      int[][] neighbours,
      int[] sizes,
      long maxTable,
      IntPredicate held,
      UniformRandomProvider random) {
    long[] noise = new long[sizes.length];
    Arrays.setAll(noise, v -> ORDER_NOISE * (random.nextLong() >>> FRACTION_BITS));
    BlockChoice choice = new BlockChoice(neighbours, sizes, held, noise);
    return choice.choose(
        maxTable,
        variable -> {
          int[] others = choice.links[variable];
          return others.length == 0 ? variable : others[Draws.below(random, others.length)];
        });
  }

  /** Variables that share no term, such as one layer of a restricted Boltzmann machine. */
  public static int[] independent(Model model, long maxTable, int[] degrees) {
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

  private EliminationOrder choose(long maxTable, IntUnaryOperator toHold) {
    IntStream.Builder order = IntStream.builder();
    while (!open.isEmpty()) {
      int next = open.first();
      double entries = sizes[next];
      for (int other : links[next]) {
        entries *= sizes[other];
      }
      if (entries <= (double) maxTable && links[next].length <= EliminationOrder.MOST_WIDTH) {
        order.add(next);
        remove(next, true);
      } else {
        remove(toHold.applyAsInt(next), false);
      }
    }
    return EliminationOrder.of(order.build().toArray(), neighbours, sizes).orElseThrow();
  }

  private int mostInTheWay(int variable, BitSet expendable) {
    int worst = variable;
    for (int other : links[variable]) {
      boolean worse =
          expendable.get(other) == expendable.get(worst)
              ? links[other].length >= links[worst].length
              : expendable.get(other);
      worst = worse ? other : worst;
    }
    return worst;
  }

  /** Eliminating a variable joins its neighbours; holding it does not. */
  private void remove(int variable, boolean joins) {
    open.remove(variable);
    for (int other : links[variable]) {
      open.remove(other);
      int[] all = joins ? EliminationOrder.union(links[other], links[variable], 0) : links[other];
      links[other] = without(all, v -> v == other || v == variable);
      open.add(other);
    }
  }

  private static int[] without(int[] variables, IntPredicate gone) {
    int[] kept = new int[variables.length];
    int count = 0;
    for (int variable : variables) {
      if (!gone.test(variable)) {
        kept[count++] = variable;
      }
    }
    return Arrays.copyOf(kept, count);
  }
}
