package org.lfis.weighting.internal.average;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** From weighted states to equally weighted ones. */
public final class Resampling {
  private Resampling() {}

  /** That many independent draws from normalised samples. */
  public static List<Draw> independent(
      List<Draw> samples, int count, UniformRandomProvider random) {
    if (samples.isEmpty()) {
      return samples;
    }
    // Drawing again from that many equal weights would only add repeats.
    if (samples.size() == count && equallyWeighted(samples)) {
      return inRandomOrder(samples, random);
    }
    double[] cumulative = new double[samples.size()];
    double total = 0;
    for (int i = 0; i < cumulative.length; i++) {
      total += Maths.exp(samples.get(i).logWeight());
      cumulative[i] = total;
    }
    List<Draw> drawn = new ArrayList<>();
    while (drawn.size() < count) {
      int at = Arrays.binarySearch(cumulative, Draws.uniform(random) * total);
      drawn.add(samples.get(at < 0 ? -at - 1 : at).weighing(0 - Maths.log(count)));
    }
    return drawn;
  }

  public static boolean equallyWeighted(List<Draw> samples) {
    return samples.stream().allMatch(draw -> draw.logWeight() == samples.get(0).logWeight());
  }

  /** The same draws, exchangeable, so that any first few are a fair sample too. */
  public static List<Draw> inRandomOrder(List<Draw> samples, UniformRandomProvider random) {
    List<Draw> drawn = new ArrayList<>();
    for (Draw sample : samples) {
      drawn.add(sample);
      Collections.swap(drawn, drawn.size() - 1, Draws.below(random, drawn.size()));
    }
    return drawn;
  }

  /** Evenly spaced draws, in a random order. */
  public static List<Draw> shuffled(List<Draw> samples, int count, UniformRandomProvider random) {
    return inRandomOrder(
        Draws.evenly(random, samples, WeightedDraws.logWeights(samples), count), random);
  }

  /** The estimate with its samples drawn anew, and the noise of that counted in. */
  public static Estimate redrawn(Estimate found, List<Draw> draws) {
    double noise = found.get(Field.NOISE);
    return found
        .with(Field.SAMPLES, draws)
        .with(Field.NOISE, Math.sqrt(noise * noise + 1.0 / draws.size()));
  }
}
