package org.lfis.weighting.internal.verdict;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/**
 * Whether ladders of parallel tempering have forgotten where they started.
 *
 * @param trips each ladder's round trips while it measured
 * @param logZ each ladder's estimate; the even ones started warm, and the odd ones from modes
 */
public record RoundTrips(int rungs, double[] trips, double[] logZ) implements Diagnostic {
  /** On average each replica should have been to both ends. */
  private static final double LEAST_A_REPLICA = 1;

  private static final double LEAST_A_LADDER = 16;
  private static final double ERRORS_APART = 6;

  /** Smaller differences are the arithmetic's. */
  private static final double LEAST_GAP = 1e-6;

  @Override
  public List<Doubt> doubts() {
    double needed = Math.max(LEAST_A_LADDER, LEAST_A_REPLICA * rungs);
    if (Arrays.stream(trips).sum() < needed * trips.length || Doubles.min(trips) < needed / 4) {
      return List.of(
          Doubt.unsure(
                  "Too few replicas went from the warmest rung to the coldest and back, so the cold"
                      + " rungs may not be in equilibrium.",
                  "Allow more steps or time.")
              .orTry("smc"));
    }
    return startsDisagree()
        ? List.of(
            Doubt.unsure(
                "Ladders that started warm and ladders that started from modes disagree, as they do"
                    + " across a first-order transition.",
                "Allow more steps or time."))
        : List.of();
  }

  private boolean startsDisagree() {
    if (logZ.length < Spread.LEAST) {
      return false;
    }
    double[] warm = everyOther(0);
    double[] cold = everyOther(1);
    double noise = Math.sqrt(squaredError(warm) + squaredError(cold));
    return Math.abs(mean(warm) - mean(cold)) > ERRORS_APART * noise + LEAST_GAP;
  }

  private double[] everyOther(int first) {
    return IntStream.iterate(first, i -> i < logZ.length, i -> i + 2)
        .mapToDouble(i -> logZ[i])
        .toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double squaredError(double[] values) {
    double mean = mean(values);
    return mean(Arrays.stream(values).map(value -> (value - mean) * (value - mean)).toArray())
        / (values.length - 1);
  }
}
