package org.lfis.parallel.internal.run;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.lfis.weighting.MixtureDensity;
import org.lfis.weighting.internal.mixture.SweptChain;

/** Shares the tiles of Eq. 14 among the workers. */
public final class MixtureReduction {
  /** So many blocks of parents are held in their prepared form at once. */
  private static final int BLOCKS_A_ROUND = 8;

  /** So many blocks of targets pass a block of parents while it is in the cache. */
  private static final int MOST_ROWS_A_TASK = 16;

  private MixtureReduction() {}

  /** ln Σⱼ K(swept | parent j) for each chain; empty when it was stopped. */
  public static Optional<double[]> logSums(
      MixtureDensity density,
      Workers workers,
      List<SweptChain> chains,
      BooleanSupplier stop,
      DoubleConsumer progress) {
    List<List<SweptChain>> rows = Lists.partition(chains, MixtureDensity.TARGET_BLOCK);
    MixtureDensity.Targets[] targets = new MixtureDensity.Targets[rows.size()];
    double[][] sums = new double[rows.size()][];
    workers.forEach(
        rows.size(),
        stop,
        row -> {
          targets[row] =
              density.targets(
                  Lists.transform(rows.get(row), chain -> chain.swept().state()),
                  rows.get(row).stream().mapToDouble(SweptChain::ownLogDensity).toArray());
          sums[row] = targets[row].noSums();
        });
    List<byte[]> blocks = density.parentBlocks(Lists.transform(chains, SweptChain::parent));
    int together =
        Ints.constrainToRange(
            rows.size() / MOST_ROWS_A_TASK / workers.threads(), 1, MOST_ROWS_A_TASK);
    int done = 0;
    for (List<byte[]> round : Lists.partition(blocks, BLOCKS_A_ROUND)) {
      MixtureDensity.Parents[] columns = new MixtureDensity.Parents[round.size()];
      workers.forEach(
          columns.length, stop, column -> columns[column] = density.parents(round.get(column)));
      workers.forEach(
          IntMath.divide(rows.size(), together, RoundingMode.CEILING),
          stop,
          task -> {
            for (MixtureDensity.Parents parents : columns) {
              for (int row = task * together;
                  row < Math.min(rows.size(), (task + 1) * together);
                  row++) {
                sums[row] =
                    MixtureDensity.merge(sums[row], density.tile(targets[row], parents, stop));
              }
            }
          });
      if (stop.getAsBoolean()) {
        return Optional.empty();
      }
      done += round.size();
      progress.accept((double) done / blocks.size());
    }
    return Optional.of(Doubles.concat(sums));
  }
}
