package org.lfis.model.internal.exact;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.kinds.Ranges;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Loop;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.order.EliminationOrder;
import org.lfis.model.internal.tables.PairTables;
import org.lfis.model.internal.tables.Scope;

/**
 * Bucket elimination in log space. Run one forward pass, then ask for what it kept. Where -βE is
 * huge, each message keeps its least energy apart from the logarithm of what lies above that.
 */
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
  private final double beta;
  private final Resolution resolution;
  private final boolean keepsFloors;
  private final boolean keepsRemainders;
  private final double totalEntries;
  private DoubleConsumer progress = share -> {};
  private double doneEntries;
  private double floor;
  private double logAboveFloor;
  private double meanAboveFloor;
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
    this.beta = beta;
    totalEntries = plan.entries();
    resolution = Resolution.of(graph);
    keepsFloors = resolution.swampsLogs(beta);
    // A block move is a heuristic, and made too often to pay for this.
    keepsRemainders =
        keepsFloors && plan.order().length == graph.variableCount() && Ranges.needsLongSums(graph);
    int[] sizes = Models.domainSizes(graph);
    for (int turn = 0; turn < plan.order().length; turn++) {
      buckets.add(new Bucket(Scope.of(plan.bucket(turn), sizes), beta, keepsRemainders));
    }
    for (Factor factor : graph.factors()) {
      int turn = plan.firstTurn(factor.scope());
      if (turn < buckets.size()) {
        buckets.get(turn).inputs.add(table(factor, plan, sizes));
      }
    }
    for (int turn = 0; turn < buckets.size(); turn++) {
      if (plan.separators()[turn].length > 0) {
        Bucket parent = buckets.get(plan.separators()[turn][0]);
        parent.inputs.add(buckets.get(turn).message);
        parent.children++;
      }
    }
    floor = graph.offset();
  }

  /** Tells a listener what share of a pass is done; the backward one goes from 1 to 2. */
  public void onProgress(DoubleConsumer listener) {
    progress = listener;
  }

  private void advance(Bucket bucket) {
    doneEntries += (double) bucket.size * bucket.message.scope.entries();
    progress.accept(doneEntries / totalEntries);
  }

  private Bucket.Table table(Factor factor, EliminationOrder plan, int[] sizes) {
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
    if (keepsFloors) {
      table.floors = Arrays.stream(indices).mapToDouble(factor::energy).toArray();
      return table;
    }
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
      // Ties share out the mass; the best state needs none.
      bucket.ties = pass == Pass.MAXIMUM ? Resolution.PERFECT : resolution;
      message.logs = new double[chunks.count * chunks.rows];
      if (keepsFloors) {
        message.floors = new double[message.logs.length];
      }
      if (keepsRemainders) {
        message.remainders = new double[message.logs.length];
      }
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
              double[] excess = chunks.weigh(chunk, logs);
              chunks.reduce(chunk, logs, pass == Pass.MAXIMUM);
              if (pass == Pass.MOMENTS) {
                passMoments(bucket, chunks, chunk, logs, excess);
              }
            }
          });
      if (stop.getAsBoolean()) {
        return Double.NaN;
      }
      if (message.scope.arity() == 0) {
        logAboveFloor += message.logs[0];
        floor += keepsFloors ? message.floors[0] : 0;
        floor += keepsRemainders ? message.remainders[0] : 0;
        meanAboveFloor += pass == Pass.MOMENTS ? message.means[0] : 0;
        energyVariance += pass == Pass.MOMENTS ? message.variances[0] : 0;
      }
      bucket.inputs.forEach(pass == Pass.SUM ? Bucket.Table::release : Bucket.Table::dropMoments);
      advance(bucket);
    }
    return Maths.logWeight(beta, floor) + logAboveFloor;
  }

  private void inParallel(int count, IntConsumer body) {
    if (count == 1) {
      body.accept(0);
    } else {
      loop.forEach(count, body);
    }
  }

  /** The laws of total expectation and total variance. */
  private static void passMoments(
      Bucket bucket, Bucket.Chunks chunks, int chunk, double[] logs, double[] excess) {
    double[] means = new double[logs.length];
    double[] variances = new double[logs.length];
    chunks.condition(chunk, logs);
    chunks.gather(chunk, table -> table.means, means);
    chunks.gather(chunk, table -> table.variances, variances);
    for (int i = 0; i < excess.length; i++) {
      means[i] += excess[i];
    }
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
    return floor + meanAboveFloor;
  }

  /** After {@link Pass#MOMENTS}. */
  public double entropy() {
    return logAboveFloor + beta * meanAboveFloor;
  }

  /** After {@link Pass#MOMENTS}. */
  public double energyVariance() {
    return energyVariance;
  }

  /**
   * After {@link Pass#KEEP}, whose messages it uses up. Of no use if it was stopped.
   *
   * @param pairs if not null, it gets each factor's joint probabilities
   */
  public double[][] marginals(@Nullable PairTables pairs) {
    double[][] marginals = new double[buckets.size()][];
    for (int turn = buckets.size() - 1; turn >= 0 && !stop.getAsBoolean(); turn--) {
      Bucket bucket = buckets.get(turn);
      int factors = bucket.inputs.size() - bucket.children;
      marginals[bucket.variable] = backward(bucket, pairs == null ? factors : 0);
      for (int k = 0; pairs != null && k < factors; k++) {
        pairs.setFrom(bucket.inputs.get(k).scope, bucket.inputs.get(k).probabilities);
      }
      advance(bucket);
    }
    return marginals;
  }

  /** Gives the inputs from that one on their probabilities, and returns those of the variable. */
  private double[] backward(Bucket bucket, int firstInput) {
    Bucket.Chunks chunks = bucket.new Chunks();
    double[] given =
        bucket.message.scope.arity() == 0 ? new double[] {1} : bucket.message.probabilities;
    int[] children = IntStream.range(firstInput, bucket.inputs.size()).toArray();
    for (int child : children) {
      bucket.inputs.get(child).probabilities = new double[bucket.inputs.get(child).scope.entries()];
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
    chunks.weigh(chunk, joint);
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
      double top = Doubles.max(weights);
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
