package org.lfis.parallel.internal.exact;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.exact.Enumeration;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** Exact answers by visiting every state: one pass for ln Z or the optimum, a second for more. */
final class EnumerationRoute implements ExactSolver.Route {
  private static final double MOST_STATES = 0x1p40;
  private static final int MOST_SLICES = 1024;
  private static final int USUAL_SAMPLES = 1000;
  private static final double NEGLIGIBLE = -70;

  private final Job job;
  private final Model model;
  private final Supplier<Enumeration> enumeration;

  EnumerationRoute(Job job) {
    this.job = job;
    model = job.model();
    enumeration = Suppliers.memoize(() -> new Enumeration(job.model()));
  }

  @Override
  public double seconds() {
    double states = Enumeration.states(model);
    double nanos = model instanceof IsingModel ? 7 : 200.0 + 5 * model.variableCount();
    nanos += job.task() == Task.MARGINALS ? 100 * job.observables().size() : 0;
    int passes = job.task() == Task.MARGINALS || job.task() == Task.SAMPLES ? 2 : 1;
    return states > MOST_STATES ? Double.POSITIVE_INFINITY : 1e-9 * nanos * passes * states;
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
              job.workers().report("enumeration", (slice + 1.0) / slices);
            });
  }

  /** A forbidden state at β = 0 gives NaN here, which like a negligible weight counts as 0. */
  private static double weight(double logWeight) {
    return logWeight > NEGLIGIBLE ? Maths.exp(logWeight) : 0;
  }

  @Override
  public Optional<Finding> run() {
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
            .toList();
    return states.isEmpty()
        ? Finding.impossible(job.settings())
        : Finding.exact(job.settings(), Estimate.optimum(states));
  }

  private Finding sums() {
    double beta = job.beta();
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
                  sum += weight(beta * (least - energy));
                }
                running[1] = running[1] * weight(beta * (least - running[0])) + sum;
                running[0] = least;
              });
          lowest[slice] = running[0];
          logSums[slice] = Maths.logWeight(beta, running[0]) + Maths.log(running[1]);
        });
    double logZ = Maths.logSum(logSums, logSums.length);
    if (logZ == Double.NEGATIVE_INFINITY) {
      return Finding.impossible(job.settings());
    }
    Estimate found = Estimate.exactLogZ(logZ);
    return Finding.exact(
        job.settings(),
        switch (job.task()) {
          case MARGINALS -> averages(found, logZ, Arrays.stream(lowest).min().orElseThrow());
          case SAMPLES -> found.with(Field.SAMPLES, draws(logSums, logZ));
          default -> found;
        });
  }

  private Estimate averages(Estimate found, double logZ, double lowest) {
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
                  double excess = energies[index] - lowest;
                  double weight = weight(-beta * energies[index] - logZ);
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
    return found
        .with(Field.MARGINALS, marginals)
        .with(Field.MEAN_ENERGY, lowest + means[moments + 1])
        .with(
            Field.ENERGY_VARIANCE,
            Math.max(0, means[moments + 2] - means[moments + 1] * means[moments + 1]))
        .with(Field.EXPECTATIONS, Arrays.stream(means, observed, means.length).boxed().toList());
  }

  /** Each draw picks a slice by its mass, then a point in that slice's running sum. */
  private List<Draw> draws(double[] logSums, double logZ) {
    int count = job.settings().resample().orElse(job.settings().chains().orElse(USUAL_SAMPLES));
    Job.requireHeap(count * (8.0 * model.variableCount() + 160), count + " samples");
    UniformRandomProvider random = job.workers().stream("exact samples");
    double[] masses = Arrays.stream(logSums).map(logSum -> Maths.exp(logSum - logZ)).toArray();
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
                    double weight = weight(-beta * energies[index] - logSums[slice]);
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
    return Arrays.stream(states).map(state -> Draw.of(model, state)).toList();
  }
}
