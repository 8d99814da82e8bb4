package org.lfis.parallel.internal.anneal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.anneal.AnnealedPopulation;
import org.lfis.sampler.internal.anneal.HeatBath;
import org.lfis.sampler.internal.anneal.LaneSwarm;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.flip.FixedPointIsing;
import org.lfis.sampler.internal.vector.Vectorization;

/** Single-site sweeps of spins in vector lanes, which beat blocks unless those leave little. */
record LaneMoves(IsingModel model, HeatBath bath, double stepNanos) implements AnnealingMoves {
  private static final double UNLESS_SUMMED = 0.97;

  /** Default work cannot depend on vectors, and must stay bearable without them. */
  private static final double SCALAR_ALLOWANCE = 2;

  /** Empty where blocks do better, or integers cannot hold the model at this β. */
  static Optional<AnnealingMoves> of(Job job, BlockCover cover) {
    if (!(job.model() instanceof IsingModel ising)
        || cover.summed().size() >= UNLESS_SUMMED * ising.variableCount()) {
      return Optional.empty();
    }
    FixedPointIsing rounded = new FixedPointIsing(ising);
    boolean vector = job.settings().vector();
    double nanos =
        job.deadline().limited()
            ? HeatBath.nanos(ising, Vectorization.use(vector))
            : SCALAR_ALLOWANCE * HeatBath.nanos(ising, true);
    return rounded.isAccurateAt(job.beta())
        ? Optional.of(new LaneMoves(ising, HeatBath.of(rounded, vector), nanos))
        : Optional.empty();
  }

  @Override
  public AnnealedPopulation start(
      int size, boolean resamples, UniformRandomProvider random, BooleanSupplier stop) {
    return new AnnealedPopulation(
        new LaneSwarm(bath, size, random), AnnealingMoves.logStates(model), resamples, random);
  }

  @Override
  public int group() {
    return HeatBath.LANES;
  }
}
