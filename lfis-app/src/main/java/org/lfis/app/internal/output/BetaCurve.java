package org.lfis.app.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;
import org.lfis.parallel.Result;

/**
 * One run for each of several β.
 *
 * @param partial whether Ctrl-C cut the list or its last run short
 */
public record BetaCurve(Problem problem, Question question, List<Result> results, boolean partial)
    implements Presentation {
  @Override
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("partial", partial);
    json.put("curve", results.stream().map(this::point).toList());
    return json;
  }

  private Map<String, Object> point(Result result) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("beta", beta(result));
    json.putAll(ResultJson.of(problem, Question.MARGINALS, result));
    json.remove("path");
    if (question != Question.MARGINALS) {
      json.remove("marginals");
      json.remove("marginalError");
    }
    return json;
  }

  @Override
  public void text(Writer out) throws IOException {
    TextTable table =
        new TextTable()
            .row("beta", "ln Z", "mean energy", "entropy", "heat capacity", "status", "method");
    TextTable remarks = new TextTable().row("model", problem.summary());
    problem.warnings().forEach(warning -> remarks.row("warning", warning));
    for (Result result : results) {
      String beta = Numbers.exact(beta(result));
      table.row(
          beta,
          Cells.logZ(result),
          Cells.estimate(result.meanEnergy(), result.meanEnergyError()),
          Cells.estimate(result.entropy(), result.entropyError()),
          Cells.estimate(result.heatCapacity(), result.heatCapacityError()),
          AnswerText.status(result),
          result.method().toString());
      result.warnings().forEach(warning -> remarks.row("warning", "beta " + beta + ": " + warning));
    }
    if (partial) {
      remarks.row("warning", "The list was stopped early, and is partial.");
    }
    out.write(table + "\n" + remarks);
  }

  @Override
  public void csv(Writer out) throws IOException {
    Csv.row(
        out,
        List.of(
            "beta",
            "logZ",
            "standardError",
            "meanEnergy",
            "entropy",
            "heatCapacity",
            "status",
            "method",
            "meanEnergyError",
            "entropyError",
            "heatCapacityError",
            "logZLower",
            "logZUpper"));
    for (Result result : results) {
      List<String> row = new ArrayList<>();
      row.add(Numbers.exact(beta(result)));
      row.add(Cells.exact(result.logZ()));
      row.add(Cells.exact(result.standardError()));
      row.add(Cells.exact(result.meanEnergy()));
      row.add(Cells.exact(result.entropy()));
      row.add(Cells.exact(result.heatCapacity()));
      row.add(result.status().toString());
      row.add(result.method().toString());
      Stream.of(
              result.meanEnergyError(),
              result.entropyError(),
              result.heatCapacityError(),
              result.logZLower(),
              result.logZUpper())
          .map(Cells::exact)
          .forEach(row::add);
      Csv.row(out, row);
    }
  }

  public static double beta(Result result) {
    return result.settings().beta().orElse(1);
  }
}
