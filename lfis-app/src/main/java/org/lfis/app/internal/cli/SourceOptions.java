package org.lfis.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.io.Format;
import org.lfis.model.io.MatrixMeaning;
import org.lfis.model.io.ModelFile;
import org.lfis.model.io.ModelFileException;
import org.lfis.model.io.ModelFiles;
import org.lfis.model.io.ReadOptions;
import org.lfis.model.io.Vartype;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The model's file, and the flags for what it may not say itself. */
final class SourceOptions {
  static final Path STANDARD_INPUT = Path.of("-");

  @Parameters(
      paramLabel = "MODEL",
      arity = "1..*",
      description =
          "The model's file or, with --model, the data's; gzipped or not, or - for standard input."
              + " logz, marginals and optimize take several.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES} (default: told from the file).")
  @Nullable Format format;

  @Option(names = "--vartype", paramLabel = "TYPE", description = "spin (-1, +1) or binary (0, 1).")
  @Nullable Vartype vartype;

  @Option(
      names = "--matrix",
      paramLabel = "HOW",
      description = "Whether a square matrix's triangles count once, or as their sum.")
  @Nullable MatrixMeaning matrix;

  @Option(names = "--maximize", description = "The file's quadratic value is to be maximised.")
  boolean maximize;

  boolean describesModel() {
    return format != null || vartype != null || matrix != null || maximize;
  }

  /** The model of a command that takes one. */
  Path only() {
    if (paths.size() > 1) {
      throw new UsageException(
          "this command takes one model, but "
              + paths.get(1)
              + " is a second; logz, marginals and optimize take several");
    }
    return paths.get(0);
  }

  ModelFile read(Host host, Path path) throws ModelFileException {
    ReadOptions options =
        ReadOptions.defaults()
            .withFormat(format)
            .withVartype(vartype)
            .withMatrix(matrix)
            .withMaximize(maximize);
    return path.equals(STANDARD_INPUT)
        ? ModelFiles.read(host.in(), "standard input", options)
        : ModelFiles.read(path, options);
  }
}
