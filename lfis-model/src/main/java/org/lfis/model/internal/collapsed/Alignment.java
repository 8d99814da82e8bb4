package org.lfis.model.internal.collapsed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lfis.model.internal.math.Assignment;

/**
 * Relabels states so that a label means one thing in all of them. Each state takes the permutation
 * under which most variables agree with a reference: first the heaviest state, and then the average
 * of the aligned ones. Labels that evidence tells apart are never swapped.
 *
 * <p>Variables of one group, such as the tokens of one word, share a row of the reference.
 */
public final class Alignment {
  private static final int MOST_ROUNDS = 3;

  private final Ensemble ensemble;
  private final int labels;
  private final int groups;
  private final IntUnaryOperator groupOf;

  /** For each label, the lowest that it may be swapped with. */
  private final int[] kinds;

  /** For each state, the new label of each old one. */
  private final int[][] renamings;

  private Alignment(Ensemble ensemble, int labels, int groups, IntUnaryOperator groupOf) {
    this.ensemble = ensemble;
    this.labels = labels;
    this.groups = groups;
    this.groupOf = groupOf;
    kinds = new int[labels];
    Arrays.setAll(
        kinds,
        a -> IntStream.rangeClosed(0, a).filter(b -> ensemble.maySwap(a, b)).findFirst().orElse(a));
    renamings = new int[ensemble.states().size()][];
    Arrays.fill(renamings, IntStream.range(0, labels).toArray());
  }

  /** Relabels the states in place. The most used label becomes the lowest. */
  public static void align(Ensemble ensemble, int labels, int groups, IntUnaryOperator groupOf) {
    new Alignment(ensemble, labels, groups, groupOf).align();
  }

  private void align() {
    List<int[]> states = ensemble.states();
    double[] weights = ensemble.weights();
    int heaviest = 0;
    for (int at = 0; at < weights.length; at++) {
      heaviest = weights[at] > weights[heaviest] ? at : heaviest;
    }
    double[] alone = new double[weights.length];
    alone[heaviest] = 1;
    for (int round = 0; round < MOST_ROUNDS && states.size() > 1; round++) {
      if (!matchTo(reference(round == 0 ? alone : weights)) && round > 0) {
        break;
      }
    }
    int[] ranks = ranks();
    for (int at = 0; at < states.size(); at++) {
      int[] state = states.get(at);
      for (int variable = 0; variable < state.length; variable++) {
        state[variable] = ranks[renamings[at][state[variable]]];
      }
    }
  }

  /** For each group, the share of each label. */
  private double[] reference(double[] weights) {
    double[] shares = new double[groups * labels];
    double[] totals = new double[groups];
    for (int at = 0; at < weights.length; at++) {
      int[] state = ensemble.states().get(at);
      for (int variable = 0; variable < state.length && weights[at] > 0; variable++) {
        int group = groupOf.applyAsInt(variable);
        shares[group * labels + renamings[at][state[variable]]] += weights[at];
        totals[group] += weights[at];
      }
    }
    Arrays.setAll(shares, entry -> shares[entry] / totals[entry / labels]);
    return shares;
  }

  /** Returns whether any state's labels changed. */
  private boolean matchTo(double[] reference) {
    boolean changed = false;
    for (int at = 0; at < renamings.length; at++) {
      int[] renaming = Assignment.best(agreements(ensemble.states().get(at), reference)).columns();
      changed |= !Arrays.equals(renaming, renamings[at]);
      renamings[at] = renaming;
    }
    return changed;
  }

  private double[][] agreements(int[] state, double[] reference) {
    double[][] agreements = new double[labels][labels];
    for (int old = 0; old < labels; old++) {
      for (int label = 0; label < labels; label++) {
        // More than all the variables together can make up for.
        agreements[old][label] = kinds[old] == kinds[label] ? 0 : -1.0 - state.length;
      }
    }
    for (int variable = 0; variable < state.length; variable++) {
      double[] row = agreements[state[variable]];
      int start = groupOf.applyAsInt(variable) * labels;
      for (int label = 0; label < labels; label++) {
        row[label] += reference[start + label];
      }
    }
    return agreements;
  }

  /** The last renaming: within each kind, the labels in the order of their use. */
  private int[] ranks() {
    double[] uses = new double[labels];
    for (int at = 0; at < renamings.length; at++) {
      for (int value : ensemble.states().get(at)) {
        uses[renamings[at][value]] += ensemble.weights()[at];
      }
    }
    Comparator<Integer> byKind = Comparator.comparingInt(label -> kinds[label]);
    List<Integer> all = IntStream.range(0, labels).boxed().toList();
    List<Integer> places = all.stream().sorted(byKind).toList();
    List<Integer> byUse =
        all.stream().sorted(byKind.thenComparingDouble(label -> -uses[label])).toList();
    int[] ranks = new int[labels];
    all.forEach(at -> ranks[byUse.get(at)] = places.get(at));
    return ranks;
  }
}
