package org.lfis.app.internal.output;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lfis.app.internal.text.Json;
import org.lfis.parallel.Result;

/**
 * One model of a batch in every form that is printed, so that the model itself can be let go. A
 * journal stores it under the names of its components.
 *
 * @param json one line
 * @param cells its rows under {@link BatchCsv#header}, without the last column
 * @param rows one for each β; none for a model that failed
 * @param remarks what is doubtful about the file, or why it failed
 */
public record BatchEntry(
    String name, String json, List<List<String>> cells, List<BatchRow> rows, List<String> remarks) {
  /** The findings are an {@link Answer} or a {@link BetaCurve}, and the document is their JSON. */
  public static BatchEntry of(
      Member member, Presentation findings, Map<String, Object> document, BatchCsv table)
      throws IOException {
    Problem problem =
        findings instanceof Answer answer ? answer.problem() : ((BetaCurve) findings).problem();
    List<Result> results =
        findings instanceof Answer answer
            ? List.of(answer.result())
            : ((BetaCurve) findings).results();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(member.key(), member.value());
    json.putAll(document);
    boolean thermal =
        !(findings instanceof Answer answer) || answer.answered() == Question.MARGINALS;
    return new BatchEntry(
        member.toString(),
        Json.line(json),
        table.rows(member, problem, results),
        results.stream()
            .map(result -> BatchRow.of(problem, table.question(), thermal, result))
            .toList(),
        problem.warnings());
  }

  public static BatchEntry failed(Member member, String error, BatchCsv table) throws IOException {
    return new BatchEntry(
        member.toString(),
        Json.line(ImmutableMap.of(member.key(), member.value(), "error", error)),
        List.of(table.failure(member, error)),
        List.of(),
        List.of(error));
  }
}
