package org.lfis.parallel.internal.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.exact.EliminationRoute;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Parts;
import org.lfis.parallel.internal.run.Parts.Part;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.average.Product;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;

/**
 * Samples each connected component by itself, so that their errors add instead of multiplying. The
 * largest fixes the settings for all, which lets one set of settings repeat the run.
 */
record PartsSolver(Solver sampler) implements Solver {
  /** What any part costs, in variables. */
  private static final int FIXED_COST = 16;

  @Override
  public Finding solve(Job job) {
    Optional<Parts> cut = job.structure().parts(job.maxTable());
    if (cut.isEmpty()) {
      return sampler.solve(job);
    }
    List<Product.Part> answers = new ArrayList<>();
    cut.get()
        .exact()
        .ifPresent(part -> answers.add(new Product.Part(part.variables(), exact(job, part))));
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
      Finding found = sampler.solve(own.with(settings, own.deadline()));

      repeats &= index == 0 || found.settings().equals(settings);
      settings = index == 0 ? found.settings() : settings;
      answers.add(
          index,
          new Product.Part(
              sampled.get(index).variables(), Completion.summarised(found.estimate(), own)));
    }
    if (answers.stream().anyMatch(answer -> answer.estimate().isImpossible())) {
      return Finding.impossible(job.settings());
    }
    Finding all =
        new Finding(
            settings,
            product(job, new Product(answers)).diagnosedIf(!repeats, Incident.PART_CUT_SHORT));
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
  private static Estimate exact(Job job, Part part) {
    return new EliminationRoute(
            job.on(part.structure(), job.workers().uncancelled(), Deadline.NONE))
        .run(job.task() == Task.LOG_Z ? 0 : job.usualDraws())
        .orElseThrow()
        .estimate();
  }

  private static Estimate product(Job job, Product parts) {
    if (job.task() == Task.LOG_Z || !parts.hasSamples()) {
      return parts.logZ();
    }
    return (job.task() == Task.MARGINALS ? parts.marginals() : parts.logZ())
        .with(Field.SAMPLES, parts.joined(job.usualDraws(), job.workers().stream("join parts")));
  }
}
