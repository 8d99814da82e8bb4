package org.lfis.app.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;

/** One run's answer to one question. */
public record Answer(Problem problem, Question question, Result result) implements Presentation {
  @Override
  public Map<String, Object> json() {
    return ResultJson.of(problem, question, result);
  }

  @Override
  public void text(Writer out) throws IOException {
    out.write(new AnswerText(problem, result).of(question));
  }

  @Override
  public void csv(Writer out) throws IOException {
    switch (question) {
      case LOGZ -> logZ(out);
      case MARGINALS -> marginals(out);
      case SAMPLE -> states(out, result.samples(), "logWeight", Sample::logWeight);
      case OPTIMIZE ->
          states(out, result.bestStates(), "objective", s -> problem.file().objective(s.energy()));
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
