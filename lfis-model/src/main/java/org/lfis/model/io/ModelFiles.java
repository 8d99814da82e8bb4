package org.lfis.model.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.Models;

/**
 * Reads and writes models. The {@link Format} is told from the content, gzipped or not; where the
 * content leaves the meaning open, reading fails with a message that names the option to give.
 *
 * <pre>{@code
 * ModelFile file = ModelFiles.read(Path.of("asia.bif"), ReadOptions.defaults());
 * Model model = file.model();
 * }</pre>
 */
public final class ModelFiles {
  private interface Loader {
    Source load() throws ModelFileException;
  }

  private ModelFiles() {}

  /**
   * Reads a model from a file.
   *
   * @throws ModelFileException if the file is unreadable, malformed, ambiguous or too large
   */
  public static ModelFile read(Path path, ReadOptions options) throws ModelFileException {
    return read(() -> Source.load(path), path.toString(), options);
  }

  /**
   * Reads a model from a stream, to its end, and leaves it open. The name is for messages.
   *
   * @throws ModelFileException if the stream is unreadable, malformed, ambiguous or too large
   */
  public static ModelFile read(InputStream in, String name, ReadOptions options)
      throws ModelFileException {
    return read(() -> Source.load(in, name), name, options);
  }

  private static ModelFile read(Loader loader, String name, ReadOptions options)
      throws ModelFileException {
    try {
      return parse(loader.load(), options);
    } catch (OutOfMemoryError e) {
      // Declared sizes are checked beforehand; this is for a file that truly holds too much.
      throw new ModelFileException(
          name + ": the model does not fit in memory; " + Limits.MORE_HEAP, e);
    }
  }

  private static ModelFile parse(Source source, ReadOptions options) throws ModelFileException {
    Format format = options.format != null ? options.format : Detector.detect(source, options);
    if (options.matrix != null && format != Format.MATRIX) {
      source.warn("--matrix has no effect on this file, which is not a square matrix");
    }
    return switch (format) {
      case UAI -> UaiReader.read(source, options);
      case RUDY, BIQMAC -> EdgeListReader.read(source, options);
      case COO, QBSOLV -> CooReader.read(source, options);
      case DIMOD_JSON -> DimodJsonReader.read(source, options);
      case BQPJSON -> BqpjsonReader.read(source, options);
      case LIBDAI -> LibdaiReader.read(source, options);
      case BIF -> BifReader.read(source, options);
      case MATRIX -> MatrixReader.read(source, options);
    };
  }

  /**
   * Reads UAI evidence in either dialect, as a map from variable to value.
   *
   * @throws ModelFileException if the file is malformed, contradicts itself or does not fit the
   *     model
   */
  public static Map<Integer, Integer> readEvidence(Path path, ModelFile file)
      throws ModelFileException {
    return EvidenceReader.read(Source.load(path), file);
  }

  /** Returns {@code m.uai.evid} or {@code m.evid} beside {@code m.uai}, if it observes anything. */
  public static Optional<Path> evidenceBeside(Path model) {
    String name = String.valueOf(model.getFileName());
    String unzipped = name.replaceFirst("(?i)\\.gz$", "");
    return Stream.of(name, unzipped, unzipped.replaceFirst("\\.[^.]*$", ""))
        .map(stem -> model.resolveSibling(stem + ".evid"))
        .filter(path -> Files.isRegularFile(path) && mayObserve(path))
        .findFirst();
  }

  private static boolean mayObserve(Path evidence) {
    try {
      return !EvidenceReader.observesNothing(Source.load(evidence));
    } catch (ModelFileException unreadable) {
      return true;
    }
  }

  /**
   * Writes a model so that every state keeps its energy, offset included, and the variables their
   * order. Returns a sentence for each name or convention that the format has no place for.
   *
   * @throws ModelFileException before anything is written, if the format cannot hold the energies
   * @throws IOException if the writer fails
   */
  public static List<String> write(ModelFile file, Format format, Writer out) throws IOException {
    List<String> notes = new ArrayList<>();
    boolean keepsLabels =
        switch (format) {
          case UAI -> {
            UaiWriter.write(tables(file), out);
            if (file.vartype == Vartype.SPIN) {
              notes.add("UAI has no spins: state 0 stands for -1 and state 1 for +1.");
            }
            yield file.names.arePositions();
          }
          case COO -> writeCoo(file, out, notes);
          case DIMOD_JSON -> {
            quadratic(file, format).writeJson(file.names, out);
            yield true;
          }
          default ->
              throw new ModelFileException(
                  "cannot write " + format + "; choose uai, coo or dimod-json");
        };
    if (!keepsLabels) {
      notes.add(
          format + " cannot hold these labels: variables are numbered from 0, in their order.");
    }
    if (file.hasValueNames()) {
      notes.add(format + " cannot hold state names: states are numbered from 0, in their order.");
    }
    if (file.vartype != null && file.objective.slope() < 0) {
      notes.add(
          "The new file holds the energy, which is minimised, and not the "
              + file.objectiveName()
              + ".");
    }
    return List.copyOf(notes);
  }

  private static boolean writeCoo(ModelFile file, Writer out, List<String> notes)
      throws IOException {
    boolean keepsLabels = file.names.areAscendingNumbers();
    QuadraticWriter writer = quadratic(file, Format.COO);
    writer.writeCoo(keepsLabels ? file.names : Names.counted(file.labels().size(), 0), out);
    if (writer.hasOffset()) {
      notes.add(
          "The offset is in a comment that lfis reads and dimod ignores; .json holds it for both.");
    }
    return keepsLabels;
  }

  private static FactorGraph tables(ModelFile file) throws ModelFileException {
    return Models.asFactorGraph(file.model())
        .orElseThrow(
            () -> new ModelFileException("cannot write a model whose terms are hidden in code"));
  }

  private static QuadraticWriter quadratic(ModelFile file, Format format)
      throws ModelFileException {
    if (!(Models.specialise(file.model()) instanceof IsingModel ising)) {
      throw new ModelFileException(
          "cannot write "
              + format
              + ": it holds only two-valued variables, terms of at most two variables and no zeros;"
              + " write .uai");
    }
    return new QuadraticWriter(ising, file.vartype != null ? file.vartype : Vartype.BINARY);
  }
}
