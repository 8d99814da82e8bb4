package org.lfis.model.internal.logic;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;

/**
 * What a {@link Simplification} leaves of a model: clauses over bits, each of whose values costs 0
 * or more. A state of these bits has the energy of the state that it lifts to, less {@link
 * #offset}.
 */
public final class Residue {
  private static final int MOST_TABLE_BITS = 22;

  private final Encoding encoding;
  private final List<Definition> definitions;

  /**
   * The encoding's variable for each bit but the last, which is held at 1 to bear the fixed cost.
   */
  private final int[] kept;

  final Formula formula;
  final int[] solution;

  Residue(
      Encoding encoding,
      Formula left,
      double fixedCost,
      List<Definition> definitions,
      int[] known) {
    this.encoding = encoding;
    this.definitions = definitions;
    BitSet removed = new BitSet();
    definitions.forEach(definition -> removed.set(definition.variable()));
    kept = IntStream.range(0, left.variables()).filter(v -> !removed.get(v)).toArray();
    int[] renamed = new int[left.costs().length];
    double[] costs = new double[2 * kept.length + 2];
    for (int literal = 0; literal < 2 * kept.length; literal++) {
      renamed[original(literal)] = literal;
      costs[literal] = left.costs()[original(literal)];
    }
    int held = costs.length - 1;
    costs[held] = fixedCost;
    int[][] clauses = new int[left.clauses().length][];
    Arrays.setAll(clauses, c -> Arrays.stream(left.clauses()[c]).map(l -> renamed[l]).toArray());
    int[] spans = new int[kept.length + 1];
    Arrays.setAll(spans, bit -> bit < kept.length ? left.spans()[kept[bit]] : 0);
    formula = new Formula(clauses, costs, spans).with(new int[] {held});
    solution = new int[kept.length + 1];
    Arrays.setAll(solution, bit -> bit < kept.length ? renamed[known[kept[bit]]] : held);
  }

  private int original(int literal) {
    return 2 * kept[literal >> 1] + (literal & 1);
  }

  public double offset() {
    return encoding.offset();
  }

  public int bits() {
    return formula.variables();
  }

  /** The literals in all clauses, over those of the model's own. */
  public double shareLeft() {
    return (double) formula.literals() / (1.0 + (double) encoding.formula().literals());
  }

  /** The same as tables, plus a constant; empty where the clauses are too long. */
  public Optional<FactorGraph> tables(double constant) {
    long entries = 0;
    for (int[] clause : formula.clauses()) {
      entries += 1L << Math.min(clause.length, MOST_TABLE_BITS + 1);
    }
    if (entries > 1L << MOST_TABLE_BITS) {
      return Optional.empty();
    }
    int[] sizes = new int[formula.variables()];
    Arrays.fill(sizes, 2);
    FactorGraph.Builder graph = FactorGraph.builder(sizes).addOffset(constant);
    for (int bit = 0; bit < sizes.length; bit++) {
      graph.addEnergies(new int[] {bit}, formula.costs()[2 * bit], formula.costs()[2 * bit + 1]);
    }
    for (int[] clause : formula.clauses()) {
      double[] energies = new double[1 << clause.length];
      energies[Arrays.stream(clause).reduce(0, (entry, l) -> 2 * entry + 1 - (l & 1))] =
          Double.POSITIVE_INFINITY;
      graph.addEnergies(Arrays.stream(clause).map(literal -> literal >> 1).toArray(), energies);
    }
    return Optional.of(graph.build());
  }

  /** The model's state for an allowed one of these bits. */
  public int[] lift(int[] bits) {
    int[] assignment = new int[kept.length + definitions.size()];
    for (int bit = 0; bit < kept.length; bit++) {
      assignment[kept[bit]] = 2 * kept[bit] + bits[bit];
    }
    Lists.reverse(definitions).forEach(definition -> definition.restore(assignment));
    return encoding.state(assignment);
  }

  /** Whether the model's marginals follow from those of these bits. */
  public boolean liftsMarginals() {
    return definitions.stream().allMatch(Definition::isPlain);
  }

  public double[][] lift(double[][] marginals) {
    double[] probabilities = new double[2 * (kept.length + definitions.size())];
    for (int literal = 0; literal < 2 * kept.length; literal++) {
      probabilities[original(literal)] = marginals[literal >> 1][literal & 1];
    }
    Lists.reverse(definitions).forEach(definition -> definition.restore(probabilities));
    return Arrays.stream(encoding.literals())
        .map(own -> Arrays.stream(own).mapToDouble(literal -> probabilities[literal]).toArray())
        .toArray(double[][]::new);
  }
}
