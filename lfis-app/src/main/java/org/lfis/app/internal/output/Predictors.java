package org.lfis.app.internal.output;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.model.data.RegressionSummary;

/**
 * A regression's inclusion probabilities and averaged coefficients.
 *
 * @param marginals the run's own, which have an error bar and so come first; may be empty
 */
public record Predictors(Problem problem, RegressionSummary fit, double[][] marginals)
    implements Summary {
  private static final int MOST_PREDICTORS = 50;
  private static final String INTERCEPT = "(intercept)";
  private static final List<String> HEADER = List.of("predictor", "inclusion", "coefficient");

  @Override
  public int states() {
    return fit.states();
  }

  public double inclusion(int predictor) {
    return marginals.length > 0 ? marginals[predictor][1] : fit.inclusion(predictor);
  }

  /** The predictors, most probable first. */
  public List<Integer> ranked() {
    return problem
        .variables()
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -inclusion(j)))
        .toList();
  }

  @Override
  public Map<String, Object> json() {
    return ImmutableMap.of(
        "intercept", fit.intercept(),
        "predictors", Listing.lazily(problem.model().variableCount(), this::json));
  }

  private Map<String, Object> json(int predictor) {
    return ImmutableMap.of(
        "name", problem.label(predictor),
        "inclusion", inclusion(predictor),
        "coefficient", fit.coefficient(predictor));
  }

  @Override
  public void text(Writer out) throws IOException {
    List<Integer> ranked = ranked();
    out.write(
        Listing.cut(
            HEADER,
            ranked.size() + 1,
            MOST_PREDICTORS + 1,
            "coefficients",
            at -> at == 0 ? brief(INTERCEPT, 1, fit.intercept()) : brief(ranked.get(at - 1))));
  }

  private List<String> brief(int predictor) {
    return brief(problem.label(predictor), inclusion(predictor), fit.coefficient(predictor));
  }

  private static List<String> brief(String name, double inclusion, double coefficient) {
    return List.of(name, Numbers.fixed(inclusion, 4), Numbers.significant(coefficient, 4));
  }

  @Override
  public void csv(Writer out) throws IOException {
    Csv.row(out, HEADER);
    Csv.row(out, Listing.exact(List.of(INTERCEPT), 1, fit.intercept()));
    for (int j = 0; j < problem.model().variableCount(); j++) {
      Csv.row(out, Listing.exact(List.of(problem.label(j)), inclusion(j), fit.coefficient(j)));
    }
  }

  @Override
  public void parametersCsv(Writer out) throws IOException {
    csv(out);
  }
}
