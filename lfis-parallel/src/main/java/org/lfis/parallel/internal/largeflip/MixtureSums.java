package org.lfis.parallel.internal.largeflip;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Job;
import org.lfis.weighting.internal.mixture.MixtureTiles;
import org.lfis.weighting.internal.mixture.SweptChain;

/** Eq. 14 within a job's time. */
final class MixtureSums {
  private static final double SHARE_OF_TIME = 0.8;
  private static final double MOST_EARLY_WORK = 4e6;

  /** How long a cancelled run may spend on weighing the chains that it has. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private MixtureSums() {}

  /** Eq. 14 for all the chains or, when time is short, for the first 2ᵏ of them. */
  static double[] mostThatFit(LfisChains kind, List<SweptChain> chains) {
    Job job = kind.job();
    if (!job.deadline().limited()) {
      Optional<double[]> all = logSums(kind, chains, job.workers()::cancelled);
      if (all.isPresent()) {
        return all.get();
      }
    }
    Deadline deadline =
        job.workers().cancelled() ? Deadline.after(GRACE) : job.deadline().share(SHARE_OF_TIME);
    boolean late = job.workers().cancelled();
    BooleanSupplier stop = () -> deadline.passed() || (!late && job.workers().cancelled());
    double[] best = {chains.get(0).ownLogDensity()};
    double secondsAPair = 0;
    while (best.length < chains.size()) {
      // Doubling costs little while the sizes are small, and it measures the speed.
      boolean fits =
          16L * best.length > chains.size()
              && secondsAPair * chains.size() * chains.size() < deadline.remaining();
      int next = fits ? chains.size() : Math.min(chains.size(), 2 * best.length);
      double before = deadline.remaining();
      Optional<double[]> sums = logSums(kind, chains.subList(0, next), stop);
      if (sums.isEmpty()) {
        break;
      }
      best = sums.get();
      secondsAPair = (before - deadline.remaining()) / next / next;
    }
    return best;
  }

  private static Optional<double[]> logSums(
      LfisChains kind, List<SweptChain> chains, BooleanSupplier stop) {
    Job job = kind.job();
    return MixtureReduction.logSums(
        kind.tiles(),
        job.workers(),
        chains.stream().map(SweptChain::parent).toList(),
        targets(chains),
        stop);
  }

  private static MixtureTiles.Block targets(List<SweptChain> chains) {
    return new MixtureTiles.Block(
        chains.stream().map(chain -> chain.swept().state()).toArray(int[][]::new),
        chains.stream().mapToDouble(SweptChain::ownLogDensity).toArray());
  }

  /** Eq. 16 over the first chains, for progress reports, while that costs next to nothing. */
  static void showEarlyEstimate(LfisChains kind, List<SweptChain> chains) {
    int count = chains.size();
    if (Integer.bitCount(count) == 1
        && (1.0 + kind.sites().length) * count * count <= MOST_EARLY_WORK
        && kind.job().workers().watched()) {
      double[] logSums =
          kind.tiles().logSums(targets(chains), chains.stream().map(SweptChain::parent).toList());
      Arrays.setAll(logSums, i -> chains.get(i).swept().logWeight() - logSums[i]);
      kind.job().workers().showEstimate(Maths.logSum(logSums, count));
    }
  }
}
