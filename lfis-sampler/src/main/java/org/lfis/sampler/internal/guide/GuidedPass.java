package org.lfis.sampler.internal.guide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * One population's pass over the variables. Every particle tries every value, equal particles
 * merge, and the rest are thinned without repeats, each survivor's weight divided by its chance (as
 * in Fearnhead and Clifford, 2003). The estimate of Z is unbiased.
 */
public final class GuidedPass {
  /**
   * What a pass found.
   *
   * @param logZ negative infinity when every particle died, and NaN when the pass was stopped
   * @param states equally weighted draws; with Ẑ as their joint weight they estimate expectations
   */
  public record Outcome(double logZ, List<int[]> states) {}

  /** The branches into each survivor of a step, as parent × size + value, with their weights. */
  private record Layer(int[] start, int[] branch, float[] share) {}

  private static final int THRESHOLD_ROUNDS = 48;
  private static final double DEEP = 120;

  private final Guide guide;
  private final int capacity;
  private final int words;
  private final UniformRandomProvider random;
  private final long[] particles;
  private final double[] logWeights;
  private int count = 1;

  private final double[] branchLogs;
  private final int[] childOf;
  private final long[] children;
  private final double[] childLogs;
  private final double[] priorities;
  private final double[] undecided;
  private final int[] survivorOf;
  private final int[] slots;
  private int childCount;

  private GuidedPass(Guide guide, int capacity, UniformRandomProvider random) {
    this.guide = guide;
    this.capacity = capacity;
    this.random = random;
    words = guide.words();
    int branches = capacity * guide.steps.stream().mapToInt(Step::size).max().orElse(1);
    particles = new long[capacity * words];
    logWeights = new double[capacity];
    branchLogs = new double[branches];
    childOf = new int[branches];
    children = new long[(branches + 1) * words];
    childLogs = new double[branches];
    priorities = new double[branches];
    undecided = new double[branches];
    survivorOf = new int[branches];
    slots = new int[slotCount(branches)];
  }

  /** Runs a pass with at most that many particles, then draws states from what it saw. */
  public static Outcome run(
      Guide guide, int particles, int draws, UniformRandomProvider random, BooleanSupplier stop) {
    return new GuidedPass(guide, particles, random).run(draws, stop);
  }

  private Outcome run(int draws, BooleanSupplier stop) {
    double logZ = guide.logBound();
    List<Layer> layers = new ArrayList<>();
    for (Step step : guide.steps) {
      if (stop.getAsBoolean()) {
        return new Outcome(Double.NaN, List.of());
      }
      int branches = count * step.size();
      double top = branch(step);
      logZ += top;
      if (logZ == Double.NEGATIVE_INFINITY) {
        return new Outcome(logZ, List.of());
      }
      merge(step, top);
      thin();
      if (draws > 0) {
        layers.add(layer(branches));
      }
    }
    // The last step forgets everything, so one particle is left.
    return new Outcome(logZ + logWeights[0], draw(layers, draws));
  }

  /** Fills in each branch's log weight, and returns the largest. */
  private double branch(Step step) {
    int size = step.size();
    for (int parent = 0; parent < count; parent++) {
      for (int value = 0; value < size; value++) {
        branchLogs[parent * size + value] = logWeights[parent];
      }
    }
    for (Step.Lookup lookup : step.lookups()) {
      double[] values = lookup.values();
      for (int parent = 0; parent < count; parent++) {
        int row = lookup.row(particles, parent * words);
        for (int value = 0; value < size; value++) {
          branchLogs[parent * size + value] += values[row + value];
        }
      }
    }
    double top = Double.NEGATIVE_INFINITY;
    for (int branch = 0; branch < count * size; branch++) {
      if (branchLogs[branch] > top) {
        top = branchLogs[branch];
      }
    }
    return top;
  }

  private static int slotCount(int branches) {
    return 4 * Integer.highestOneBit(branches);
  }

  private void merge(Step step, double top) {
    int mask = slotCount(count * step.size()) - 1;
    if (step.merges()) {
      Arrays.fill(slots, 0, mask + 1, -1);
    }
    long[] keep = Arrays.copyOf(step.keep(), words);
    Step.Field field = step.field();
    childCount = 0;
    for (int parent = 0, branch = 0; parent < count; parent++) {
      for (int value = 0; value < step.size(); value++, branch++) {
        double weight = branchLogs[branch] - top;
        branchLogs[branch] = weight;
        if (weight == Double.NEGATIVE_INFINITY) {
          continue;
        }
        int at = childCount * words;
        for (int word = 0; word < words; word++) {
          children[at + word] = particles[parent * words + word] & keep[word];
        }
        children[at + field.word()] |= (value & field.mask()) << field.shift();
        int child = step.merges() ? findNewest(mask) : childCount;
        if (child == childCount) {
          childLogs[childCount++] = weight;
        } else {
          childLogs[child] = Maths.logAdd(childLogs[child], weight);
        }
        childOf[branch] = child;
      }
    }
  }

  /** The first child with the same words as the one just written, which may be that one. */
  private int findNewest(int mask) {
    int at = childCount * words;
    long hash = 0;
    for (int word = 0; word < words; word++) {
      hash = Draws.mix(hash + children[at + word]);
    }
    for (int slot = (int) hash & mask; ; slot = (slot + 1) & mask) {
      int other = slots[slot];
      if (other < 0) {
        slots[slot] = childCount;
        return childCount;
      }
      long difference = 0;
      for (int word = 0; word < words; word++) {
        difference |= children[at + word] ^ children[other * words + word];
      }
      if (difference == 0) {
        return other;
      }
    }
  }

  /** Systematic sampling, with chances min(1, priority / threshold). */
  private void thin() {
    for (int child = 0; child < childCount; child++) {

      priorities[child] = priority(childLogs[child]);
    }
    double threshold = childCount > capacity ? threshold() : Double.MIN_VALUE;
    double position = Draws.uniform(random);
    count = 0;
    for (int child = 0; child < childCount; child++) {
      survivorOf[child] = -1;
      double chance = 1;
      if (priorities[child] < threshold) {
        chance = priorities[child] / threshold;
        position -= chance;
        if (position > 0) {
          continue;
        }
        position += 1;
      }
      if (count < capacity) {
        for (int word = 0; word < words; word++) {
          particles[count * words + word] = children[child * words + word];
        }
        logWeights[count] = childLogs[child] - (chance < 1 ? Maths.log(chance) : 0);
        survivorOf[child] = count++;
      }
    }
  }

  /**
   * The weight's square root, which hedges against a guide that underrates a child. Far down it
   * falls only as a power of the log weight, so that no child's chance underflows.
   */
  private static double priority(double logWeight) {
    return logWeight > -DEEP
        ? Maths.exp(logWeight / 2)
        : Maths.exp(-DEEP / 2 - 20 * Maths.log(-logWeight / DEEP));
  }

  /** Falls towards the threshold that keeps {@code capacity} children; no round keeps more. */
  private double threshold() {
    double rest = 0;
    for (int child = 0; child < childCount; child++) {
      undecided[child] = priorities[child];
      rest += priorities[child];
    }
    int open = childCount;
    double threshold = rest / capacity;
    for (int round = 0; round < THRESHOLD_ROUNDS; round++) {
      int before = open;
      open = 0;
      rest = 0;
      for (int i = 0; i < before; i++) {
        double priority = undecided[i];
        if (priority < threshold) {
          undecided[open++] = priority;
          rest += priority;
        }
      }
      int places = capacity - (childCount - open);
      if (places <= 0 || rest / places > 0.98 * threshold) {
        break;
      }
      threshold = rest / places;
    }
    return threshold;
  }

  private Layer layer(int branches) {
    int[] start = new int[count + 1];
    for (int branch = 0; branch < branches; branch++) {
      if (branchLogs[branch] > Double.NEGATIVE_INFINITY && survivorOf[childOf[branch]] >= 0) {
        start[survivorOf[childOf[branch]] + 1]++;
      }
    }
    for (int survivor = 0; survivor < count; survivor++) {
      start[survivor + 1] += start[survivor];
    }
    Layer layer = new Layer(start, new int[start[count]], new float[start[count]]);
    int[] next = start.clone();
    for (int branch = 0; branch < branches; branch++) {
      if (branchLogs[branch] > Double.NEGATIVE_INFINITY && survivorOf[childOf[branch]] >= 0) {
        int at = next[survivorOf[childOf[branch]]]++;
        layer.branch()[at] = branch;
        layer.share()[at] = (float) Maths.exp(branchLogs[branch] - childLogs[childOf[branch]]);
      }
    }
    return layer;
  }

  /** Walks back from the last particle, choosing among merged branches by their shares. */
  private List<int[]> draw(List<Layer> layers, int draws) {
    int[][] states = new int[draws][guide.variableCount()];
    int[] survivors = new int[draws];
    for (int index = layers.size() - 1; index >= 0; index--) {
      Layer layer = layers.get(index);
      Step step = guide.steps.get(index);
      for (int draw = 0; draw < draws; draw++) {
        int at = layer.start()[survivors[draw]];
        int last = layer.start()[survivors[draw] + 1] - 1;
        double remaining = Draws.uniform(random) - layer.share()[at];
        while (at < last && remaining > 0) {
          remaining -= layer.share()[++at];
        }
        states[draw][step.variable()] = layer.branch()[at] % step.size();
        survivors[draw] = layer.branch()[at] / step.size();
      }
    }
    for (int[] state : states) {
      guide.complete(state, random);
    }
    return List.of(states);
  }
}
