package org.lfis.app.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import org.lfis.app.internal.data.MixtureData;
import org.lfis.app.internal.data.TopicData;
import org.lfis.model.data.MixtureModel;
import org.lfis.model.data.RegressionModel;
import org.lfis.model.data.TopicModel;
import org.lfis.model.data.WeightedStates;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;

/**
 * What a model says about its data, in the user's terms. Its CSV has a row for each row, document
 * or predictor.
 */
public sealed interface Summary extends Presentation permits Clusters, Topics, Predictors {
  /**
   * Summarises a run's best state, or else its samples; empty if it has neither. The marginals are
   * a regression's, and empty where no run gave them.
   */
  static Optional<Summary> of(Problem problem, Result result, double[][] marginals) {
    if (result.bestStates().isEmpty() && result.samples().isEmpty()) {
      return Optional.empty();
    }
    WeightedStates states =
        result.bestStates().isEmpty()
            ? WeightedStates.of(result.samples(), Sample::state, Sample::logWeight)
                .atBeta(BetaCurve.beta(result))
                .given(problem.evidence())
                .weighing(problem.likelihood())
            : WeightedStates.only(result.bestStates().get(0).state());
    if (problem.data() instanceof MixtureData data) {
      return Optional.of(
          new Clusters(problem, data, ((MixtureModel) problem.model()).summarise(states)));
    }
    if (problem.data() instanceof TopicData data) {
      return Optional.of(new Topics(data, ((TopicModel) problem.model()).summarise(states)));
    }
    return Optional.of(
        new Predictors(problem, ((RegressionModel) problem.model()).summarise(states), marginals));
  }

  /** How many states were averaged. */
  int states();

  /** Writes the table of the parameters that were integrated out. */
  void parametersCsv(Writer out) throws IOException;
}
