package org.lfis.parallel.internal.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.Model;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.model.internal.tables.PairTables;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.weighting.internal.estimate.Field;

/** The pair marginals of the caller's model, from those of its reduced form. */
public final class WholePairs {
  private WholePairs() {}

  /** A variable that evidence or propagation fixed is independent of its neighbours. */
  public static Finding of(Finding found, Model whole, Reduction reduction) {
    double[][] marginals = found.estimate().get(Field.MARGINALS).entries();
    if (!found.settings().pairs() || marginals.length == 0) {
      return found;
    }
    Model model = reduction.model();
    List<PairTables.Pair> pairs = new ArrayList<>();
    for (PairTables.Pair pair : found.estimate().get(Field.PAIRS).entries()) {
      int first = reduction.wholeVariable(pair.first());
      int second = reduction.wholeVariable(pair.second());
      int width = model.domainSize(pair.second());
      double[] table = new double[marginals[first].length * marginals[second].length];
      for (int cell = 0; cell < pair.table().length; cell++) {
        table[
                reduction.wholeValue(pair.first(), cell / width) * marginals[second].length
                    + reduction.wholeValue(pair.second(), cell % width)] =
            pair.table()[cell];
      }
      pairs.add(new PairTables.Pair(first, second, table));
    }
    BitSet free = new BitSet();
    IntStream.range(0, model.variableCount()).map(reduction::wholeVariable).forEach(free::set);
    for (int fixed = free.nextClearBit(0);
        fixed < marginals.length;
        fixed = free.nextClearBit(fixed + 1)) {
      for (int other : whole.neighbours(fixed)) {
        if (free.get(other) || other > fixed) {
          pairs.add(product(Math.min(fixed, other), Math.max(fixed, other), marginals));
        }
      }
    }
    pairs.sort(
        Comparator.comparingInt(PairTables.Pair::first).thenComparingInt(PairTables.Pair::second));
    return found.with(
        found.estimate().with(Field.PAIRS, found.estimate().get(Field.PAIRS).laidOut(pairs)));
  }

  private static PairTables.Pair product(int first, int second, double[][] marginals) {
    int width = marginals[second].length;
    double[] table = new double[marginals[first].length * width];
    Arrays.setAll(table, cell -> marginals[first][cell / width] * marginals[second][cell % width]);
    return new PairTables.Pair(first, second, table);
  }
}
