package org.lfis.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.output.Answer;
import org.lfis.app.internal.output.ComponentChoice;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.output.Question;
import org.lfis.app.internal.output.Summary;
import org.lfis.app.internal.text.UsageException;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;

/**
 * Answers a question about data, for one number of components or for several.
 *
 * @param summarises whether the answer is to have a {@link Summary}, which needs states
 */
record DataRun(
    Runner runner,
    Question question,
    Settings settings,
    ResourceOptions resources,
    boolean summarises) {
  /** Of a time limit, summarising and printing get this share, up to so many seconds. */
  private static final double CLOSING_SHARE = 0.1;

  private static final double MOST_CLOSING_SECONDS = 3;

  Answer answer(@Nullable Path checkpoint) {
    return summarised(runner.problem(), ask(runner.problem(), 1, checkpoint));
  }

  /** Each number gets an equal share of the time that is left, and a checkpoint of its own. */
  ComponentChoice choose(
      List<Integer> counts, Interruption interruption, @Nullable Path checkpoint) {
    List<Result> results = new ArrayList<>();
    for (int count : counts) {
      Path own = checkpoint == null ? null : Path.of(checkpoint + ".components-" + count);
      results.add(ask(runner.problem().withComponents(count), counts.size() - results.size(), own));
      if (interruption.requested()) {
        break;
      }
    }
    if (results.stream().noneMatch(result -> Double.isFinite(result.logZ().orElse(Double.NaN)))) {
      throw new UsageException("--components: no run gave an evidence to compare");
    }
    int best = ComponentChoice.posterior(results).mostProbable();
    return new ComponentChoice(
        counts.subList(0, results.size()),
        results,
        summarised(runner.problem().withComponents(counts.get(best)), results.get(best)),
        interruption.requested());
  }

  private Result ask(Problem problem, int runsLeft, @Nullable Path checkpoint) {
    double seconds = resources.secondsEach(runner.age(), 1);
    if (summarises) {
      seconds -= Math.min(MOST_CLOSING_SECONDS, CLOSING_SHARE * seconds);
    }
    // ln Z alone keeps no states, and plain marginals of interchangeable values are all alike.
    boolean drawsInstead =
        question == Question.LOGZ
            ? summarises
            : question == Question.MARGINALS && problem.model().hasInterchangeableValues();
    return runner.ask(
        problem,
        drawsInstead ? Question.SAMPLE : question,
        settings,
        seconds / runsLeft,
        checkpoint);
  }

  private Answer summarised(Problem problem, Result result) {
    if (!summarises) {
      return new Answer(problem, question, result, Optional.empty());
    }
    double[][] marginals = result.marginals();
    // Exact marginals come without states, which the coefficients need.
    Result states =
        marginals.length > 0 && result.samples().isEmpty()
            ? runner.ask(Question.SAMPLE, settings, resources.secondsEach(runner.age(), 2), null)
            : result;
    return new Answer(problem, question, result, Summary.of(problem, states, marginals));
  }
}
