package org.lfis.app.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.primitives.Ints;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.internal.io.text.Decoding;

/** The states in the JSON or CSV that optimize or sample wrote, matched to a model by label. */
final class StartFile {
  private static final Set<String> SECOND_COLUMNS = Set.of("objective", "logWeight");

  private final Path path;
  private final List<String> labels = new ArrayList<>();
  private final List<List<String>> states = new ArrayList<>();

  StartFile(Path path) {
    this.path = path;
    String text;
    try {
      byte[] bytes = Decoding.bytes(path);
      text = new String(bytes, Decoding.charset(bytes)).replace("\uFEFF", "");
    } catch (IOException unreadable) {
      throw refusal("it cannot be read");
    }
    if (text.stripLeading().startsWith("{")) {
      readJson(text);
    } else {
      readCsv(text);
    }
    if (states.isEmpty()) {
      throw refusal("it holds no state; give the JSON or CSV that optimize or sample wrote");
    }
  }

  private void readCsv(String text) {
    List<List<String>> rows;
    try {
      rows = Csv.read(text);
    } catch (CsvParseException broken) {
      throw refusal("a quote is not closed, or text follows a closing one");
    }
    if (rows.isEmpty()) {
      return;
    }
    List<String> header = rows.get(0);
    int skip =
        header.size() > 1
                && header.get(0).equals("energy")
                && SECOND_COLUMNS.contains(header.get(1))
            ? 2
            : 0;
    labels.addAll(header.subList(skip, header.size()));
    rows.stream().skip(1).forEach(row -> states.add(row.stream().skip(skip).toList()));
  }

  private void readJson(String text) {
    JsonNode document;
    try {
      document = new ObjectMapper().readTree(text);
    } catch (IOException broken) {
      throw refusal("it is not valid JSON, or is cut short");
    }
    document.path("variables").forEach(label -> labels.add(label.asText()));
    JsonNode names = document.path("stateNames");
    Stream<JsonNode> listed =
        Stream.of("top", "samples").flatMap(key -> document.path(key).findValues("state").stream());
    Stream.concat(Stream.of(document.path("bestState")), listed)
        .filter(state -> !state.isEmpty())
        .distinct()
        .forEach(
            state ->
                states.add(
                    IntStream.range(0, state.size())
                        .mapToObj(at -> valueName(names.path(at), state.path(at)))
                        .toList()));
  }

  /** JSON gives a named state as its place among the names. */
  private static String valueName(JsonNode names, JsonNode value) {
    return names.path(value.asInt(-1)).asText(value.asText());
  }

  List<int[]> statesOf(Problem problem) {
    Map<String, Integer> columns = new HashMap<>();
    labels.forEach(label -> columns.put(label.strip(), columns.size()));
    int[] columnOf =
        problem.variables().map(i -> columns.getOrDefault(problem.label(i).strip(), -1)).toArray();
    int missing = Ints.indexOf(columnOf, -1);
    if (missing >= 0) {
      throw refusal("it has no value for variable " + problem.label(missing));
    }
    if (labels.size() != columnOf.length) {
      throw refusal("it has " + labels.size() + " variables, and the model " + columnOf.length);
    }
    List<List<String>> names = problem.variables().mapToObj(problem::valueNames).toList();
    List<int[]> found = new ArrayList<>();
    for (List<String> state : states) {
      String which = "state " + (found.size() + 1);
      if (state.size() != labels.size()) {
        throw refusal(
            which + " has " + state.size() + " values for " + labels.size() + " variables");
      }
      int[] values = new int[columnOf.length];
      for (int i = 0; i < values.length; i++) {
        String value = state.get(columnOf[i]);
        values[i] =
            names
                .get(i)
                .indexOf(problem.file().hasValueNames() ? value : value.strip().replace("+", ""));
        if (values[i] < 0) {
          throw refusal(
              "in " + which + ", '" + value + "' is no value of variable " + problem.label(i));
        }
      }
      found.add(values);
    }
    return found;
  }

  private UsageException refusal(String cause) {
    return new UsageException("--start " + path + ": " + cause);
  }
}
