package org.lfis.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.Draws;
import org.lfis.parallel.Parts.Part;

/**
 * Samples each connected component by itself, so that their errors add instead of multiplying. The
 * largest fixes the settings for all, which lets one set of settings repeat the run.
 */
record PartsSolver(Solver sampler) implements Solver {
  /** What any part costs, in variables. */
  private static final int FIXED_COST = 16;

  private record Answer(Part part, Result.Builder found) {}

  @Override
  public Result.Builder solve(Job job) {
    Optional<Parts> cut = job.structure().parts(job.maxTable());
    if (cut.isEmpty()) {
      return sampler.solve(job);
    }
    List<Answer> answers = new ArrayList<>();
    cut.get().exact().ifPresent(part -> answers.add(new Answer(part, exact(job, part))));
    List<Part> sampled = cut.get().sampled();
    Settings settings = job.settings();
    boolean repeats = true;
    for (int index = 0; index < sampled.size(); index++) {
      // Later parts have their work fixed, so they only need a limit that they should not meet.
      double share = index == 0 && sampled.size() > 1 ? 0.7 * shareOfFirst(sampled) : 0.95;
      Job own =
          job.on(
              sampled.get(index).structure(),
              job.workers().fork("part " + index),
              job.deadline().share(share));
      Result.Builder found = sampler.solve(own.with(settings, own.deadline()));
      Completion.summarise(found, own);
      repeats &= index == 0 || found.settings.equals(settings);
      settings = index == 0 ? found.settings : settings;
      answers.add(index, new Answer(sampled.get(index), found));
    }
    if (answers.stream().anyMatch(answer -> answer.found().isImpossible())) {
      return Completion.impossible(job.settings());
    }
    Result.Builder all = product(job, settings, answers);
    if (!repeats) {
      all.warn("A component was cut short, so these settings do not repeat the result.");
    }
    int summed = cut.get().exact().map(part -> part.variables().length).orElse(0);
    return all.note(
        "The model is not connected: sampled "
            + sampled.size()
            + " part(s), and summed "
            + summed
            + " variable(s) in others exactly.");
  }

  /** Under equal settings, a part's cost follows its size. */
  private static double shareOfFirst(List<Part> parts) {
    int[] costs = parts.stream().mapToInt(part -> FIXED_COST + part.variables().length).toArray();
    return (double) costs[0] / IntStream.of(costs).sum();
  }

  /** It is cheap, and the answer needs it, so it runs to its end whatever the time. */
  private static Result.Builder exact(Job job, Part part) {
    Settings settings = job.settings().withResample(job.usualDraws());
    Function<Task, Result.Builder> ask =
        task ->
            new EliminationRoute(
                    new Job(
                        part.structure(),
                        task,
                        settings,
                        List.of(),
                        job.workers().uncancelled(),
                        Deadline.NONE,
                        false))
                .run()
                .orElseThrow();
    Result.Builder found = ask.apply(job.task());
    return job.task() == Task.MARGINALS ? found.samples(ask.apply(Task.SAMPLES).samples) : found;
  }

  private static Result.Builder product(Job job, Settings settings, List<Answer> answers) {
    List<Result.Builder> each = answers.stream().map(Answer::found).toList();
    boolean trusted = each.stream().noneMatch(found -> found.status == Status.UNCONVERGED);
    Result.Builder all =
        new Result.Builder(settings, trusted ? Status.CONVERGED : Status.UNCONVERGED)
            .logZ(sum(each, found -> found.logZ, false))
            .standardError(sum(each, found -> found.standardError, true))
            .updates(each.stream().mapToLong(found -> found.updates).sum());
    each.stream().flatMap(found -> found.warnings.stream()).distinct().forEach(all::warn);
    all.unfinished = each.stream().anyMatch(found -> found.unfinished);
    all.hopeless = each.stream().anyMatch(found -> found.hopeless);
    all.selfShare = each.stream().flatMapToDouble(found -> found.selfShare.stream()).max();
    all.effectiveSampleSize =
        each.stream().flatMapToDouble(found -> found.effectiveSampleSize.stream()).min();
    double others = sum(each.subList(1, each.size()), found -> found.logZ, false);
    all.trace(
        each.get(0).trace.stream()
            .map(point -> new Result.TracePoint(point.work(), point.estimate() + others))
            .toList());
    if (job.task() == Task.LOG_Z || each.stream().anyMatch(found -> found.samples.isEmpty())) {
      return all;
    }
    if (job.task() == Task.MARGINALS) {
      double[][] marginals = new double[job.model().variableCount()][];
      for (Answer answer : answers) {
        for (int place = 0; place < answer.part().variables().length; place++) {
          marginals[answer.part().variables()[place]] = answer.found().marginals[place];
        }
      }
      List<Result.Builder> sampled =
          each.stream().filter(found -> found.status != Status.EXACT).toList();
      all.marginals(marginals)
          .meanEnergy(sum(each, found -> found.meanEnergy, false))
          .energyVariance(sum(each, found -> found.energyVariance, false))
          .meanEnergyError(sum(sampled, found -> found.meanEnergyError, true))
          .marginalError(
              sampled.stream()
                  .mapToDouble(found -> found.marginalError.orElse(Double.NaN))
                  .max()
                  .orElseThrow());
    }
    return all.samples(joined(job, answers));
  }

  /** NaN, which stands for no value, when any part has none. */
  private static double sum(
      List<Result.Builder> parts,
      Function<Result.Builder, OptionalDouble> value,
      boolean inQuadrature) {
    double sum = 0;
    for (Result.Builder part : parts) {
      double term = value.apply(part).orElse(Double.NaN);
      sum += inQuadrature ? term * term : term;
    }
    return inQuadrature ? Math.sqrt(sum) : sum;
  }

  /** Equally weighted states of the whole model, from each part's draws in a random order. */
  private static List<Sample> joined(Job job, List<Answer> answers) {
    UniformRandomProvider random = job.workers().stream("join parts");
    int[][] states = new int[job.usualDraws()][job.model().variableCount()];
    double[] energies = new double[states.length];
    for (Answer answer : answers) {
      List<Sample> samples = answer.found().samples;
      int[] copies =
          Draws.systematic(
              random, samples.stream().mapToDouble(Sample::logWeight).toArray(), states.length);
      List<Sample> drawn = new ArrayList<>();
      for (int i = 0; i < copies.length; i++) {
        for (int copy = 0; copy < copies[i]; copy++) {
          drawn.add(samples.get(i));
          Collections.swap(drawn, drawn.size() - 1, Draws.below(random, drawn.size()));
        }
      }
      for (int draw = 0; draw < states.length; draw++) {
        int[] values = drawn.get(draw).state();
        for (int place = 0; place < values.length; place++) {
          states[draw][answer.part().variables()[place]] = values[place];
        }
        energies[draw] += drawn.get(draw).energy();
      }
    }
    return IntStream.range(0, states.length)
        .mapToObj(draw -> new Sample(states[draw], energies[draw], 0))
        .toList();
  }
}
