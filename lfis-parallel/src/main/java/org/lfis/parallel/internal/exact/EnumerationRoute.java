package org.lfis.parallel.internal.exact;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.exact.EnumeratedPairs;
import org.lfis.model.internal.exact.Enumeration;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.kinds.Ranges;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.estimate.Tables;

/** Exact answers by visiting every state: one pass for ln Z or the optimum, a second for more. */
public final class EnumerationRoute implements ExactSolver.Route {
  private static final double MOST_STATES = 0x1p40;
  private static final int MOST_SLICES = 1024;
  private static final int USUAL_SAMPLES = 1000;
  private static final double NEGLIGIBLE = -70;

  private final Job job;

  /** Less {@link #offset}, which could swallow the terms. */
  private final Model model;

  private final double offset;

  private final Supplier<Resolution> resolution;
  private final Supplier<Enumeration> enumeration;
  private final AtomicInteger slicesDone = new AtomicInteger();

  public EnumerationRoute(Job job) {
    this(
        job,
        Enumeration.states(job.model()) > MOST_STATES
            ? job.model()
            : Models.withoutOffset(job.model()),
        Models.offset(job.model()));
  }

  private EnumerationRoute(Job job, Model model, double offset) {
    this.job = job;
    this.model = model;
    this.offset = offset;
    enumeration = Suppliers.memoize(() -> new Enumeration(model));
    resolution = Suppliers.memoize(() -> Resolution.of(model));
  }

  @Override
  public double cost() {
    double states = Enumeration.states(model);
    double cost = model instanceof IsingModel ? 7 : 200.0 + 5 * model.variableCount();
    cost += job.task() == Task.MARGINALS ? 100 * job.observables().size() : 0;

    return states > MOST_STATES ? Double.POSITIVE_INFINITY : cost * passes() * states;
  }

  private int passes() {
    return job.task() == Task.MARGINALS || job.task() == Task.SAMPLES ? 2 : 1;
  }

  @Override
  public String needs() {
    double bits =
        Arrays.stream(Models.domainSizes(model))
            .mapToDouble(size -> Maths.log(size) / Maths.LN_2)
            .sum();
    return String.format(Locale.ROOT, "enumeration would visit 2^%.0f states", bits);
  }

  private interface BlockVisitor {
    /** May overwrite the energies. */
    void visit(int block, double[] energies);
  }

  private interface Slice {
    void visit(int slice, Consumer<BlockVisitor> walk);
  }

  private int slices() {
    return Math.min(MOST_SLICES, enumeration.get().blocks());
  }

  private int[] state(int block, int index) {
    return enumeration.get().state(block, index);
  }

  private void forEachSlice(Slice body) {
    Enumeration all = enumeration.get();
    int slices = slices();
    job.workers()
        .forEach(
            slices,
            slice -> {
              double[] energies = new double[all.blockSize()];
              body.visit(
                  slice,
                  visitor -> {
                    for (int block = slice;
                        block < all.blocks() && !job.mustStop();
                        block += slices) {
                      all.fill(block, energies);
                      visitor.visit(block, energies);
                    }
                  });
              job.workers()
                  .report("enumeration", (double) slicesDone.incrementAndGet() / slices / passes());
            });
  }

  /** A forbidden state at β = 0 gives NaN here, which like a negligible weight counts as 0. */
  private static double weight(double logWeight) {
    return logWeight > NEGLIGIBLE ? Maths.exp(logWeight) : 0;
  }

  @Override
  public Optional<Finding> run() {
    return (Ranges.needsLongSums(model) ? aboveLeast() : this).answer();
  }

  /** Takes out what even the best state pays, which would leave small terms no digits. */
  private EnumerationRoute aboveLeast() {
    double[] lowest = new double[slices()];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    forEachSlice(
        (slice, walk) ->
            walk.accept(
                (block, energies) ->
                    lowest[slice] = Math.min(lowest[slice], Doubles.min(energies))));
    double least = Doubles.min(lowest);
    return Double.isFinite(least)
        ? new EnumerationRoute(job, Models.shifted(model, -least), offset + least)
        : this;
  }

  private Optional<Finding> answer() {
    Finding found = job.task() == Task.OPTIMUM ? optimum() : sums();
    return job.mustStop() ? Optional.empty() : Optional.of(found);
  }

  private Finding optimum() {
    int top = job.settings().top();
    List<List<Draw>> best = new ArrayList<>(Collections.nCopies(slices(), List.of()));
    forEachSlice(
        (slice, walk) -> {
          PriorityQueue<Draw> worstFirst =
              new PriorityQueue<>(Comparator.comparingDouble(s -> -s.energy()));
          walk.accept(
              (block, energies) -> {
                for (int index = 0; index < energies.length; index++) {
                  if (energies[index]
                      < (worstFirst.size() < top
                          ? Double.POSITIVE_INFINITY
                          : worstFirst.element().energy())) {
                    int[] state = state(block, index);
                    worstFirst.add(new Draw(state, model.energy(state), 0));
                    if (worstFirst.size() > top) {
                      worstFirst.remove();
                    }
                  }
                }
              });
          best.set(slice, List.copyOf(worstFirst));
        });
    List<Draw> states =
        best.stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(Draw::energy))
            .limit(top)
            .map(low -> Draw.of(job.model(), low.state()))
            .toList();
    return states.isEmpty()
        ? Finding.impossible(job.settings())
        : Finding.exact(job.settings(), Estimate.optimum(states));
  }

  private Finding sums() {
    double beta = job.beta();
    Resolution ties = resolution.get();
    double[] logSums = new double[slices()];
    double[] lowest = new double[logSums.length];
    forEachSlice(
        (slice, walk) -> {
          // The least energy so far, and the sum of the weights relative to it.
          double[] running = {Double.POSITIVE_INFINITY, 0};
          walk.accept(
              (block, energies) -> {
                double least = running[0];
                for (double energy : energies) {
                  least = energy < least ? energy : least;
                }
                double sum = 0;
                for (double energy : energies) {
                  sum += weight(-beta * ties.excess(energy, least));
                }
                running[1] = running[1] * weight(-beta * ties.excess(running[0], least)) + sum;
                running[0] = least;
              });
          lowest[slice] = running[0];
          logSums[slice] = Maths.log(running[1]);
        });
    double least = Arrays.stream(lowest).min().orElseThrow();
    if (least == Double.POSITIVE_INFINITY) {
      return Finding.impossible(job.settings());
    }
    // From here on every weight is relative to that of the least energy.
    Arrays.setAll(
        logSums,
        slice -> logSums[slice] + Maths.logWeight(beta, ties.excess(lowest[slice], least)));
    double logSum = Maths.logSum(logSums, logSums.length);
    Estimate found = Estimate.exactLogZ(logSum - beta * (offset + least));
    return Finding.exact(
        job.settings(),
        switch (job.task()) {
          case MARGINALS ->
              averages(
                  found.with(
                      Field.SAMPLES,
                      job.settings().pairs() ? draws(logSums, logSum, least) : List.of()),
                  logSum,
                  least);
          case SAMPLES -> found.with(Field.SAMPLES, draws(logSums, logSum, least));
          default -> found;
        });
  }

  private Estimate averages(Estimate found, double logSum, double lowest) {
    Resolution ties = resolution.get();
    EnumeratedPairs[] pairs = new EnumeratedPairs[job.settings().pairs() ? slices() : 0];
    Arrays.setAll(pairs, slice -> new EnumeratedPairs(enumeration.get(), model));
    int[] sizes = Models.domainSizes(model);
    int moments = Arrays.stream(sizes).sum();
    int observed = moments + 3;
    double beta = job.beta();
    double[][] sums = new double[slices()][];
    forEachSlice(
        (slice, walk) -> {
          double[] own = new double[observed + job.observables().size()];
          walk.accept(
              (block, energies) -> {
                double mass = 0;
                double first = 0;
                double second = 0;
                for (int index = 0; index < energies.length; index++) {
                  double excess = ties.excess(energies[index], lowest);
                  double weight = weight(-beta * excess - logSum);
                  energies[index] = weight;
                  if (weight > 0) {
                    mass += weight;
                    first += weight * excess;
                    second += weight * excess * excess;
                    for (int k = observed; k < own.length; k++) {
                      own[k] +=
                          weight
                              * job.observables()
                                  .get(k - observed)
                                  .applyAsDouble(state(block, index));
                    }
                  }
                }
                own[moments] += mass;
                own[moments + 1] += first;
                own[moments + 2] += second;
                if (pairs.length > 0) {
                  pairs[slice].add(block, energies);
                }
                enumeration.get().addMarginals(block, energies, own);
              });
          sums[slice] = own;
        });
    double[] totals = new double[sums[0].length];
    for (double[] own : sums) {
      Arrays.setAll(totals, k -> totals[k] + own[k]);
    }
    double[] means = Arrays.stream(totals).map(total -> total / totals[moments]).toArray();
    double[][] marginals = new double[sizes.length][];
    for (int variable = 0, first = 0; variable < sizes.length; first += sizes[variable++]) {
      marginals[variable] = Arrays.copyOfRange(means, first, first + sizes[variable]);
    }
    Arrays.stream(pairs).skip(1).forEach(slice -> pairs[0].addAll(slice));
    return found
        .with(Field.MARGINALS, Tables.of(marginals))
        .with(Field.PAIRS, Tables.of(pairs.length == 0 ? List.of() : pairs[0].normalised()))
        .with(Field.ENTROPY, Measured.of(logSum + beta * means[moments + 1]))
        .with(Field.MEAN_ENERGY, Measured.of(offset + lowest + means[moments + 1]))
        .with(
            Field.ENERGY_VARIANCE,
            Measured.of(Math.max(0, means[moments + 2] - means[moments + 1] * means[moments + 1])))
        .with(
            Field.EXPECTATIONS,
            Arrays.stream(means, observed, means.length).mapToObj(Measured::of).toList());
  }

  /** Each draw picks a slice by its mass, then a point in that slice's running sum. */
  private List<Draw> draws(double[] logSums, double logTotal, double lowest) {
    Resolution ties = resolution.get();
    int count = job.settings().resample().orElse(job.settings().chains().orElse(USUAL_SAMPLES));
    job.requireHeapFor(count);
    UniformRandomProvider random = job.workers().stream("exact samples");
    double[] masses = Arrays.stream(logSums).map(logSum -> Maths.exp(logSum - logTotal)).toArray();
    int[] sliceOf =
        IntStream.range(0, count)
            .map(draw -> Draws.weighted(random, masses, masses.length))
            .toArray();
    double[] points =
        IntStream.range(0, count).mapToDouble(draw -> Draws.uniform(random)).toArray();
    int[][] states = new int[count][];
    double beta = job.beta();
    forEachSlice(
        (slice, walk) -> {
          PriorityQueue<Integer> waiting =
              new PriorityQueue<>(Comparator.comparingDouble(draw -> points[draw]));
          IntStream.range(0, count).filter(draw -> sliceOf[draw] == slice).forEach(waiting::add);
          double[] running = {0};
          int[] last = new int[2];
          if (!waiting.isEmpty()) {
            walk.accept(
                (block, energies) -> {
                  for (int index = 0; index < energies.length && !waiting.isEmpty(); index++) {
                    double weight =
                        weight(-beta * ties.excess(energies[index], lowest) - logSums[slice]);
                    running[0] += weight;
                    if (weight > 1e-13) {
                      last[0] = block;
                      last[1] = index;
                    }
                    while (!waiting.isEmpty() && points[waiting.element()] < running[0]) {
                      states[waiting.remove()] = state(block, index);
                    }
                  }
                });
          }
          // Rounding can leave the running sum just short of 1.
          waiting.forEach(draw -> states[draw] = state(last[0], last[1]));
        });
    return Arrays.stream(states).map(state -> Draw.of(job.model(), state)).toList();
  }
}
