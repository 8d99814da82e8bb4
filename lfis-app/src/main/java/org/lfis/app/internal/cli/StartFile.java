package org.lfis.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Files;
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
import org.lfis.app.internal.text.Json;
import org.lfis.app.internal.text.UsageException;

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
      text = new String(Files.readAllBytes(path), UTF_8).replace("\uFEFF", "");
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
    List<List<String>> rows = Csv.read(text);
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
    Object document;
    try {
      document = Json.read(text);
    } catch (IOException broken) {
      throw refusal("it is not valid JSON, or is cut short");
    }
    list(document, "variables").forEach(label -> labels.add(label.toString()));
    List<?> names = list(document, "stateNames");
    Stream<List<?>> listed =
        Stream.concat(list(document, "top").stream(), list(document, "samples").stream())
            .map(entry -> list(entry, "state"));
    Stream.concat(Stream.of(list(document, "bestState")), listed)
        .filter(state -> !state.isEmpty())
        .distinct()
        .forEach(
            state ->
                states.add(
                    IntStream.range(0, state.size())
                        .mapToObj(at -> valueName(names, at, state.get(at).toString()))
                        .toList()));
  }

  private static List<?> list(Object object, String key) {
    return object instanceof Map<?, ?> map && map.get(key) instanceof List<?> list
        ? list
        : List.of();
  }

  /** JSON gives a named state as its place among the names. */
  private static String valueName(List<?> stateNames, int variable, String value) {
    Integer index = Ints.tryParse(value);
    return variable < stateNames.size()
            && stateNames.get(variable) instanceof List<?> names
            && index != null
            && index >= 0
            && index < names.size()
        ? names.get(index).toString()
        : value;
  }

  List<int[]> statesOf(Problem problem) {
    Map<String, Integer> columns = new HashMap<>();
    labels.forEach(label -> columns.put(label, columns.size()));
    int[] columnOf =
        problem.variables().map(i -> columns.getOrDefault(problem.label(i), -1)).toArray();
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
