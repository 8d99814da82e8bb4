package org.lfis.parallel;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A state with its energy and weight.
 *
 * @param state a value index for each variable
 * @param energy the state's energy
 * @param logWeight ln of its weight: normalised over a result's samples, and 0 for best states
 */
public record Sample(int[] state, double energy, double logWeight) {
  /** Copies the state. */
  public Sample {
    state = state.clone();
  }

  /** Returns a copy of the state. */
  @Override
  public int[] state() {
    return state.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sample that
        && Arrays.equals(state, that.state)
        && Double.compare(energy, that.energy) == 0
        && Double.compare(logWeight, that.logWeight) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(state), energy, logWeight);
  }

  @Override
  public String toString() {
    return Arrays.toString(state) + " with energy " + energy + " and log weight " + logWeight;
  }
}
