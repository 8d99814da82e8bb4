package org.lfis.app.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;

/**
 * One run's answer to one question.
 *
 * @param summary for a model made from data. That of ln Z or of samples is for a report alone
 */
public record Answer(Problem problem, Question question, Result result, Optional<Summary> summary)
    implements Presentation {
  private Optional<Summary> printedSummary() {
    return summary.filter(
        unused -> question == Question.MARGINALS || question == Question.OPTIMIZE);
  }

  /** The question whose numbers the result has: memberships come from a run without marginals. */
  Question answered() {
    boolean drew = problem.data() != null && problem.model().hasInterchangeableValues();
    return question == Question.MARGINALS && drew ? Question.LOGZ : question;
  }

  @Override
  public Map<String, Object> json() {
    Map<String, Object> json = ResultJson.of(problem, answered(), result);
    json.putAll(summaryJson());
    return json;
  }

  Map<String, Object> summaryJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    printedSummary()
        .ifPresent(
            printed -> {
              json.put("summaryStates", printed.states());
              json.putAll(printed.json());
            });
    return json;
  }

  /** Whether the question has more to show than a summary does. */
  private boolean needsOwnTable() {
    return printedSummary().isEmpty() || result.bestStates().size() > 1;
  }

  @Override
  public void text(Writer out) throws IOException {
    AnswerText text = new AnswerText(problem, result);
    out.write(needsOwnTable() ? text.of(answered()) : text.head(answered()));
    summaryText(out);
  }

  /** Says what a summary rests on, since even an exact run's is an average over draws. */
  public String basis(Summary made) {
    if (question == Question.OPTIMIZE) {
      return "Posterior means given the best state";
    }
    return "Posterior means, from "
        + made.states()
        + (made.states() == 1 ? " state" : " sampled states");
  }

  void summaryText(Writer out) throws IOException {
    if (printedSummary().isPresent()) {
      Summary printed = printedSummary().get();
      out.write("\n" + basis(printed) + ":\n");
      printed.text(out);
    }
  }

  @Override
  public void csv(Writer out) throws IOException {
    if (!needsOwnTable()) {
      printedSummary().orElseThrow().csv(out);
      return;
    }
    switch (question) {
      case LOGZ -> logZ(out);
      case MARGINALS -> marginals(out);
      case SAMPLE -> states(out, result.samples(), "logWeight", Sample::logWeight);
      case OPTIMIZE -> states(out, result.bestStates(), "objective", problem::objective);
    }
  }

  private void logZ(Writer out) throws IOException {
    Csv.row(
        out,
        List.of("beta", "logZ", "standardError", "status", "method", "logZLower", "logZUpper"));
    Csv.row(
        out,
        List.of(
            Numbers.exact(BetaCurve.beta(result)),
            Cells.exact(result.logZ()),
            Cells.exact(result.standardError()),
            result.status().toString(),
            result.method().toString(),
            Cells.exact(result.logZLower()),
            Cells.exact(result.logZUpper())));
  }

  private void marginals(Writer out) throws IOException {
    Csv.row(out, List.of("variable", "value", "probability"));
    double[][] marginals = result.marginals();
    for (int i = 0; i < marginals.length; i++) {
      for (int value = 0; value < marginals[i].length; value++) {
        String probability = Numbers.exact(marginals[i][value]);
        Csv.row(out, List.of(problem.label(i), problem.file().valueName(i, value), probability));
      }
    }
  }

  private void states(Writer out, List<Sample> states, String name, ToDoubleFunction<Sample> column)
      throws IOException {
    List<String> header = new ArrayList<>(List.of("energy", name));
    problem.variables().forEach(i -> header.add(problem.label(i)));
    Csv.row(out, header);
    for (Sample sample : states) {
      List<String> row = new ArrayList<>();
      row.add(Numbers.exact(sample.energy()));
      row.add(Numbers.exact(column.applyAsDouble(sample)));
      int[] state = sample.state();
      problem.variables().forEach(i -> row.add(problem.file().valueName(i, state[i])));
      Csv.row(out, row);
    }
  }
}
