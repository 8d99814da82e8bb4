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
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.tables.Scope;

/** Bucket elimination in log space. Run one forward pass, then ask for what it kept. */
public final class Elimination {
  /** What the forward pass works out and keeps. */
  public enum Pass {
    /** ln Z, dropping each message once it is used. */
    SUM,

    /** ln Z, keeping the messages for marginals and samples. */
    KEEP,
    /** The same, with the energy's mean and variance. */
    MOMENTS,
    /** The greatest log weight, keeping the messages for the best states. */
    MAXIMUM
  }

  private static final int CHUNKS_A_TASK = 8;
  private static final int CHUNKS_A_BATCH = 64;

  private final List<Bucket> buckets = new ArrayList<>();
  private final int[] held;
  private final Loop loop;
  private final BooleanSupplier stop;
  private double logTotal;
  private double meanEnergy;
  private double energyVariance;

  /**
   * Variables outside the plan are held at their values in a state, and their own terms left out.
   */
  public Elimination(
      FactorGraph graph,
      double beta,
      EliminationOrder plan,
      int[] held,
      Loop loop,
      BooleanSupplier stop) {
    this.loop = loop;
    this.stop = stop;
    this.held = held;
    int[] sizes = Models.domainSizes(graph);
    for (int turn = 0; turn < plan.order().length; turn++) {
      buckets.add(new Bucket(Scope.of(plan.bucket(turn), sizes)));
    }
    for (Factor factor : graph.factors()) {
      int turn = plan.firstTurn(factor.scope());
      if (turn < buckets.size()) {
        buckets.get(turn).inputs.add(table(factor, beta, plan, sizes));
      }
    }
    for (int turn = 0; turn < buckets.size(); turn++) {
      if (plan.separators()[turn].length > 0) {
        Bucket parent = buckets.get(plan.separators()[turn][0]);
        parent.inputs.add(buckets.get(turn).message);
        parent.children++;
      }
    }
    logTotal = Maths.logWeight(beta, graph.offset());
    meanEnergy = graph.offset();
  }

  private Bucket.Table table(Factor factor, double beta, EliminationOrder plan, int[] sizes) {
    int[] free = new int[factor.arity()];
    int count = 0;
    int first = 0;
    for (int position = 0; position < free.length; position++) {
      int variable = factor.variable(position);
      if (plan.holds(variable)) {
        first += factor.stride(position) * held[variable];
      } else {
        free[count++] = variable;
      }
    }
    Bucket.Table table = new Bucket.Table(Scope.of(Arrays.copyOf(free, count), sizes));
    int[] indices = table.scope.indicesIn(Scope.of(factor.scope(), sizes), first);
    table.logs = new double[indices.length];
    table.means = new double[indices.length];
    for (int entry = 0; entry < indices.length; entry++) {
      double energy = factor.energy(indices[entry]);
      table.logs[entry] = Maths.logWeight(beta, energy);
      table.means[entry] = Double.isFinite(energy) ? energy : 0;
    }
    return table;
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
      if (message.scope.arity() == 0) {
        logTotal += message.logs[0];
        meanEnergy += pass == Pass.MOMENTS ? message.means[0] : 0;
        energyVariance += pass == Pass.MOMENTS ? message.variances[0] : 0;
      }
      bucket.inputs.forEach(pass == Pass.SUM ? Bucket.Table::release : Bucket.Table::dropMoments);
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
        bucket.message.scope.arity() == 0 ? new double[] {1} : bucket.message.probabilities;
    int[] children =
        IntStream.range(bucket.inputs.size() - bucket.children, bucket.inputs.size()).toArray();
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
    int[] state = held.clone();
    for (int turn = buckets.size() - 1; turn >= 0; turn--) {
      double[] weights = buckets.get(turn).conditional(state);
      double top = Arrays.stream(weights).max().orElseThrow();
      Arrays.setAll(weights, value -> Maths.exp(weights[value] - top));
      state[buckets.get(turn).variable] = Draws.weighted(random, weights, weights.length);
    }
    return state;
  }

  /** A best state, after {@link Pass#MAXIMUM}. Ties fall at random, which lets a search drift. */
  public int[] anyBest(UniformRandomProvider random) {
    int[] state = held.clone();
    for (int turn = buckets.size() - 1; turn >= 0; turn--) {
      double[] logs = buckets.get(turn).conditional(state);
      int chosen = Draws.below(random, logs.length);
      for (int value = 0; value < logs.length; value++) {
        chosen = logs[value] > logs[chosen] ? value : chosen;
      }
      state[buckets.get(turn).variable] = chosen;
    }
    return state;
  }

  /** The best state that follows another down to a turn, and takes a given value there. */
  private record Detour(double loss, int[] from, int turn, int value) {}

  /** Up to that many best states, after {@link Pass#MAXIMUM}, by Lawler's method. */
  public List<int[]> best(int count) {
    List<int[]> states = new ArrayList<>();
    PriorityQueue<Detour> queue = new PriorityQueue<>(Comparator.comparingDouble(Detour::loss));
    queue.add(new Detour(0, held, buckets.size(), 0));
    while (states.size() < count && !queue.isEmpty()) {
      Detour detour = queue.remove();
      int[] state = detour.from().clone();
      if (detour.turn() < buckets.size()) {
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
