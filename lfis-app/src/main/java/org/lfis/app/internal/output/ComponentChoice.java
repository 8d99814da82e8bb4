package org.lfis.app.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;
import org.lfis.model.data.ModelProbabilities;
import org.lfis.parallel.Result;
import org.lfis.parallel.Status;

/**
 * The evidence for each of several numbers of components, and the posterior among them.
 *
 * @param best the answer for the most probable number
 * @param partial whether Ctrl-C cut the list or its last run short
 */
public record ComponentChoice(
    List<Integer> counts, List<Result> results, Answer best, boolean partial)
    implements Presentation {

  /** Needs a result with a finite ln Z. */
  public static ModelProbabilities posterior(List<Result> results) {
    return ModelProbabilities.of(
        results.stream().mapToDouble(r -> r.logZ().orElse(Double.NEGATIVE_INFINITY)).toArray(),
        results.stream().mapToDouble(r -> r.standardError().orElse(Double.NaN)).toArray());
  }

  public ModelProbabilities posterior() {
    return posterior(results);
  }

  public int mostProbable() {
    return counts.get(posterior().mostProbable());
  }

  /** Every probability rests on every run, so this is the least trusted of their statuses. */
  public Status status() {
    return List.of(Status.UNCONVERGED, Status.APPROXIMATE, Status.CONVERGED).stream()
        .filter(status -> results.stream().anyMatch(result -> result.status() == status))
        .findFirst()
        .orElse(Status.EXACT);
  }

  /** Those about the list as a whole. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(best.problem().warnings());
    if (status() == Status.UNCONVERGED) {
      warnings.add(
          "An unconverged evidence is probably too low, so do not trust the probabilities.");
    }
    if (counts.size() > 1 && mostProbable() == counts.get(counts.size() - 1)) {
      warnings.add("The largest number in the list is the most probable; try larger ones too.");
    }
    if (partial) {
      warnings.add("The list was stopped early, and is partial.");
    }
    return warnings;
  }

  @Override
  public Map<String, Object> json() {
    ModelProbabilities posterior = posterior();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("status", status());
    json.put("partial", partial);
    json.put("warnings", warnings());
    json.put("mostProbable", mostProbable());
    json.put(
        "byComponents",
        IntStream.range(0, counts.size()).mapToObj(at -> json(at, posterior)).toList());
    json.putAll(best.summaryJson());
    return json;
  }

  private Map<String, Object> json(int at, ModelProbabilities posterior) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("componentCount", counts.get(at));
    json.put("probability", posterior.probability(at));
    json.put("probabilityError", posterior.standardError(at));
    json.putAll(ResultJson.of(best.problem(), Question.LOGZ, results.get(at)));
    json.put("warnings", results.get(at).warnings());
    json.remove("path");
    return json;
  }

  @Override
  public void text(Writer out) throws IOException {
    ModelProbabilities posterior = posterior();
    TextTable table = new TextTable().row("components", "ln Z", "probability", "status", "method");
    TextTable remarks = new TextTable().row("most probable", best.problem().summary());
    warnings().forEach(warning -> remarks.row("warning", warning));
    for (int at = 0; at < counts.size(); at++) {
      Result result = results.get(at);
      String count = counts.get(at).toString();
      double error = posterior.standardError(at);
      table.row(
          count,
          Cells.logZ(result),
          Numbers.fixed(posterior.probability(at), 4)
              + (error > 0 && status() == Status.CONVERGED
                  ? " +/- " + Numbers.fixed(error, 4)
                  : ""),
          AnswerText.status(result),
          result.method().toString());
      result.warnings().forEach(warning -> remarks.row("warning", "K = " + count + ": " + warning));
    }
    out.write(table + "\n" + remarks);
    best.summaryText(out);
  }

  /**
   * The question decides: for logz the evidences, and for marginals the most probable's summary.
   */
  @Override
  public void csv(Writer out) throws IOException {
    if (best.question() == Question.MARGINALS) {
      best.csv(out);
      return;
    }
    ModelProbabilities posterior = posterior();
    Csv.row(
        out,
        List.of(
            "components",
            "logZ",
            "standardError",
            "probability",
            "probabilityError",
            "status",
            "method",
            "logZLower",
            "logZUpper"));
    for (int at = 0; at < counts.size(); at++) {
      Result result = results.get(at);
      double error = posterior.standardError(at);
      Csv.row(
          out,
          List.of(
              counts.get(at).toString(),
              Cells.exact(result.logZ()),
              Cells.exact(result.standardError()),
              Numbers.exact(posterior.probability(at)),
              Double.isNaN(error) ? "" : Numbers.exact(error),
              result.status().toString(),
              result.method().toString(),
              Cells.exact(result.logZLower()),
              Cells.exact(result.logZUpper())));
    }
  }
}
