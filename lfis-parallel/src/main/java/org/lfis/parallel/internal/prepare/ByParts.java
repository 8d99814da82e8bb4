package org.lfis.parallel.internal.prepare;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.exact.EliminationRoute;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Parts;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Task;
import org.lfis.weighting.internal.average.Product;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Incident;

/**
 * Samples each connected component by itself, so that their errors add instead of multiplying. The
 * largest fixes the settings for all, which lets one set of settings repeat the run.
 */
public final class ByParts extends Wrapped {
  /** What any part costs, in variables. */
  private static final int FIXED_COST = 16;

  private final Job job;
  private final Parts parts;
  private final List<Job> jobs;
  private final List<Engine> engines;
  private final Supplier<Optional<Product.Part>> summed = Suppliers.memoize(this::sumExactly);

  private ByParts(Job job, Parts parts, List<Job> jobs, List<Engine> engines) {
    super(engines.get(0), cost(jobs.get(0)) / jobs.stream().mapToDouble(ByParts::cost).sum());
    this.job = job;
    this.parts = parts;
    this.jobs = jobs;
    this.engines = engines;
  }

  public static Engine of(Job job, Function<Job, Engine> method) {
    return job.structure()
        .parts(job.maxTable())
        .<Engine>map(
            parts -> {
              List<Job> jobs =
                  IntStream.range(0, parts.sampled().size())
                      .mapToObj(
                          index ->
                              job.on(
                                  parts.sampled().get(index).structure(),
                                  job.workers().fork("part " + index)))
                      .toList();
              return new ByParts(job, parts, jobs, jobs.stream().map(method).toList());
            })
        .orElseGet(() -> method.apply(job));
  }

  /** Under equal settings, a part's cost follows its size. */
  private static double cost(Job part) {
    return FIXED_COST + part.model().variableCount();
  }

  @Override
  public Series<?> start(Plan plan) {
    Series<?> first = startInner(plan);
    return new Abreast(
        job.workers()
            .map(
                engines.size(),
                part -> part == 0 ? first : engines.get(part).start(plan.with(first.settings()))),
        job.workers(),
        this::joined);
  }

  /** It is cheap, and the answer needs it, so it runs to its end whatever the time. */
  private Optional<Product.Part> sumExactly() {
    return parts
        .exact()
        .map(
            part ->
                new Product.Part(
                    part.variables(),
                    new EliminationRoute(job.on(part.structure(), job.workers().unstoppable()))
                        .run(job.task() == Task.LOG_Z ? 0 : job.usualDraws())
                        .orElseThrow()
                        .estimate()));
  }

  private Finding joined(List<Finding> found) {
    List<Product.Part> answers = new ArrayList<>();
    for (int part = 0; part < found.size(); part++) {
      answers.add(
          new Product.Part(
              parts.sampled().get(part).variables(),
              Completion.summarised(found.get(part).estimate(), jobs.get(part))));
    }
    summed.get().ifPresent(answers::add);
    if (answers.stream().anyMatch(answer -> answer.estimate().isImpossible())) {
      return Finding.impossible(job.settings());
    }
    Settings settings = found.get(0).settings();
    return new Finding(
            settings,
            product(new Product(answers))
                .diagnosedIf(
                    found.stream().anyMatch(part -> !part.settings().equals(settings)),
                    Incident.PART_CUT_SHORT))
        .note(
            "The model is not connected: sampled "
                + found.size()
                + " part(s), and summed "
                + summed.get().map(part -> part.variables().length).orElse(0)
                + " variable(s) in others exactly.");
  }

  private Estimate product(Product product) {
    if (job.task() == Task.LOG_Z || !product.hasSamples()) {
      return product.logZ();
    }
    return (job.task() == Task.MARGINALS ? product.marginals() : product.logZ())
        .with(Field.SAMPLES, product.joined(job.usualDraws(), job.workers().stream("join parts")));
  }
}
