package org.lfis.weighting.internal.estimate;

import java.util.Comparator;
import org.lfis.model.Model;

/** A state, which nobody changes, with its energy and the logarithm of its weight. */
public record Draw(int[] state, double energy, double logWeight) {
  public static final Comparator<Draw> LOWEST_FIRST = Comparator.comparingDouble(Draw::energy);

  public static Draw of(Model model, int[] state) {
    return new Draw(state, model.energy(state), 0);
  }

  public Draw weighing(double other) {
    return new Draw(state, energy, other);
  }
}
