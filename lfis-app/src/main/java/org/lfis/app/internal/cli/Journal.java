package org.lfis.app.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lfis.app.internal.output.BatchEntry;
import org.lfis.app.internal.text.AtomicFile;
import org.lfis.app.internal.text.UsageException;

/**
 * A batch's checkpoint: a line for the call, and a line of JSON for each model as it finishes. A
 * model that is under way has its own checkpoint in the folder {@code FILE.running}.
 */
final class Journal implements AutoCloseable {
  private static final String FAMILY = "lfis batch ";
  private static final String FORMAT = FAMILY + "2 ";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A line of the journal: a finished model, and the release that worked it out. */
  record Saved(String key, String release, BatchEntry entry) {}

  private record Place(long start, int length) {}

  private final Path path;
  private final RandomAccessFile file;

  /** Where each finished model's line is, by its key. */
  private final Map<String, Place> places = new HashMap<>();

  private Journal(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Opens or starts the journal of a call, which is all that a result depends on but the model. */
  static Journal open(Path path, String call) throws IOException {
    String header = FORMAT + hash(call) + "\n";
    String found;
    if (!Files.exists(path)) {
      AtomicFile.write(path, header);
    }
    try (InputStream in = Files.newInputStream(path)) {
      found = new String(in.readNBytes(header.length()), UTF_8);
    }
    if (found.equals(FirstJournal.FORMAT + hash(call) + "\n")) {
      AtomicFile.write(
          path,
          out -> {
            out.write(header);
            for (Saved saved : FirstJournal.read(path, header.length())) {
              out.write(line(saved));
            }
          });
    } else if (!found.equals(header)) {
      String cause =
          found.startsWith(FAMILY) ? " is of a later release" : " is no batch's checkpoint";
      throw new UsageException(
          "--checkpoint "
              + path
              + (found.startsWith(FORMAT) || found.startsWith(FirstJournal.FORMAT)
                  ? " is of a batch with other settings"
                  : cause)
              + "; name another file, or delete it");
    }
    Journal journal = new Journal(path);
    journal.index(header.length());
    return journal;
  }

  /** A kill can tear the last line, which is then dropped. */
  private void index(long start) throws IOException {
    long end = start;
    // One character a byte, so that lengths are places.
    try (BufferedReader lines = Files.newBufferedReader(path, ISO_8859_1)) {
      lines.readLine();
      for (String line = lines.readLine();
          line != null && end + line.length() < file.length();
          line = lines.readLine()) {
        Saved saved = JSON.readValue(line.getBytes(ISO_8859_1), Saved.class);
        places.put(saved.key(), new Place(end, line.length()));
        end += line.length() + 1;
      }
    } catch (JacksonException torn) {
      // Whatever follows runs again.
    }
    file.setLength(end);
  }

  private static String line(Saved saved) throws IOException {
    return JSON.writeValueAsString(saved) + "\n";
  }

  static String hash(String text) {
    return Hashing.murmur3_128().hashString(text, UTF_8).toString();
  }

  /** Changes with a file's name or content; empty for what cannot be read twice, such as a pipe. */
  static Optional<String> keyOf(Path input) throws IOException {
    return Files.isRegularFile(input) && Files.isReadable(input)
        ? Optional.of(
            hash(input + "\n" + MoreFiles.asByteSource(input).hash(Hashing.murmur3_128())))
        : Optional.empty();
  }

  synchronized Optional<Saved> find(String key) throws IOException {
    Place place = places.get(key);
    if (place == null) {
      return Optional.empty();
    }
    byte[] line = new byte[place.length()];
    file.seek(place.start());
    file.readFully(line);
    return Optional.of(JSON.readValue(line, Saved.class));
  }

  /** The checkpoint of a model that is about to run. */
  synchronized Path begin(String key) throws IOException {
    return Files.createDirectories(running().resolve(key)).resolve("model");
  }

  synchronized void finish(String key, BatchEntry entry) throws IOException {
    byte[] line = line(new Saved(key, Cli.release(), entry)).getBytes(UTF_8);
    places.put(key, new Place(file.length(), line.length - 1));
    file.seek(file.length());
    file.write(line);
    MoreFiles.deleteRecursively(running().resolve(key), RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private Path running() {
    return Path.of(path + ".running");
  }

  @Override
  public void close() throws IOException {
    file.close();
    // Folders that hold nothing to go on from.
    File[] folders = running().toFile().listFiles();
    Stream.concat(
            folders == null ? Stream.empty() : Arrays.stream(folders),
            Stream.of(running().toFile()))
        .filter(File::isDirectory)
        .forEach(File::delete);
  }
}
