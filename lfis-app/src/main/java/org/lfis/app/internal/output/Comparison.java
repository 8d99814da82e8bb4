package org.lfis.app.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Status;

/**
 * Several methods' answers to one question.
 *
 * @param refusals why each method without an entry declined to run
 * @param partial whether Ctrl-C cut the comparison short
 */
public record Comparison(
    Problem problem,
    Question question,
    List<Entry> entries,
    Map<Method, String> refusals,
    boolean partial)
    implements Presentation {

  /** A method as it was asked for, which may be {@code auto}, with its result and wall time. */
  public record Entry(Method method, Result result, double seconds) {}

  @Override
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("partial", partial);
    json.put("results", entries.stream().map(this::json).toList());
    json.put("refused", refusals);
    return json;
  }

  private Map<String, Object> json(Entry entry) {
    Map<String, Object> json = ResultJson.of(problem, question, entry.result());
    json.remove("path");
    json.put("error", error(entry.result()));
    return json;
  }

  @Override
  public void text(Writer out) throws IOException {

    TextTable table = new TextTable().row("method", quantity(), "error", "status", "seconds");
    TextTable remarks = new TextTable().row("model", problem.summary());
    problem.warnings().forEach(warning -> remarks.row("warning", warning));
    refusals.forEach((method, why) -> remarks.row("not run", method + ": " + why));
    for (Entry entry : entries) {
      Result result = entry.result();
      table.row(
          entry.method() + (entry.method() == result.method() ? "" : " (" + result.method() + ")"),
          question == Question.OPTIMIZE
              ? Cells.estimate(value(result), OptionalDouble.empty())
              : Cells.logZ(result),
          Cells.brief(error(result), 2),
          AnswerText.status(result),
          Numbers.fixed(entry.seconds(), 2));
      result.warnings().forEach(warning -> remarks.row("warning", entry.method() + ": " + warning));
    }
    if (partial) {
      remarks.row("warning", "The comparison was stopped early, and is partial.");
    }
    out.write(table + "\n" + remarks);
  }

  @Override
  public void csv(Writer out) throws IOException {
    String quantity = question == Question.OPTIMIZE ? "objective" : "logZ";
    Csv.row(out, List.of("method", quantity, "standardError", "error", "status", "seconds"));
    for (Entry entry : entries) {
      Result result = entry.result();
      Csv.row(
          out,
          List.of(
              entry.method().toString(),
              Cells.exact(value(result)),
              Cells.exact(result.standardError()),
              Cells.exact(error(result)),
              result.status().toString(),
              Numbers.exact(entry.seconds())));
    }
  }

  public String quantity() {
    return question == Question.OPTIMIZE ? problem.file().objectiveName() : "ln Z";
  }

  public OptionalDouble value(Result result) {
    return question == Question.OPTIMIZE
        ? result.bestStates().stream().mapToDouble(problem::objective).findFirst()
        : result.logZ();
  }

  /** The value less the exact one, if any method found that. */
  private OptionalDouble error(Result result) {
    return entries.stream()
        .map(Entry::result)
        .filter(other -> other.status() == Status.EXACT)
        .mapToDouble(exact -> value(result).orElse(Double.NaN) - value(exact).orElse(Double.NaN))
        .filter(error -> !Double.isNaN(error))
        .findFirst();
  }
}
