package org.lfis.sampler.internal.flip;

import java.util.function.Function;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.internal.kinds.Adjacency;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.Rates;
import org.lfis.sampler.internal.block.CollapsedLayer;
import org.lfis.sampler.internal.vector.Vectorization;

/** Chooses a model's flip kernel, by the model and β alone, and holds the tables chains share. */
public final class FlipKernels {
  private static final int LARGEST_DENSE_COPY = 2048;
  private static final int DENSE_SITES_PER_NEIGHBOUR = 40;
  private static final double POLL_NANOS = 2e5;

  /** On so few spins, vectors seldom repay the half second that the JVM takes to compile them. */
  private static final int LARGEST_SCALAR = 48;

  private final Function<int[], FlipKernel> factory;
  private final double nanosPerFlip;

  private FlipKernels(Function<int[], FlipKernel> factory, double nanosPerFlip) {
    this.factory = factory;
    this.nanosPerFlip = nanosPerFlip;
  }

  /** Kernels with the paper's rates. */
  public static FlipKernels of(Model model, double beta, boolean vector) {
    return of(model, beta, Rates.GIBBS, vector);
  }

  /** Kernels that start at β, and may be set to any lower one. */
  public static FlipKernels of(Model model, double beta, Rates rates, boolean vector) {
    if (!(model instanceof IsingModel ising)) {
      return general(model, beta, rates);
    }
    if (prefersDense(ising)) {
      FixedPointIsing table = new FixedPointIsing(ising);
      if (table.isAccurateAt(beta)) {
        return dense(table, beta, rates, vector && ising.variableCount() > LARGEST_SCALAR);
      }
    }
    return sparse(ising, beta, rates);
  }

  public static FlipKernels dense(FixedPointIsing table, double beta, Rates rates, boolean vector) {
    boolean useVector = Vectorization.use(vector);
    int[][] rows = table.doubledRows();
    return new FlipKernels(
        start -> new DenseKernel(table, rows, start, beta, rates, useVector),
        denseNanos(rows.length));
  }

  public static FlipKernels sparse(IsingModel model, double beta, Rates rates) {
    Adjacency adjacency = Adjacency.of(model);
    return new FlipKernels(
        start -> new SparseKernel(model, adjacency, start, beta, rates), sparseNanos(model));
  }

  public static FlipKernels general(Model model, double beta, Rates rates) {
    GeneralKernel.Layout layout = GeneralKernel.Layout.of(model);
    return new FlipKernels(
        start -> new GeneralKernel(model, layout, start, beta, rates), generalNanos(model));
  }

  public static FlipKernels gibbs(Model model, double beta) {
    int largestDomain = Models.largestDomain(model);
    // An update reads one conditional, where a flip of the general kernel reads its neighbours'.
    double nanos =
        model instanceof IsingModel ising
            ? 40 + 0.1 * degree(ising)
            : 40 + generalNanos(model) / (1 + model.neighbours(0).length);
    return new FlipKernels(start -> new GibbsKernel(model, largestDomain, start, beta), nanos);
  }

  /** A kernel at an allowed state. */
  public FlipKernel at(int[] start) {
    return factory.apply(start);
  }

  /** One less than a power of two: a chain polls its stop signal when these bits of n are 0. */
  public long pollMask() {
    return Long.highestOneBit(Math.max(1, (long) (POLL_NANOS / nanosPerFlip))) - 1;
  }

  public double nanosPerFlip() {
    return nanosPerFlip;
  }

  /** A rough cost of a flip, from the model's structure and never from a clock. */
  public static double nanosPerFlip(Model model) {
    if (model instanceof IsingModel ising) {
      return prefersDense(ising) ? denseNanos(ising.variableCount()) : sparseNanos(ising);
    }
    return generalNanos(model);
  }

  private static boolean prefersDense(IsingModel model) {
    int size = model.variableCount();
    return model.isDense()
        || (size <= LARGEST_DENSE_COPY && size < DENSE_SITES_PER_NEIGHBOUR * degree(model));
  }

  private static double degree(IsingModel model) {
    return 2.0 * model.couplingCount() / Math.max(1, model.variableCount());
  }

  private static double denseNanos(int size) {
    return 90 + (size > LARGEST_SCALAR ? 0.2 : 1.5) * size;
  }

  private static double sparseNanos(IsingModel model) {
    return (100 + 20 * degree(model)) * (model.variableCount() > 100_000 ? 3 : 1);
  }

  private static double generalNanos(Model model) {
    int size = model.variableCount();
    int stride = Math.max(1, size / 64);
    double sum = 0;
    int count = 0;
    for (int variable = 0; variable < size; variable += stride, count++) {
      int touched = model.neighbours(variable).length + 1;
      double perValue;
      if (model instanceof FactorGraph graph) {
        perValue = 10 + 2 * graph.factorsOf(variable).length;
      } else if (model instanceof CollapsedLayer layer) {
        perValue = layer.conditionalNanos() / 2;
      } else {
        perValue = model instanceof PottsModel ? 10 : 20 + 5.0 * size;
      }
      sum += touched * (20 + perValue * model.domainSize(variable));
    }
    return 100 + sum / Math.max(1, count);
  }
}
