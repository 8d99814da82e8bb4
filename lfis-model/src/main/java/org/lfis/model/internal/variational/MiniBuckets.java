package org.lfis.model.internal.variational;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.tables.LogTable;

/**
 * Weighted mini-bucket elimination (Liu and Ihler, 2011): elimination with each bucket split until
 * its tables fit, which bounds ln Z from above by Hölder's inequality.
 */
public final class MiniBuckets {
  private static final double LEAST_WEIGHT = 0.02;
  private static final double WEIGHT_STEP = 2;

  public final int[] domainSizes;
  public final int[] order;
  final int[] turnOf;
  private final double logConstant;
  private final BooleanSupplier stop;

  /** By variable. */
  public final List<List<MiniBucket>> buckets = new ArrayList<>();

  /** A factor's table or a mini-bucket's message, waiting for its first variable's turn. */
  private record Term(int[] scope, Consumer<MiniBucket> attach) {}

  /**
   * Splits the buckets. A table passes {@code maxTable} only where a factor itself does. Once
   * {@code stop} is true, which it must stay, the rest is left out.
   */
  public MiniBuckets(
      FactorGraph graph, double beta, int[] order, long maxTable, BooleanSupplier stop) {
    this.stop = stop;
    this.order = order;
    domainSizes = Models.domainSizes(graph);
    logConstant = Maths.logWeight(beta, graph.offset());
    turnOf = new int[order.length];
    List<List<Term>> waiting = new ArrayList<>();
    for (int turn = 0; turn < order.length; turn++) {
      turnOf[order[turn]] = turn;
      waiting.add(new ArrayList<>());
      buckets.add(new ArrayList<>());
    }
    for (Factor factor : graph.factors()) {
      if (stop.getAsBoolean()) {
        return;
      }
      LogTable table = LogTable.of(factor, beta, domainSizes);
      int[] scope = union(factor.scope(), new int[0]);
      waiting.get(scope[scope.length - 1]).add(new Term(scope, bucket -> bucket.terms.add(table)));
    }
    for (int variable : order) {
      if (stop.getAsBoolean()) {
        return;
      }
      List<Term> groups = partition(variable, waiting.set(variable, List.of()), maxTable);
      for (Term group : groups) {
        MiniBucket bucket = new MiniBucket(group.scope(), domainSizes);
        bucket.weight = 1.0 / groups.size();
        group.attach().accept(bucket);
        buckets.get(variable).add(bucket);
        int[] rest = bucket.separator;
        if (rest.length > 0) {
          waiting
              .get(rest[rest.length - 1])
              .add(new Term(rest, parent -> parent.children.add(bucket)));
        }
      }
    }
  }

  /** Largest terms first, each into the group that it enlarges least. */
  private List<Term> partition(int variable, List<Term> terms, long maxTable) {
    terms.sort(Comparator.comparingDouble(term -> -size(term.scope())));
    List<int[]> scopes = new ArrayList<>(List.of(new int[] {variable}));
    List<List<Term>> members = new ArrayList<>(List.of(new ArrayList<>()));
    for (Term term : terms) {
      int best = -1;
      double leastGrowth = Double.POSITIVE_INFINITY;
      for (int group = 0; group < scopes.size(); group++) {
        double before = size(scopes.get(group));
        double after = size(union(scopes.get(group), term.scope()));
        boolean fits = after <= Math.max((double) maxTable, Math.max(before, size(term.scope())));
        if (fits && after / before < leastGrowth) {
          best = group;
          leastGrowth = after / before;
        }
      }
      if (best < 0) {
        best = scopes.size();
        scopes.add(term.scope());
        members.add(new ArrayList<>());
      }
      scopes.set(best, union(scopes.get(best), term.scope()));
      members.get(best).add(term);
    }
    return IntStream.range(0, scopes.size())
        .mapToObj(
            g ->
                new Term(
                    scopes.get(g),
                    bucket -> members.get(g).forEach(t -> t.attach().accept(bucket))))
        .toList();
  }

  /** Sorted so that the variable eliminated first comes last. */
  private int[] union(int[] a, int[] b) {
    int[] all = Ints.concat(a, b);
    for (int i = 0; i < all.length; i++) {
      all[i] = -turnOf[all[i]];
    }
    Arrays.sort(all);
    int count = 0;
    for (int i = 0, previous = 1; i < all.length; i++) {
      if (all[i] != previous) {
        previous = all[i];
        all[count++] = order[-previous];
      }
    }
    return Arrays.copyOf(all, count);
  }

  private double size(int[] scope) {
    double size = 1;
    for (int variable : scope) {
      size *= domainSizes[variable];
    }
    return size;
  }

  /** The entries of all tables, which time and memory follow. */
  public double entries() {
    return buckets.stream().flatMap(List::stream).mapToLong(b -> (long) size(b.scope)).sum();
  }

  /**
   * Eliminates, then tightens the bound for that many more passes. Tightening can diverge on cold
   * models, so it ends with the first pass that loosens the bound.
   *
   * @return false when it was stopped, which leaves nothing of use
   */
  public boolean tighten(int passes) {
    forward(1);
    boolean exact = buckets.stream().allMatch(bucket -> bucket.size() == 1);
    for (int pass = 1; pass <= passes && !exact && !stop.getAsBoolean(); pass++) {
      double before = logBound();
      for (int turn = order.length - 1; turn >= 0 && !stop.getAsBoolean(); turn--) {
        buckets.get(order[turn]).forEach(MiniBucket::sendFeedback);
      }
      double step = 1.0 / (1 + pass / 2.0);
      buckets.forEach(bucket -> reweigh(bucket, step));
      forward(step);
      if (!(logBound() < before)) {
        break;
      }
    }
    return !stop.getAsBoolean();
  }

  /** The upper bound on ln Z; negative infinity proves that Z is 0. */
  public double logBound() {
    double bound = logConstant;
    for (List<MiniBucket> bucket : buckets) {
      for (MiniBucket part : bucket) {
        bound += part.separator.length == 0 ? part.message.values()[0] : 0;
      }
    }
    return bound;
  }

  private void forward(double step) {
    for (int variable : order) {
      if (stop.getAsBoolean()) {
        return;
      }
      List<MiniBucket> bucket = buckets.get(variable);
      List<LogTable> beliefs = bucket.stream().map(MiniBucket::belief).toList();
      if (bucket.size() > 1) {
        match(bucket, beliefs, step);
      }
      for (int part = 0; part < bucket.size(); part++) {
        bucket.get(part).eliminate(beliefs.get(part));
      }
    }
  }

  /** Moves weight between the parts, keeping their product, so that shared marginals agree. */
  private void match(List<MiniBucket> bucket, List<LogTable> beliefs, double step) {
    int[] shared =
        Arrays.stream(bucket.get(0).scope)
            .filter(v -> beliefs.stream().allMatch(belief -> belief.scope().stride(v) > 0))
            .toArray();
    LogTable mean = LogTable.zeros(shared, domainSizes);
    List<LogTable> marginals = new ArrayList<>();
    for (int part = 0; part < bucket.size(); part++) {
      LogTable marginal =
          bucket.get(part).marginal(beliefs.get(part)).marginal(shared, domainSizes);
      marginal.subtract(marginal.marginal(new int[0], domainSizes));
      marginals.add(marginal);
      mean.add(marginal.copy().scale(bucket.get(part).weight));
    }
    for (int part = 0; part < bucket.size(); part++) {
      LogTable shift = mean.copy();
      shift.subtract(marginals.get(part));
      beliefs.get(part).add(shift.scale(step * bucket.get(part).weight));
      List<LogTable> terms = bucket.get(part).terms;
      if (!terms.isEmpty()
          && Arrays.equals(terms.get(terms.size() - 1).scope().variables(), shared)) {
        terms.get(terms.size() - 1).add(shift);
      } else {
        terms.add(shift);
      }
    }
  }

  /** A gradient step that moves weight to the parts of low entropy. */
  private static void reweigh(List<MiniBucket> bucket, double step) {
    double meanEntropy = 0;
    for (MiniBucket part : bucket) {
      meanEntropy += part.weight * part.entropy;
    }
    double[] weights = new double[bucket.size()];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      MiniBucket part = bucket.get(i);
      double change = step * WEIGHT_STEP * part.weight * (meanEntropy - part.entropy);
      weights[i] = Math.max(LEAST_WEIGHT, part.weight * Maths.exp(change));
      total += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      bucket.get(i).reweigh(weights[i] / total);
    }
  }
}
