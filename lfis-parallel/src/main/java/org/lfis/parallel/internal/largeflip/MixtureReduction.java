package org.lfis.parallel.internal.largeflip;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.weighting.internal.mixture.MixtureTiles;

/** Eq. 14 as a blocked reduction in log space. The blocks depend on the problem alone. */
final class MixtureReduction {
  private static final int TARGET_BLOCK = 16;

  private static final int VALUES_A_BLOCK = 1 << 18;
  private static final int BLOCKS_A_ROUND = 8;

  private MixtureReduction() {}

  /** ln Σⱼ K(target | parent j) for each target; empty when it was stopped. */
  static Optional<double[]> logSums(
      MixtureTiles<?, ?> tiles,
      Workers workers,
      List<int[]> parents,
      MixtureTiles.Block targets,
      BooleanSupplier stop) {
    Map<ImmutableIntArray, Integer> counts = new LinkedHashMap<>();
    parents.forEach(state -> counts.merge(ImmutableIntArray.copyOf(state), 1, Integer::sum));
    MixtureTiles.Block distinct =
        new MixtureTiles.Block(
            counts.keySet().stream().map(ImmutableIntArray::toArray).toArray(int[][]::new),
            counts.values().stream().mapToDouble(count -> Maths.log(count)).toArray());
    return reduce(tiles, workers, distinct, targets, stop);
  }

  private static <T, P> Optional<double[]> reduce(
      MixtureTiles<T, P> tiles,
      Workers workers,
      MixtureTiles.Block parents,
      MixtureTiles.Block targets,
      BooleanSupplier stop) {
    AtomicReferenceArray<T> rows = new AtomicReferenceArray<>(blockCount(targets, TARGET_BLOCK));
    workers.forEach(
        rows.length(),
        stop,
        row -> {
          MixtureTiles.Block block = slice(targets, row, TARGET_BLOCK);
          rows.set(row, tiles.targets(block.states(), block.values()));
        });
    int width =
        Math.max(
            1, Math.min(MixtureTiles.MOST_PARENTS, VALUES_A_BLOCK / parents.states()[0].length));
    int columnCount = blockCount(parents, width);
    double[][] sums = new double[rows.length()][];
    for (int start = 0; start < columnCount; start += BLOCKS_A_ROUND) {
      int first = start;
      AtomicReferenceArray<P> columns =
          new AtomicReferenceArray<>(Math.min(BLOCKS_A_ROUND, columnCount - first));
      workers.forEach(
          columns.length(),
          stop,
          column -> {
            MixtureTiles.Block block = slice(parents, first + column, width);
            columns.set(column, tiles.parents(block.states(), block.values()));
          });
      workers.forEach(
          rows.length(),
          stop,
          row -> {
            for (int column = 0; column < columns.length(); column++) {
              double[] tile = tiles.logSums(rows.get(row), columns.get(column), stop);
              for (int i = 0; first + column > 0 && i < tile.length; i++) {
                tile[i] = Maths.logAdd(sums[row][i], tile[i]);
              }
              sums[row] = tile;
            }
          });
      if (stop.getAsBoolean()) {
        return Optional.empty();
      }
      workers.report("mixture density", (double) (first + columns.length()) / columnCount);
    }
    return Optional.of(Arrays.stream(sums).flatMapToDouble(Arrays::stream).toArray());
  }

  private static int blockCount(MixtureTiles.Block all, int size) {
    return (all.values().length + size - 1) / size;
  }

  private static MixtureTiles.Block slice(MixtureTiles.Block all, int index, int size) {
    int end = Math.min(all.values().length, (index + 1) * size);
    return new MixtureTiles.Block(
        Arrays.copyOfRange(all.states(), index * size, end),
        Arrays.copyOfRange(all.values(), index * size, end));
  }
}
