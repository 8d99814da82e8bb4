package org.lfis.sampler.internal.sweep;

import org.lfis.sampler.internal.block.Fit;

/** Moves under which each particle may have its own β, and may come from a fitted start. */
public interface ReplicaMoves extends Moves<Replicas> {
  /** The same moves on the way from a fit to the target. */
  ReplicaMoves from(Fit fit);
}
