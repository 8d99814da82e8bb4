package org.lfis.app.internal.cli;

import com.google.common.base.Strings;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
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
      description = "The file to write; a model's is .uai, .coo or dimod's .json.")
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
      describe(host, path.toString(), format, file.model().variableCount(), warnings);
    }
    if (!json) {
      warnings.forEach(warning -> host.tell("warning: " + warning));
    }
  }

  /** Writes data to the file, whatever its name, or without one to standard output. */
  void write(Host host, GeneratedData data) throws IOException {
    if (path == null) {
      check(List.of());
      data.content().writeTo(host.out());
    } else {
      AtomicFile.requireWritable(path);
      AtomicFile.write(path, data.content());
      describe(host, path.toString(), data.format(), data.variables(), List.of());
    }
  }

  /** Writes a model for each of some seeds, in files whose names sort as the seeds do. */
  void writeSeries(Host host, String family, long first, int count, LongFunction<ModelFile> models)
      throws IOException {
    if (path == null || count < 1 || first < 0 || first + count < 0) {
      throw new UsageException(
          "--count must be positive, and needs --output and a --seed that is not negative");
    }
    ModelFile model = models.apply(first);
    boolean folder = Files.isDirectory(path) || MoreFiles.getFileExtension(path).isEmpty();
    Path pattern = folder ? path.resolve(family + "." + model.format()) : path;
    Format format = format(pattern);
    makeFolder(pattern.resolveSibling("."));
    int digits = Long.toString(first + count - 1).length();
    List<String> files = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (long seed = first; seed < first + count; seed++) {
      Path file =
          pattern.resolveSibling(
              MoreFiles.getNameWithoutExtension(pattern)
                  + "-"
                  + Strings.padStart(Long.toString(seed), digits, '0')
                  + "."
                  + MoreFiles.getFileExtension(pattern));
      ModelFile own = seed == first ? model : models.apply(seed);
      AtomicFile.requireWritable(file);
      AtomicFile.write(file, out -> warnings.addAll(ModelFiles.write(own, format, out)));
      files.add(file.toString());
    }
    describe(
        host,
        json ? files : count + " models, " + files.get(0) + " to " + files.get(count - 1),
        format,
        model.model().variableCount(),
        List.copyOf(warnings));
  }

  private static void makeFolder(Path folder) {
    try {
      Files.createDirectories(folder.toAbsolutePath().normalize());
    } catch (IOException refused) {
      throw new UsageException("--output: cannot make the folder " + folder.normalize());
    }
  }

  /** What was written is a file's name or, for a series, words or a list of names. */
  private void describe(
      Host host, Object written, Object format, int variables, List<String> warnings)
      throws IOException {
    if (!json) {
      host.out().print("wrote " + written + ": " + variables + " variables, as " + format + "\n");
      return;
    }
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("schemaVersion", OutputOptions.SCHEMA_VERSION);
    document.put("output", written);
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
