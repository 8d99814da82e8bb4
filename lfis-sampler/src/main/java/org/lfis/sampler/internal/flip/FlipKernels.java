package org.lfis.sampler.internal.flip;

import java.util.Optional;
import java.util.function.Function;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Adjacency;
import org.lfis.model.internal.kinds.DensePairs;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.kinds.Pairs;
import org.lfis.sampler.Rates;
import org.lfis.sampler.internal.vector.Twins;

/** Chooses a model's flip kernel, by the model and β alone, and holds the tables chains share. */
public final class FlipKernels {
  private static final int LARGEST_DENSE_COPY = 2048;
  private static final int DENSE_SITES_PER_NEIGHBOUR = 40;
  private static final double POLL_COST = 2e5;

  /**
   * Running sums of terms that reach so many nats are good to about 10⁻¹⁰ of a rate, which is as
   * often as a flip then leaves the general kernel's walk.
   */
  private static final double MOST_TABLE_NATS = 1e6;

  /** Terms without tables have no other quick kernel, and settle for 10⁻⁴ of a rate. */
  private static final double MOST_TERM_NATS = 1e12;

  private static final Twins<BoundPass> PASSES =
      new Twins<>(new BoundPass(), () -> VectorBoundPass.create(), BoundPass::drill);

  private final Function<int[], FlipKernel> factory;
  private final double flipCost;

  private FlipKernels(Function<int[], FlipKernel> factory, double flipCost) {
    this.factory = factory;
    this.flipCost = flipCost;
  }

  /** Kernels with the paper's rates. */
  public static FlipKernels of(Model model, double beta, boolean vector) {
    return of(model, beta, Rates.GIBBS, vector);
  }

  /** Kernels that start at β, and may be set to any lower one. */
  public static FlipKernels of(Model model, double beta, Rates rates, boolean vector) {
    if (!(model instanceof IsingModel ising)) {
      return terms(model, beta, rates)
          .or(() -> pairwise(model, beta, rates))
          .or(() -> tables(model, beta, rates))
          .orElseGet(() -> general(model, beta, rates));
    }
    if (prefersDense(ising)) {
      FixedPointIsing table = new FixedPointIsing(ising);
      if (table.isAccurateAt(beta)) {
        return dense(
            table, beta, rates, vector && ising.variableCount() > FlipCosts.LARGEST_SCALAR);
      }
    }
    return sparse(ising, beta, rates);
  }

  public static FlipKernels dense(FixedPointIsing table, double beta, Rates rates, boolean vector) {
    int[][] rows = table.doubledRows();
    return new FlipKernels(
        start -> new DenseKernel(table, rows, start, beta, rates, () -> PASSES.faster(vector)),
        FlipCosts.dense(rows.length));
  }

  public static FlipKernels sparse(IsingModel model, double beta, Rates rates) {
    Adjacency adjacency = Adjacency.of(model);
    return new FlipKernels(
        start -> new SparseKernel(model, adjacency, start, beta, rates), FlipCosts.sparse(model));
  }

  public static FlipKernels general(Model model, double beta, Rates rates) {
    int[][] touched = GeneralKernel.touched(model);
    return new FlipKernels(
        start -> new GeneralKernel(model, touched, start, beta, rates), FlipCosts.general(model));
  }

  /** Empty unless the variables have two values, and rounding their terms does no harm. */
  private static Optional<FlipKernels> terms(Model model, double beta, Rates rates) {
    double mostNats = model instanceof TermModel ? MOST_TERM_NATS : MOST_TABLE_NATS;
    return WholeTerms.of(model)
        .filter(whole -> whole.exact || beta * whole.reach <= mostNats)
        .map(whole -> TermKernel.Layout.of(model, whole))
        .map(
            layout ->
                new FlipKernels(
                    start -> new TermKernel(model, layout, start, beta, rates),
                    FlipCosts.terms(model)));
  }

  /** Empty unless the model is dense and pairwise, and running sums of its tables do no harm. */
  private static Optional<FlipKernels> pairwise(Model model, double beta, Rates rates) {
    if (!DensePairs.fits(model)
        || (model instanceof FactorGraph graph
            && beta * (largest(graph) * graph.variableCount()) > MOST_TABLE_NATS)) {
      return Optional.empty();
    }
    DensePairs pairs = DensePairs.of(model);
    PottsFactors factors =
        model instanceof PottsModel potts ? PottsFactors.of(potts, beta).orElse(null) : null;
    return Optional.of(
        new FlipKernels(
            start -> new PairwiseKernel(model, pairs, factors, start, beta, rates),
            FlipCosts.pairwise(model)));
  }

  /**
   * Empty unless the model is pairwise tables. Those of a Potts model would take q times its
   * memory.
   */
  private static Optional<FlipKernels> tables(Model model, double beta, Rates rates) {
    if (rates != Rates.GIBBS
        || !(model instanceof FactorGraph graph)
        || !Pairs.fits(model)
        || beta * largest(graph) > MOST_TABLE_NATS) {
      return Optional.empty();
    }
    TableKernel.Factors factors = TableKernel.Factors.of(model, beta);
    return Optional.of(
        new FlipKernels(
            start -> new TableKernel(model, factors, start, beta), FlipCosts.general(model)));
  }

  /** The largest finite entry. */
  private static double largest(FactorGraph graph) {
    double largest = 0;
    for (Factor factor : graph.factors()) {
      for (int entry = 0; entry < factor.size(); entry++) {
        if (Double.isFinite(factor.energy(entry))) {
          largest = Math.max(largest, Math.abs(factor.energy(entry)));
        }
      }
    }
    return largest;
  }

  public static FlipKernels gibbs(Model model, double beta) {
    int largestDomain = Models.largestDomain(model);
    return new FlipKernels(
        start -> new GibbsKernel(model, largestDomain, start, beta), FlipCosts.gibbs(model));
  }

  /** A kernel at an allowed state. */
  public FlipKernel at(int[] start) {
    return factory.apply(start);
  }

  /** One less than a power of two: a chain polls its stop signal when these bits of n are 0. */
  public long pollMask() {
    return Long.highestOneBit(Math.max(1, (long) (POLL_COST / flipCost))) - 1;
  }

  public double flipCost() {
    return flipCost;
  }

  /** A rough cost of a flip, from the model's structure and never from a clock. */
  public static double flipCost(Model model) {
    if (model instanceof IsingModel ising) {
      return prefersDense(ising) ? FlipCosts.dense(ising.variableCount()) : FlipCosts.sparse(ising);
    }
    if (DensePairs.fits(model)) {
      return FlipCosts.pairwise(model);
    }
    return WholeTerms.mayFit(model)
        ? Math.min(FlipCosts.terms(model), FlipCosts.general(model))
        : FlipCosts.general(model);
  }

  private static boolean prefersDense(IsingModel model) {
    int size = model.variableCount();
    return model.isDense()
        || (size <= LARGEST_DENSE_COPY
            && size < DENSE_SITES_PER_NEIGHBOUR * FlipCosts.degree(model));
  }
}
