package org.lfis.model.internal.exact;

import java.util.Arrays;
import java.util.List;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.tables.PairTables;

/** The joint tables of pairs, from the weights of an enumeration's blocks. One thread's own. */
public final class EnumeratedPairs {
  private final Enumeration enumeration;
  private final int[] sizes;
  private final int inner;

  /** Summed over the blocks: pairs of variables that change within a block follow from these. */
  private final double[] innerWeights;

  private final PairTables tables;
  private final List<PairTables.Pair> pairs;

  public EnumeratedPairs(Enumeration enumeration, Model model) {
    this.enumeration = enumeration;
    sizes = Models.domainSizes(model);
    inner = enumeration.inner().arity();
    innerWeights = new double[enumeration.blockSize()];
    tables = new PairTables(model);
    pairs = tables.pairs();
  }

  public void add(int block, double[] weights) {
    Arrays.setAll(innerWeights, index -> innerWeights[index] + weights[index]);
    int[] first = new int[sizes.length + 1];
    for (int variable = 0; variable < sizes.length; variable++) {
      first[variable + 1] = first[variable] + sizes[variable];
    }
    double[] marginals = new double[first[sizes.length]];
    enumeration.addMarginals(block, weights.clone(), marginals);
    int[] values = enumeration.state(block, 0);
    for (PairTables.Pair pair : pairs) {
      for (int value = 0; pair.second() >= inner && value < sizes[pair.first()]; value++) {
        pair.table()[value * sizes[pair.second()] + values[pair.second()]] +=
            marginals[first[pair.first()] + value];
      }
    }
  }

  public void addAll(EnumeratedPairs other) {
    Arrays.setAll(innerWeights, index -> innerWeights[index] + other.innerWeights[index]);
    for (int k = 0; k < pairs.size(); k++) {
      double[] table = pairs.get(k).table();
      double[] more = other.pairs.get(k).table();
      Arrays.setAll(table, cell -> table[cell] + more[cell]);
    }
  }

  /** Call it once, at the end. */
  public List<PairTables.Pair> normalised() {
    double total = Arrays.stream(innerWeights).sum();
    pairs.forEach(pair -> Arrays.setAll(pair.table(), cell -> pair.table()[cell] / total));
    tables.setFrom(enumeration.inner(), innerWeights);
    return pairs;
  }
}
