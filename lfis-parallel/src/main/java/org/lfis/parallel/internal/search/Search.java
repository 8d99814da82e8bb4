package org.lfis.parallel.internal.search;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.lfis.model.IsingModel;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.sampler.internal.search.Searcher;

/**
 * The default optimiser. A time limit decides only how many rounds are run, and how many abreast.
 */
public final class Search implements Engine {
  /** Rounds abreast: few where the threads are known, since later rounds build on earlier ones. */
  private static final int LEAST_WIDTH = 8;

  private static final int USUAL_WIDTH = 32;

  /** A coupling stands in two rows each of the model, the graph, the annealers and the flips. */
  private static final int BYTES_PER_COUPLING = 96;

  private final Job job;
  private final Supplier<Searcher> searcher;

  public Search(Job job) {
    if (job.model() instanceof IsingModel ising) {
      Job.requireHeap((double) BYTES_PER_COUPLING * ising.couplingCount(), "the search");
    }
    this.job = job.with(job.settings().withMethod(Method.SEARCH));
    searcher =
        Suppliers.memoize(
            () ->
                Searcher.of(
                    job.model(),
                    job.settings().maxTable().orElse(Long.MAX_VALUE),
                    job.settings().vector()));
  }

  @Override
  public double usualWork() {
    return plan(USUAL_WIDTH).work();
  }

  @Override
  public int usualUnits() {
    return USUAL_WIDTH;
  }

  @Override
  public Plan plan(Grant grant) {
    return plan(grant.threads() == 0 ? USUAL_WIDTH : Math.max(LEAST_WIDTH, grant.threads()));
  }

  private Plan plan(int usualWidth) {
    Settings settings = job.settings().withChains(job.settings().chains().orElse(usualWidth));
    SearchPlan lengths = lengths(settings);
    return Plan.of(
        settings,
        (double) lengths.firstSweeps() * lengths.sweepCost(),
        settings.rounds(),
        lengths.defaultRounds(job.model().variableCount()),
        Integer.MAX_VALUE);
  }

  private SearchPlan lengths(Settings settings) {
    return SearchPlan.of(
        settings, settings.chains().orElseThrow(), job.model().variableCount(), searcher.get());
  }

  @Override
  public Optional<Plan> stored() {
    return job.workers().storedKeys(SearchRounds.stage(0)).stream()
        .findFirst()
        .map(key -> plan((int) Stage.numbersIn(key)[0]));
  }

  @Override
  public Series<?> start(Plan plan) {
    return new SearchRounds(job.with(plan.settings()), searcher.get(), lengths(plan.settings()));
  }
}
