package org.lfis.model.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.Draws;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;

/** Bucket elimination in log space. Run one forward pass, then ask for what it kept. */
public final class Elimination {
  /** What the forward pass works out and keeps. */
  public enum Pass {
    /** ln Z, dropping each message once it is used. */
    SUM,
    /** Also the energy's mean and variance. */
    MOMENTS,
    /** ln Z, keeping the messages for marginals and samples. */
    KEEP,
    /** The greatest log weight, keeping the messages for the best states. */
    MAXIMUM
  }

  private static final int CHUNKS_A_TASK = 8;
  private static final int CHUNKS_A_BATCH = 64;

  private final List<Bucket> buckets = new ArrayList<>();
  private final Loop loop;
  private final BooleanSupplier stop;
  private double logTotal;
  private double meanEnergy;
  private double energyVariance;

  public Elimination(
      FactorGraph graph, double beta, EliminationOrder plan, Loop loop, BooleanSupplier stop) {
    this.loop = loop;
    this.stop = stop;
    int[] order = plan.order();
    int[] turnOf = Sweeps.turns(order);
    int[] sizes = Models.domainSizes(graph);
    for (int turn = 0; turn < order.length; turn++) {
      // The next variable to go changes fastest, so its bucket reads the message in order.
      int[] later = plan.separators()[turn];
      int[] separator =
          IntStream.range(0, later.length).map(i -> order[later[later.length - 1 - i]]).toArray();
      buckets.add(new Bucket(order[turn], separator, sizes));
    }
    for (Factor factor : graph.factors()) {
      Bucket.Table table = new Bucket.Table(factor.scope());
      table.logs =
          Arrays.stream(factor.energies()).map(energy -> Maths.logWeight(beta, energy)).toArray();
      table.means =
          Arrays.stream(factor.energies())
              .map(energy -> Double.isFinite(energy) ? energy : 0)
              .toArray();
      buckets
          .get(Arrays.stream(table.scope).map(v -> turnOf[v]).min().orElseThrow())
          .inputs
          .add(table);
    }
    for (int turn = 0; turn < order.length; turn++) {
      if (plan.separators()[turn].length > 0) {
        buckets.get(plan.separators()[turn][0]).inputs.add(buckets.get(turn).message);
      }
    }
    logTotal = Maths.logWeight(beta, graph.offset());
    meanEnergy = graph.offset();
  }

  /** Returns ln Z or the greatest log weight; NaN when it was stopped. */
  public double forward(Pass pass) {
    for (Bucket bucket : buckets) {
      Bucket.Chunks chunks = bucket.new Chunks();
      Bucket.Table message = bucket.message;
      message.logs = new double[chunks.count * chunks.rows];
      if (pass == Pass.MOMENTS) {
        message.means = new double[message.logs.length];
        message.variances = new double[message.logs.length];
      }
      inParallel(
          (chunks.count + CHUNKS_A_TASK - 1) / CHUNKS_A_TASK,
          task -> {
            double[] logs = new double[chunks.rows * bucket.size];
            int end = Math.min(chunks.count, (task + 1) * CHUNKS_A_TASK);
            for (int chunk = task * CHUNKS_A_TASK; chunk < end && !stop.getAsBoolean(); chunk++) {
              chunks.gather(chunk, table -> table.logs, logs);
              chunks.reduce(chunk, logs, pass == Pass.MAXIMUM);
              if (pass == Pass.MOMENTS) {
                passMoments(bucket, chunks, chunk, logs);
              }
            }
          });
      if (stop.getAsBoolean()) {
        return Double.NaN;
      }
      if (message.scope.length == 0) {
        logTotal += message.logs[0];
        meanEnergy += pass == Pass.MOMENTS ? message.means[0] : 0;
        energyVariance += pass == Pass.MOMENTS ? message.variances[0] : 0;
      }
      if (pass == Pass.SUM || pass == Pass.MOMENTS) {
        bucket.inputs.forEach(Bucket.Table::release);
      }
    }
    return logTotal;
  }

  private void inParallel(int count, IntConsumer body) {
    if (count == 1) {
      body.accept(0);
    } else {
      loop.forEach(count, body);
    }
  }

  /** The laws of total expectation and total variance. */
  private static void passMoments(Bucket bucket, Bucket.Chunks chunks, int chunk, double[] logs) {
    double[] means = new double[logs.length];
    double[] variances = new double[logs.length];
    chunks.condition(chunk, logs);
    chunks.gather(chunk, table -> table.means, means);
    chunks.gather(chunk, table -> table.variances, variances);
    for (int row = 0; row < chunks.rows; row++) {
      double total = 0;
      double mean = 0;
      for (int i = row * bucket.size; i < (row + 1) * bucket.size; i++) {
        total += logs[i];
        mean += logs[i] * means[i];
      }
      mean = total > 0 ? mean / total : 0;
      double variance = 0;
      for (int i = row * bucket.size; i < (row + 1) * bucket.size; i++) {
        variance += logs[i] * (variances[i] + (means[i] - mean) * (means[i] - mean));
      }
      bucket.message.means[chunk * chunks.rows + row] = mean;
      bucket.message.variances[chunk * chunks.rows + row] = variance;
    }
  }

  /** After {@link Pass#MOMENTS}. */
  public double meanEnergy() {
    return meanEnergy;
  }

  /** After {@link Pass#MOMENTS}. */
  public double energyVariance() {
    return energyVariance;
  }

  /** After {@link Pass#KEEP}, whose messages it uses up. Of no use if it was stopped. */
  public double[][] marginals() {
    double[][] marginals = new double[buckets.size()][];
    for (int turn = buckets.size() - 1; turn >= 0 && !stop.getAsBoolean(); turn--) {
      marginals[buckets.get(turn).variable] = backward(buckets.get(turn));
    }
    return marginals;
  }

  private double[] backward(Bucket bucket) {
    Bucket.Chunks chunks = bucket.new Chunks();
    double[] given =
        bucket.message.scope.length == 0 ? new double[] {1} : bucket.message.probabilities;
    // Only factors carry means here, and they need no probabilities.
    int[] children =
        IntStream.range(0, bucket.inputs.size())
            .filter(k -> bucket.inputs.get(k).means.length == 0)
            .toArray();
    for (int child : children) {
      bucket.inputs.get(child).probabilities = new double[bucket.inputs.get(child).logs.length];
    }
    double[] marginal = new double[bucket.size];
    double[][] joints =
        new double[Math.min(CHUNKS_A_BATCH, chunks.count)][chunks.rows * bucket.size];
    double[][] shares = new double[joints.length][];
    for (int start = 0; start < chunks.count && !stop.getAsBoolean(); start += joints.length) {
      int first = start;
      int batch = Math.min(joints.length, chunks.count - first);
      inParallel(batch, k -> shares[k] = joint(bucket, chunks, first + k, given, joints[k]));
      for (int k = 0; k < batch; k++) {
        for (int child : children) {
          chunks.scatter(first + k, child, joints[k]);
        }
        for (int value = 0; value < marginal.length; value++) {
          marginal[value] += shares[k][value];
        }
      }
    }
    bucket.message.release();
    double total = 0;
    for (double probability : marginal) {
      total += probability;
    }
    for (int value = 0; value < marginal.length; value++) {
      marginal[value] /= total;
    }
    return marginal;
  }

  /** Fills in a chunk's joint probabilities, and returns their sum for each value. */
  private static double[] joint(
      Bucket bucket, Bucket.Chunks chunks, int chunk, double[] given, double[] joint) {
    chunks.gather(chunk, table -> table.logs, joint);
    chunks.condition(chunk, joint);
    double[] shares = new double[bucket.size];
    for (int row = 0, i = 0; row < chunks.rows; row++) {
      for (int value = 0; value < shares.length; value++, i++) {
        joint[i] *= given[chunk * chunks.rows + row];
        shares[value] += joint[i];
      }
    }
    return shares;
  }

  /** An exact draw, after {@link Pass#KEEP}. */
  public int[] sample(UniformRandomProvider random) {
    int[] state = new int[buckets.size()];
    for (int turn = state.length - 1; turn >= 0; turn--) {
      double[] weights = buckets.get(turn).conditional(state);
      double top = Arrays.stream(weights).max().orElseThrow();
      Arrays.setAll(weights, value -> Maths.exp(weights[value] - top));
      state[buckets.get(turn).variable] = Draws.weighted(random, weights, weights.length);
    }
    return state;
  }

  /** The best state that follows another down to a turn, and takes a given value there. */
  private record Detour(double loss, int[] from, int turn, int value) {}

  /** Up to that many best states, after {@link Pass#MAXIMUM}, by Lawler's method. */
  public List<int[]> best(int count) {
    List<int[]> states = new ArrayList<>();
    PriorityQueue<Detour> queue = new PriorityQueue<>(Comparator.comparingDouble(Detour::loss));
    queue.add(new Detour(0, new int[buckets.size()], buckets.size(), 0));
    while (states.size() < count && !queue.isEmpty()) {
      Detour detour = queue.remove();
      int[] state = detour.from().clone();
      if (detour.turn() < state.length) {
        state[buckets.get(detour.turn()).variable] = detour.value();
      }
      states.add(state);
      for (int turn = detour.turn() - 1; turn >= 0; turn--) {
        double[] logs = buckets.get(turn).conditional(state);
        int best =
            IntStream.range(0, logs.length)
                .reduce((a, b) -> logs[b] > logs[a] ? b : a)
                .orElseThrow();
        state[buckets.get(turn).variable] = best;
        for (int value = 0; value < logs.length && states.size() < count; value++) {
          if (value != best && logs[value] > Double.NEGATIVE_INFINITY) {
            queue.add(new Detour(detour.loss() + (logs[best] - logs[value]), state, turn, value));
          }
        }
      }
    }
    return states;
  }
}
