package org.lfis.sampler.internal.sweep;

import java.util.function.IntToDoubleFunction;

/**
 * Particles that one kernel moves. Those whose log weight is negative infinity may be forbidden,
 * and take no part. One thread's own.
 */
public interface Swarm {
  int size();

  /** ln of the mass at β = 0 for which the equally weighted starts stand, without bias. */
  double logMass();

  /** The energy that the moves see, which may be rounded. */
  double energy(int particle);

  /** How fast the particle's log weight falls with β: its energy, on the plain way from β = 0. */
  default double slope(int particle) {
    return energy(particle);
  }

  int[] values(int particle);

  /** Copies a particle of this swarm, or of another with the same {@link Moves}. */
  void copy(Swarm source, int from, int to);

  /** Adds to each log weight what the change of β brings. */
  default void reweigh(double from, double to, double[] logWeights) {
    for (int particle = 0; particle < logWeights.length; particle++) {
      logWeights[particle] -= (to - from) * slope(particle);
    }
  }

  /** One sweep of moves that keep π at this β. */
  void move(double beta, double[] logWeights);

  /** For an optimiser, where the kernel can: each spin flips as if that cost so much less. */
  default void ease(IntToDoubleFunction energies) {}
}
