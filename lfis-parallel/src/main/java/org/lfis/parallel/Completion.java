package org.lfis.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.Draws;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Reduction;

/** Turns what a solver found into the caller's result, the same way for every method. */
final class Completion {
  private Completion() {}

  /** The answer when Z is proven to be 0. */
  static Result.Builder impossible(Settings settings) {
    return new Result.Builder(settings.withMethod(Method.EXACT).withoutTimeLimit(), Status.EXACT)
        .logZ(Double.NEGATIVE_INFINITY)
        .standardError(0)
        .warn("Z is 0: no allowed state agrees with the model's zeros and the evidence.");
  }

  /** The answer when simplifying leaves no variable free. */
  static Result.Builder determined(Job job) {
    double energy = job.model().energy(new int[0]);
    if (energy == Double.POSITIVE_INFINITY) {
      return impossible(job.settings());
    }
    List<Sample> only = List.of(new Sample(new int[0], energy, 0));
    Result.Builder found =
        new Result.Builder(job.settings().withMethod(Method.EXACT), Status.EXACT)
            .note("No variable is left free, so there is one state.");
    return job.task() == Task.OPTIMUM
        ? found.bestStates(only).meanEnergy(energy)
        : found.samples(only).logZ(Maths.logWeight(job.beta(), energy)).standardError(0);
  }

  /** Normalises the samples, and works out the averages that the job asks for. */
  static void summarise(Result.Builder found, Job job) {
    found.samples = normalised(found.samples);
    if (job.task() == Task.MARGINALS && !found.samples.isEmpty()) {
      average(found, job);
    }
  }

  static Result finish(Result.Builder found, Job job, Reduction reduction) {
    found.settings = found.settings.withoutTimeLimit();
    summarise(found, job);
    if (job.task() == Task.SAMPLES && job.settings().resample().isPresent()) {
      found.samples = resampled(found.samples, job);
    }
    boolean hasMarginals = found.marginals.length > 0 || !found.samples.isEmpty();
    found.marginals =
        job.task() == Task.MARGINALS && hasMarginals
            ? reduction.lift(found.marginals)
            : new double[0][];
    found.samples = lifted(found.samples, reduction);
    found.bestStates = lifted(found.bestStates, reduction);
    if (job.workers().cancelled() && found.status != Status.EXACT) {
      found.partial = true;
      found.warn("The run was stopped early, and this is the result so far.");
    }
    return found.build();
  }

  private static List<Sample> normalised(List<Sample> samples) {
    double[] logWeights = samples.stream().mapToDouble(Sample::logWeight).toArray();
    // Shifting first keeps the weights' sum at 1 when they are huge.
    double top = Arrays.stream(logWeights).max().orElse(0);
    double[] shifted = Arrays.stream(logWeights).map(logWeight -> logWeight - top).toArray();
    double total = Maths.logSum(shifted, shifted.length);
    return samples.stream()
        .filter(sample -> sample.logWeight() > Double.NEGATIVE_INFINITY)
        .map(s -> new Sample(s.state(), s.energy(), (s.logWeight() - top) - total))
        .toList();
  }

  /** Eq. 15, for whatever the solver has not estimated in a better way. */
  private static void average(Result.Builder found, Job job) {
    List<Sample> samples = found.samples;
    if (found.marginals.length == 0) {
      double[][] marginals = new double[job.model().variableCount()][];
      Arrays.setAll(marginals, variable -> new double[job.model().domainSize(variable)]);
      for (Sample sample : samples) {
        double weight = Maths.exp(sample.logWeight());
        int[] state = sample.state();
        for (int variable = 0; variable < state.length; variable++) {
          marginals[variable][state[variable]] += weight;
        }
      }
      found.marginals(marginals);
    }
    double mean = mean(samples, Sample::energy);
    if (found.meanEnergy.isEmpty()) {
      found.meanEnergy(mean);
    }
    if (found.energyVariance.isEmpty()) {
      found.energyVariance(mean(samples, s -> (s.energy() - mean) * (s.energy() - mean)));
    }
    if (found.meanEnergyError.isEmpty()) {
      found.meanEnergyError(found.noise * Math.sqrt(found.energyVariance.orElse(Double.NaN)));
    }
    if (found.marginalError.isEmpty()) {
      found.marginalError(found.noise / 2);
    }
    if (found.expectations.isEmpty()) {
      found.expectations(
          job.observables().stream()
              .map(h -> mean(samples, s -> h.applyAsDouble(s.state())))
              .toList());
    }
  }

  private static double mean(List<Sample> samples, ToDoubleFunction<Sample> value) {
    double sum = 0;
    for (Sample sample : samples) {
      sum += Maths.exp(sample.logWeight()) * value.applyAsDouble(sample);
    }
    return sum;
  }

  private static List<Sample> resampled(List<Sample> samples, Job job) {
    int count = job.settings().resample().orElseThrow();
    // Drawing again from that many equal weights would only add repeats.
    if (samples.isEmpty()
        || (samples.size() == count
            && samples.stream().mapToDouble(Sample::logWeight).distinct().count() == 1)) {
      return samples;
    }
    Job.requireHeap(count * (8.0 * job.model().variableCount() + 128), count + " samples");
    double[] cumulative = new double[samples.size()];
    double total = 0;
    for (int i = 0; i < cumulative.length; i++) {
      total += Maths.exp(samples.get(i).logWeight());
      cumulative[i] = total;
    }
    UniformRandomProvider random = job.workers().stream("resample");
    List<Sample> drawn = new ArrayList<>();
    while (drawn.size() < count) {
      int at = Arrays.binarySearch(cumulative, Draws.uniform(random) * total);
      Sample sample = samples.get(at < 0 ? -at - 1 : at);
      drawn.add(new Sample(sample.state(), sample.energy(), 0 - Maths.log(count)));
    }
    return drawn;
  }

  private static List<Sample> lifted(List<Sample> samples, Reduction reduction) {
    return samples.stream()
        .map(s -> new Sample(reduction.lift(s.state()), s.energy(), s.logWeight()))
        .toList();
  }
}
