package org.lfis.sampler.internal.sweep;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.internal.block.Fit;

/**
 * A dense pairwise model of any domains, rounded, as the rows that values add to stored local
 * energies. Those stand by value and then by variable, so that a Potts variable's row is short.
 * Immutable.
 */
final class ValueRows {
  private static final double MOST_ENTRIES = 1 << 24;

  /** Rows may hold this many entries for each that is not 0: vectors add so much faster. */
  private static final int MOST_PADDING = 24;

  private static final int GROUP = ValueDraws.GROUP;

  final Model model;
  final int[] sizes;
  final Packing packing;
  final int stride;
  final double unit;

  /** The local energies before any variable's row is added. */
  final int[] unary;

  /** By variable and value. */
  final int[][][] rows;

  /** A row is added at its value times this. */
  final int shift;

  final Supplier<RowSums> kernel;
  final Supplier<ValueDraws> draws;

  private record Kind(ValueRows rows, Fit fit, double sweepCost) implements ReplicaMoves {
    @Override
    public Replicas start(int size, UniformRandomProvider random, BooleanSupplier stop) {
      return new PairwiseSwarm(rows, fit, size, random);
    }

    @Override
    public ReplicaMoves from(Fit other) {
      return new Kind(rows, other, sweepCost);
    }

    @Override
    public double particleBytes() {
      return (double) Integer.BYTES * (rows.sizes.length + rows.unary.length);
    }

    @Override
    public int group() {
      return GROUP;
    }

    @Override
    public double stepsAParticle() {
      return DENSE_STEPS;
    }
  }

  /** Empty unless the model is pairwise, dense and free of zeros. */
  static Optional<SweepKernels.Offer<ReplicaMoves>> offer(
      Model model, double tolerance, boolean vector) {
    boolean pairwise =
        model instanceof PottsModel
            || (model instanceof FactorGraph graph
                && graph.factors().stream().allMatch(factor -> factor.arity() <= 2)
                && !Models.mayHaveZeros(graph));
    long count = model.variableCount();
    if (!pairwise
        || rowLength(model) * rowLength(model) > MOST_ENTRIES
        || count * count
            > MOST_PADDING * Arrays.stream(Models.degrees(model)).asLongStream().sum()) {
      return Optional.empty();
    }
    return Optional.of(
        new SweepKernels.Offer<>(
            sweepCost(model),
            GROUP,
            () ->
                moves(
                    model,
                    tolerance,
                    SweepTwins.ROWS.started(vector),
                    SweepTwins.DRAWS.started(vector))));
  }

  private static double rowLength(Model model) {
    return (double) model.variableCount()
        * (model instanceof PottsModel ? 1 : Models.largestDomain(model));
  }

  private static double sweepCost(Model model) {
    return model.variableCount()
        * (15 + 0.05 * rowLength(model) + 2.0 * Models.largestDomain(model));
  }

  /** Empty where 32 bits would move a state's energy by more than the tolerance. */
  static Optional<ReplicaMoves> moves(
      Model model, double tolerance, Supplier<RowSums> kernel, Supplier<ValueDraws> draws) {
    for (Packing packing : Packing.values()) {
      Rounding rounding =
          Rounding.of(model.variableCount(), variable -> terms(model, variable), packing.most);
      if (rounding.error() <= tolerance) {
        return Optional.of(
            new Kind(
                new ValueRows(model, rounding, packing, kernel, draws),
                Fit.none(model),
                sweepCost(model)));
      }
    }
    return Optional.empty();
  }

  /** Every number that can enter a variable's local energies. */
  private static double[] terms(Model model, int variable) {
    if (model instanceof PottsModel potts) {
      return Doubles.concat(
          potts.couplings(variable),
          IntStream.range(0, potts.states())
              .mapToDouble(value -> potts.field(variable, value))
              .toArray());
    }
    FactorGraph graph = (FactorGraph) model;
    List<Factor> factors = graph.factors();
    return Doubles.concat(
        Arrays.stream(graph.factorsOf(variable))
            .mapToObj(k -> factors.get(k).energies())
            .toArray(double[][]::new));
  }

  private ValueRows(
      Model model,
      Rounding rounding,
      Packing packing,
      Supplier<RowSums> kernel,
      Supplier<ValueDraws> draws) {
    this.draws = draws;
    this.model = model;
    this.kernel = kernel;
    sizes = Models.domainSizes(model);
    this.packing = packing;
    stride = packing.length(sizes.length);
    unit = rounding.unit();
    unary = packing.zeros(stride * Models.largestDomain(model));
    rows = new int[sizes.length][][];
    if (model instanceof PottsModel potts) {
      shift = stride;
      Arrays.setAll(rows, variable -> addTerms(potts, variable, rounding));
    } else {
      shift = 0;
      Arrays.setAll(rows, variable -> new int[sizes[variable]][unary.length]);
      ((FactorGraph) model).factors().forEach(factor -> addTerms(factor, rounding));
    }
  }

  private int[][] addTerms(PottsModel potts, int variable, Rounding rounding) {
    int[] row = new int[stride];
    int[] neighbours = potts.neighbours(variable);
    double[] couplings = potts.couplings(variable);
    for (int k = 0; k < neighbours.length; k++) {
      add(row, neighbours[k], 0, rounding.round(couplings[k]));
    }
    for (int value = 0; value < potts.states(); value++) {
      add(unary, variable, value, rounding.round(potts.field(variable, value)));
    }
    return Collections.nCopies(potts.states(), row).toArray(int[][]::new);
  }

  private void addTerms(Factor factor, Rounding rounding) {
    int first = factor.variable(0);
    for (int entry = 0; entry < factor.size(); entry++) {
      int energy = rounding.round(factor.energy(entry));
      int value = entry / factor.stride(0);
      if (factor.arity() == 1) {
        add(unary, first, value, energy);
      } else {
        int second = factor.variable(1);
        int other = entry % factor.stride(0);
        add(rows[first][value], second, other, energy);
        add(rows[second][other], first, value, energy);
      }
    }
  }

  private void add(int[] row, int variable, int value, int units) {
    row[place(variable, value)] += packing.scaled(variable, units);
  }

  int place(int variable, int value) {
    return value * stride + packing.place(variable);
  }
}
