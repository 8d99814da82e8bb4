package org.lfis.examples.spark;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.lfis.weighting.LfisEstimate;
import org.lfis.weighting.LfisRun;
import org.lfis.weighting.LfisRun.Chain;
import org.lfis.weighting.LfisSetup;
import org.lfis.weighting.MixtureDensity;

/**
 * Chains, then Eq. 14 in rounds, then the estimate. A task is a pure function of what it is sent,
 * so Spark may run it again anywhere.
 */
public final class SparkLfis {
  private static final int TASKS_A_CORE = 2;

  /** Bounds the swept states that a task prepares; a multiple of the target block. */
  private static final int MOST_CHAINS_A_TASK = 1 << 14;

  /** Bounds the parents that an executor holds. */
  private static final int MOST_BLOCKS_A_ROUND = 256;

  /**
   * Some chains, and their sums over the parents of the rounds so far; none before the first. It is
   * no record, since Kryo cannot set a record's fields.
   */
  private static final class Rows implements Serializable {
    private static final long serialVersionUID = 1;

    final byte[] chains;
    final double[] logSums;

    Rows(byte[] chains, double[] logSums) {
      this.chains = chains;
      this.logSums = logSums;
    }
  }

  private SparkLfis() {}

  /** Returns what {@code lfis marginals --method lfis} does with that many chains. */
  public static LfisEstimate estimate(JavaSparkContext spark, LfisSetup setup, int chainCount) {
    ShippedRun shipped = new ShippedRun(setup);
    LfisRun run = shipped.get();
    if (run.exactAnswer().isPresent()) {
      return run.exactAnswer().get();
    }
    Broadcast<ShippedRun> shared = spark.broadcast(shipped);
    List<byte[]> packed = walk(spark, shared, chainCount);
    List<Chain> chains = packed.stream().flatMap(some -> run.chainsFrom(some).stream()).toList();
    List<byte[]> parents = run.density().parentBlocks(Lists.transform(chains, Chain::parent));
    double[] logSums = weigh(spark, shared, packed, parents);
    shared.destroy();
    return run.estimate(chains, logSums);
  }

  /** The chains in order, in groups that each start at a multiple of the target block. */
  private static List<byte[]> walk(
      JavaSparkContext spark, Broadcast<ShippedRun> shared, int count) {
    int blocks = ceilDiv(count, MixtureDensity.TARGET_BLOCK);
    int even = ceilDiv(blocks, TASKS_A_CORE * spark.defaultParallelism());
    int size = Math.min(MOST_CHAINS_A_TASK, MixtureDensity.TARGET_BLOCK * even);
    List<Integer> firsts =
        IntStream.range(0, ceilDiv(count, size)).mapToObj(k -> k * size).toList();
    spark.setJobDescription("chains");
    return spark
        .parallelize(firsts, firsts.size())
        .map(
            first -> {
              LfisRun run = shared.value().get();
              int end = first + Math.min(size, count - first);
              return run.toBytes(IntStream.range(first, end).mapToObj(run::chain).toList());
            })
        .collect();
  }

  /** Each round sends every executor the next few blocks of parents, and then takes them away. */
  private static double[] weigh(
      JavaSparkContext spark,
      Broadcast<ShippedRun> shared,
      List<byte[]> chains,
      List<byte[]> parents) {
    List<double[]> sums = chains.stream().map(some -> new double[0]).toList();
    int blocksARound = Math.min(MOST_BLOCKS_A_ROUND, ceilDiv(parents.size(), 2));
    spark.setJobDescription("mixture density");
    for (List<byte[]> round : Lists.partition(parents, blocksARound)) {
      Broadcast<byte[][]> blocks = spark.broadcast(round.toArray(byte[][]::new));
      List<Rows> tasks = new ArrayList<>();
      for (int task = 0; task < chains.size(); task++) {
        tasks.add(new Rows(chains.get(task), sums.get(task)));
      }
      sums =
          spark
              .parallelize(tasks, tasks.size())
              .map(rows -> addTiles(shared.value().get(), rows, blocks.value()))
              .collect();
      blocks.destroy();
    }
    return Doubles.concat(sums.toArray(double[][]::new));
  }

  private static double[] addTiles(LfisRun run, Rows rows, byte[][] parents) {
    MixtureDensity density = run.density();
    List<Chain> chains = run.chainsFrom(rows.chains);
    MixtureDensity.Targets targets =
        density.targets(
            Lists.transform(chains, Chain::swept),
            chains.stream().mapToDouble(Chain::ownLogDensity).toArray());
    double[] sums = rows.logSums.length == 0 ? targets.noSums() : rows.logSums;
    for (byte[] block : parents) {
      sums = MixtureDensity.merge(sums, density.tile(targets, density.parents(block), () -> false));
    }
    return sums;
  }

  private static int ceilDiv(int positive, int divisor) {
    return (positive - 1) / divisor + 1;
  }
}
