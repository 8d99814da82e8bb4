package org.lfis.app.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.text.AtomicFile;
import org.lfis.app.internal.text.Json;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.io.Format;
import org.lfis.model.io.ModelFile;
import org.lfis.model.io.ModelFiles;
import picocli.CommandLine.Option;

/** Where a generated or converted model goes. */
final class ModelOutput {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The file to write: .uai, .coo or dimod's .json.")
  @Nullable Path path;

  @Option(names = "--json", description = "Describe the written file as one JSON object.")
  boolean json;

  void check(List<Path> inputs) {
    if (path != null) {
      format(path);
      new Destinations(inputs).claim("--output", path);
    } else if (json) {
      throw new UsageException("--json needs --output, as the model goes to standard output");
    }
  }

  /** Writes to the file, or without one to standard output. */
  void write(Host host, ModelFile file) throws IOException {
    Format format = path == null ? file.format() : format(path);
    List<String> warnings = new ArrayList<>(file.warnings());
    AtomicFile.Content content =
        (Writer out) -> warnings.addAll(ModelFiles.write(file, format, out));
    if (path == null) {
      content.writeTo(host.out());
    } else {
      AtomicFile.write(path, content);
      describe(host, path, format, file.model().variableCount(), warnings);
    }
    if (!json) {
      warnings.forEach(warning -> host.tell("warning: " + warning));
    }
  }

  private void describe(
      Host host, Path written, Format format, int variables, List<String> warnings)
      throws IOException {
    if (!json) {
      host.out().print("wrote " + written + ": " + variables + " variables, as " + format + "\n");
      return;
    }
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("schemaVersion", OutputOptions.SCHEMA_VERSION);
    document.put("output", written.toString());
    document.put("format", format);
    document.put("variableCount", variables);
    document.put("warnings", warnings);
    Json.write(host.out(), document);
  }

  private static Format format(Path file) {
    return Format.forOutput(file.toString())
        .orElseThrow(
            () -> new UsageException("--output " + file + ": a model is .uai, .coo or .json"));
  }
}
