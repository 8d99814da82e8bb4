package org.lfis.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.io.ModelFile;
import org.lfis.model.io.ModelFileException;
import org.lfis.model.io.ModelFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The model and its evidence. */
final class ModelOptions {
  @Option(names = "--evidence", paramLabel = "FILE", description = "A UAI evidence file.")
  @Nullable Path evidenceFile;

  @Option(
      names = "--observe",
      paramLabel = "NAME=VALUE",
      description = "Fix a variable, in the file's own names. May be repeated.")
  List<String> observations = new ArrayList<>();

  @Mixin SourceOptions source = new SourceOptions();

  List<Path> files() {
    return evidenceFile == null ? List.of(source.path) : List.of(source.path, evidenceFile);
  }

  Problem read(Host host) throws ModelFileException {
    ModelFile file = source.read(host);
    List<String> warnings = new ArrayList<>(file.warnings());
    SortedMap<Integer, Integer> evidence = new TreeMap<>();
    if (evidenceFile != null) {
      evidence.putAll(ModelFiles.readEvidence(evidenceFile, file));
    } else {
      ModelFiles.evidenceBeside(source.path)
          .map(
              beside -> beside + " lies beside the model but is not used; pass it with --evidence.")
          .ifPresent(warnings::add);
    }
    for (String observation : observations) {
      Map.Entry<Integer, Integer> seen = file.resolve(observation);
      Integer earlier = evidence.put(seen.getKey(), seen.getValue());
      if (earlier != null && !earlier.equals(seen.getValue())) {
        String value = file.valueName(seen.getKey(), earlier);
        throw new UsageException(
            "--observe " + observation + ": it is already observed as " + value);
      }
    }
    return new Problem(file, evidence, warnings);
  }
}
