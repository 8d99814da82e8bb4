package org.lfis.parallel.internal.run;

import java.util.Optional;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.internal.sweep.BlockMoves;
import org.lfis.sampler.internal.sweep.Moves;
import org.lfis.sampler.internal.sweep.ReplicaMoves;
import org.lfis.sampler.internal.sweep.SweepKernels;

/** A job's sweep kernels. */
public final class Sweeping {
  /**
   * Weights undo a rounding of the energy, and one of this many nats costs them next to nothing.
   */
  private static final double REWEIGHED_NATS = 0.05;

  /** A ladder has no weights, so its rounding must vanish beside its error. */
  private static final double IGNORED_NATS = 1e-4;

  private static final int USUAL_PARTICLES = 32;
  private static final int TABLE = 32;
  private static final int TABLE_WITH_ZEROS = 128;

  private Sweeping() {}

  public static Moves<?> forPopulations(Job job) {
    return kernels(job, REWEIGHED_NATS).together(() -> blocks(job));
  }

  public static ReplicaMoves forBridges(Job job) {
    return kernels(job, REWEIGHED_NATS).apart(() -> blocks(job));
  }

  public static ReplicaMoves forLadders(Job job) {
    return kernels(job, IGNORED_NATS).apart(() -> blocks(job));
  }

  private static SweepKernels kernels(Job job, double nats) {
    return new SweepKernels(
        job.model(), nats / job.beta(), USUAL_PARTICLES, job.settings().vector());
  }

  private static BlockMoves blocks(Job job) {
    boolean zeros = Models.mayHaveZeros(job.model());
    long domain = Models.largestDomain(job.model());
    long table =
        Math.min(job.maxTable(), Math.max(zeros ? TABLE_WITH_ZEROS : TABLE, domain * domain));
    return BlockMoves.of(
        job.model(),
        job.structure().cover(table),
        zeros ? StartGuide.of(job, 0) : Optional.empty());
  }
}
