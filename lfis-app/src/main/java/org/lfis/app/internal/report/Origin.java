package org.lfis.app.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Where a report came from.
 *
 * @param files the models or data that were read
 * @param arguments those of the command
 */
public record Origin(List<Path> files, List<String> arguments, String release) {
  private static final int MOST_FILES = 3;
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_./:,=+-]+");

  String subject() {
    return files.size() == 1
        ? files.get(0).toString()
        : files.get(0) + " and " + (files.size() - 1) + " more";
  }

  /** As a shell takes it, but with a long list of files cut short. */
  String command() {
    Set<String> hidden =
        files.stream().skip(MOST_FILES).map(Path::toString).collect(Collectors.toSet());
    List<String> words = new ArrayList<>(List.of("lfis"));
    for (String argument : arguments) {
      if (!hidden.contains(argument)) {
        words.add(
            PLAIN.matcher(argument).matches()
                ? argument
                : "'" + argument.replace("'", "'\\''") + "'");
      } else if (!words.contains("...")) {
        words.add("...");
      }
    }
    return String.join(" ", words);
  }
}
