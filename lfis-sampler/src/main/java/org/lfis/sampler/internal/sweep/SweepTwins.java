package org.lfis.sampler.internal.sweep;

import org.lfis.sampler.internal.vector.Twins;

/** The swarms' scalar kernels, each with its vector twin. */
final class SweepTwins {
  static final Twins<NarrowSweep> NARROW =
      new Twins<>(new NarrowSweep(), () -> VectorNarrowSweep.create(), NarrowSweep::drill);
  static final Twins<HeatBath> WIDE =
      new Twins<>(new HeatBath(), () -> VectorHeatBath.create(), HeatBath::drill);
  static final Twins<RowSums> ROWS =
      new Twins<>(new RowSums(), () -> VectorRowSums.create(), RowSums::drill);
  static final Twins<ValueDraws> DRAWS =
      new Twins<>(new ValueDraws(), () -> VectorValueDraws.create(), ValueDraws::drill);

  private SweepTwins() {}
}
