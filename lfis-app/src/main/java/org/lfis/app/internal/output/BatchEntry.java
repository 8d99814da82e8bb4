package org.lfis.app.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lfis.app.internal.text.Json;
import org.lfis.parallel.Result;

/**
 * One model of a batch in every form that is printed, so that the model itself can be let go.
 *
 * @param json one line
 * @param csv whole rows under {@link BatchCsv#header}
 * @param rows one for each β; none for a model that failed
 * @param remarks what is doubtful about the file, or why it failed
 */
public record BatchEntry(
    String file, String json, String csv, List<BatchRow> rows, List<String> remarks) {
  /** The findings are an {@link Answer} or a {@link BetaCurve}, and the document is their JSON. */
  public static BatchEntry of(
      String file, Presentation findings, Map<String, Object> document, BatchCsv table)
      throws IOException {
    Problem problem =
        findings instanceof Answer answer ? answer.problem() : ((BetaCurve) findings).problem();
    List<Result> results =
        findings instanceof Answer answer
            ? List.of(answer.result())
            : ((BetaCurve) findings).results();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("file", file);
    json.putAll(document);
    boolean thermal =
        !(findings instanceof Answer answer) || answer.answered() == Question.MARGINALS;
    return new BatchEntry(
        file,
        Json.line(json),
        table.rows(file, problem, results),
        results.stream()
            .map(result -> BatchRow.of(problem, table.question(), thermal, result))
            .toList(),
        problem.warnings());
  }

  public static BatchEntry failed(String file, String error, BatchCsv table) throws IOException {
    return new BatchEntry(
        file,
        Json.line(ImmutableMap.of("file", file, "error", error)),
        table.failure(file, error),
        List.of(),
        List.of(error));
  }

  public void writeTo(DataOutput out) throws IOException {
    for (String text : List.of(file, json, csv)) {
      writeText(out, text);
    }
    out.writeInt(rows.size());
    for (BatchRow row : rows) {
      row.writeTo(out);
    }
    out.writeInt(remarks.size());
    for (String remark : remarks) {
      writeText(out, remark);
    }
  }

  public static BatchEntry readFrom(DataInput in) throws IOException {
    BatchEntry entry =
        new BatchEntry(
            readText(in), readText(in), readText(in), new ArrayList<>(), new ArrayList<>());
    for (int left = in.readInt(); left > 0; left--) {
      entry.rows().add(BatchRow.readFrom(in));
    }
    for (int left = in.readInt(); left > 0; left--) {
      entry.remarks().add(readText(in));
    }
    return entry;
  }

  /** Unlike writeUTF, this takes any length. */
  private static void writeText(DataOutput out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String readText(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, UTF_8);
  }
}
