package org.lfis.app.internal.cli;

import com.google.common.io.MoreFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.lfis.app.internal.output.Question;
import org.lfis.app.internal.text.UsageException;

/** What --output writes, by the file's extension. */
enum OutputFormat {
  JSON(".json"),
  JSONL(".jsonl"),
  CSV(".csv"),
  PR(".PR"),
  MAR(".MAR"),
  MAP(".MAP"),
  MPE(".MPE");

  static final List<OutputFormat> GENERAL = List.of(JSON, JSONL, CSV);
  static final List<OutputFormat> BATCH = List.of(JSONL, CSV);

  private final String extension;

  OutputFormat(String extension) {
    this.extension = extension;
  }

  static List<OutputFormat> answering(Question question) {
    return switch (question) {
      case LOGZ -> List.of(JSON, JSONL, CSV, PR);
      case MARGINALS -> List.of(JSON, JSONL, CSV, MAR);
      case SAMPLE -> GENERAL;
      case OPTIMIZE -> List.of(JSON, JSONL, CSV, MAP, MPE);
    };
  }

  static OutputFormat of(Path file, List<OutputFormat> allowed) {
    String given = MoreFiles.getFileExtension(file).toUpperCase(Locale.ROOT);
    for (OutputFormat format : allowed) {
      if (format.name().equals(given)) {
        return format;
      }
    }
    String extensions = allowed.stream().map(f -> f.extension).collect(Collectors.joining(", "));
    throw new UsageException("--output " + file + ": this call writes one of " + extensions);
  }
}
