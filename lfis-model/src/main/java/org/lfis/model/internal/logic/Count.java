package org.lfis.model.internal.logic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The distribution of a {@link Residue}'s bits, or of as many states as a search had effort for.
 */
public final class Count {
  /** A log weight stops here, so that a huge cost cannot pass for a forbidden state. */
  public static final double LEAST_LOG_WEIGHT = -1e200;

  private final Formula formula;
  private final Circuit circuit;
  private final int root;
  private final boolean whole;

  private Count(Residue residue, double beta, boolean traced, Effort effort) {
    formula = residue.formula;
    circuit = new Circuit(formula.costs(), beta, traced, effort);
    Counter counter = new Counter(formula, residue.solution, circuit, effort);
    root = counter.run();
    whole = counter.whole();
  }

  /** Unless it is {@code traced}, which costs memory, it gives only ln Z and its bounds. */
  public static Count of(Residue residue, double beta, boolean traced, Effort effort) {
    return effort.deeply(() -> new Count(residue, beta, traced, effort));
  }

  /** Whether it holds every allowed state. */
  public boolean whole() {
    return whole;
  }

  /** Of the states that it holds, and so a lower bound. */
  public double logZ() {
    return circuit.logSum(root);
  }

  /** ln Z if only the clauses of one literal had to hold. */
  public double logUpperBound() {
    int[] items = IntStream.range(0, formula.variables()).map(free -> ~free).toArray();
    for (int[] clause : formula.clauses()) {
      if (clause.length == 1) {
        items[clause[0] >> 1] = clause[0];
      }
    }
    return circuit.logProduct(items);
  }

  public double[][] marginals() {
    double[] probabilities = circuit.probabilities(root);
    double[][] marginals = new double[formula.variables()][];
    Arrays.setAll(marginals, bit -> Arrays.copyOfRange(probabilities, 2 * bit, 2 * bit + 2));
    return marginals;
  }

  /** The energy's mean and variance. */
  public record Moments(double mean, double variance) {}

  public Moments moments() {
    return circuit.moments(root);
  }

  /** A state by its weight. */
  public int[] draw(UniformRandomProvider random) {
    return Arrays.stream(circuit.draw(root, random)).map(literal -> literal & 1).toArray();
  }
}
