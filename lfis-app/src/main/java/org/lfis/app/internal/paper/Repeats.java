package org.lfis.app.internal.paper;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Settings;

/** The errors of ln Ẑ over runs that differ in their seed. */
record Repeats(double errorOfMean, double meanError, double variance) {
  /** Runs go side by side, since one SMC population uses one thread. */
  static Repeats of(Lfis lfis, Settings settings, int runs, double exact, ForkJoinPool pool) {
    List<ForkJoinTask<Double>> tasks =
        IntStream.range(0, runs)
            .mapToObj(
                run ->
                    pool.submit(() -> logZ(lfis, settings.withSeed(settings.seed() + run)) - exact))
            .toList();
    double[] errors = tasks.stream().mapToDouble(ForkJoinTask::join).toArray();
    return new Repeats(
        Math.abs(Stats.meanOf(errors)),
        Stats.meanOf(Arrays.stream(errors).map(Math::abs).toArray()),
        Stats.of(errors).sampleVariance());
  }

  static double logZ(Lfis lfis, Settings settings) {
    return lfis.with(settings).logZ().logZ().orElse(Double.NaN);
  }

  ImmutableMap.Builder<String, Object> row(double beta, double exact) {
    return ImmutableMap.<String, Object>builder()
        .put("beta", beta)
        .put("exactLogZ", exact)
        .put("errorOfMean", errorOfMean)
        .put("meanError", meanError)
        .put("variance", variance);
  }
}
