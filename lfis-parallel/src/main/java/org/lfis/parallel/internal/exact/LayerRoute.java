package org.lfis.parallel.internal.exact;

import java.util.Arrays;
import java.util.Optional;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.exact.SummedLayer;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Estimate;

/** Exact ln Z by enumerating one layer of spins and summing out the rest. */
final class LayerRoute implements ExactSolver.Route {
  private static final int MOST_SLICES = 1024;

  private final Job job;
  private final Optional<SummedLayer> layer;

  LayerRoute(Job job) {
    this.job = job;
    layer =
        job.task() == Task.LOG_Z && job.model() instanceof IsingModel ising
            ? SummedLayer.of(ising, job.beta())
            : Optional.empty();
  }

  @Override
  public double cost() {
    return layer.map(SummedLayer::cost).orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public String needs() {
    return "no small set of spins leaves the others independent";
  }

  @Override
  public Optional<Finding> run() {
    SummedLayer known = layer.orElseThrow();
    double[] sums = new double[Math.min(MOST_SLICES, known.blocks())];
    Arrays.fill(sums, Double.NEGATIVE_INFINITY);
    job.workers()
        .forEach(
            sums.length,
            slice -> {
              for (int block = slice;
                  block < known.blocks() && !job.mustStop();
                  block += sums.length) {
                sums[slice] = Maths.logAdd(sums[slice], known.logSum(block));
              }
              job.workers().report("enumeration", (slice + 1.0) / sums.length);
            });
    return job.mustStop()
        ? Optional.empty()
        : Optional.of(
            Finding.exact(job.settings(), Estimate.exactLogZ(Maths.logSum(sums, sums.length))));
  }
}
