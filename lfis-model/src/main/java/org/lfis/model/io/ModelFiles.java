package org.lfis.model.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lfis.model.internal.io.Readers;
import org.lfis.model.internal.io.Writers;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.evidence.CasesReader;
import org.lfis.model.internal.io.evidence.EvidenceReader;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Source;

/**
 * Reads and writes models. The {@link Format} is told from the content and the name, gzipped or
 * not; where the content leaves the meaning open, reading fails with a message that names the
 * option to give.
 *
 * <pre>{@code
 * ModelFile file = ModelFiles.read(Path.of("asia.bif"), ReadOptions.defaults());
 * Model model = file.model();
 * }</pre>
 */
public final class ModelFiles {
  private interface Loader {
    Source load() throws BadFile;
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
    requireNonNull(in, "in");
    return read(() -> Source.load(in, name), name, options);
  }

  private static ModelFile read(Loader loader, String name, ReadOptions options)
      throws ModelFileException {
    requireNonNull(name, "name");
    Hints hints = options.hints;
    try {
      return new ModelFile(Readers.read(loader.load(), hints));
    } catch (BadFile e) {
      throw new ModelFileException(e);
    } catch (OutOfMemoryError e) {
      // Declared sizes are checked beforehand; this is for a file that truly holds too much.
      throw new ModelFileException(
          name + ": the model does not fit in memory; " + Limits.MORE_HEAP, e);
    }
  }

  /**
   * Reads UAI evidence in either dialect, as a map from variable to value.
   *
   * @throws ModelFileException if the file is malformed, contradicts itself or does not fit the
   *     model
   */
  public static Map<Integer, Integer> readEvidence(Path path, ModelFile file)
      throws ModelFileException {
    requireNonNull(file, "file");
    try {
      return EvidenceReader.read(Source.load(path), file.contents);
    } catch (BadFile e) {
      throw new ModelFileException(e);
    }
  }

  /**
   * Reads a CSV file of cases, as a map from variable to value for each row. Its header names
   * variables, and an empty cell is unobserved. {@code Lfis.given} takes each in turn.
   *
   * @throws ModelFileException if the file is malformed or does not fit the model
   */
  public static List<Map<Integer, Integer>> readCases(Path path, ModelFile file)
      throws ModelFileException {
    requireNonNull(file, "file");
    try {
      return CasesReader.read(Source.load(path), file.contents);
    } catch (BadFile e) {
      throw new ModelFileException(e);
    }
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
    } catch (BadFile unreadable) {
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
    requireNonNull(out, "out");
    try {
      return Writers.write(file.contents, format, out);
    } catch (BadFile e) {
      throw new ModelFileException(e);
    }
  }
}
