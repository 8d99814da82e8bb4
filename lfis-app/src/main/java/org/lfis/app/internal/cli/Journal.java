package org.lfis.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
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
 * A batch's checkpoint: a line for the call, and a record for each model as it finishes. A model
 * that is under way has its own checkpoint in the folder {@code FILE.running}.
 */
final class Journal implements AutoCloseable {
  private static final String FORMAT = "lfis batch 1 ";
  private static final int HASH_LENGTH = 32;

  private final Path path;
  private final RandomAccessFile file;

  /** Where each finished model's record starts, by its key. */
  private final Map<String, Long> places = new HashMap<>();

  private Journal(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
  }

  /** Opens or starts the journal of a call, which is all that a result depends on but the model. */
  static Journal open(Path path, String call) throws IOException {
    byte[] header = (FORMAT + hash(call.getBytes(UTF_8)) + "\n").getBytes(UTF_8);
    if (!Files.exists(path)) {
      AtomicFile.write(path, new String(header, UTF_8));
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] found = in.readNBytes(header.length);
      if (!Arrays.equals(found, header)) {
        throw new UsageException(
            "--checkpoint "
                + path
                + (new String(found, UTF_8).startsWith(FORMAT)
                    ? " is of a batch with other settings"
                    : " is no batch's checkpoint")
                + "; name another file, or delete it");
      }
    }
    Journal journal = new Journal(path);
    journal.index(header.length);
    return journal;
  }

  /** A kill can tear the last record, which is then dropped. */
  private void index(long start) throws IOException {
    long end = start;
    for (byte[] record = recordAt(end); record.length > 0; record = recordAt(end)) {
      places.put(new String(record, 0, HASH_LENGTH, UTF_8), end);
      end = file.getFilePointer();
    }
    file.setLength(end);
  }

  /** A record is its length, its bytes and their hash. Empty if there is no whole one. */
  private byte[] recordAt(long place) throws IOException {
    file.seek(place);
    long room = file.length() - place - Integer.BYTES - HASH_LENGTH;
    int length = room > 0 ? file.readInt() : 0;
    if (length < HASH_LENGTH || length > room) {
      return new byte[0];
    }
    byte[] record = new byte[length];
    byte[] check = new byte[HASH_LENGTH];
    file.readFully(record);
    file.readFully(check);
    return hash(record).equals(new String(check, UTF_8)) ? record : new byte[0];
  }

  private static String hash(byte[] bytes) {
    return Hashing.murmur3_128().hashBytes(bytes).toString();
  }

  /** Changes with a file's name or content; empty for what cannot be read twice, such as a pipe. */
  static Optional<String> keyOf(Path input) throws IOException {
    return Files.isRegularFile(input) && Files.isReadable(input)
        ? Optional.of(
            hash(
                (input + "\n" + MoreFiles.asByteSource(input).hash(Hashing.murmur3_128()))
                    .getBytes(UTF_8)))
        : Optional.empty();
  }

  synchronized Optional<BatchEntry> find(String key) throws IOException {
    Long place = places.get(key);
    if (place == null) {
      return Optional.empty();
    }
    byte[] record = recordAt(place);
    return Optional.of(
        BatchEntry.readFrom(
            new DataInputStream(
                new ByteArrayInputStream(record, HASH_LENGTH, record.length - HASH_LENGTH))));
  }

  /** The checkpoint of a model that is about to run. */
  synchronized Path begin(String key) throws IOException {
    return Files.createDirectories(running().resolve(key)).resolve("model");
  }

  synchronized void finish(String key, BatchEntry entry) throws IOException {
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    record.write(key.getBytes(UTF_8));
    entry.writeTo(new DataOutputStream(record));
    byte[] bytes = record.toByteArray();
    long place = file.length();
    file.seek(place);
    file.write(Bytes.concat(Ints.toByteArray(bytes.length), bytes, hash(bytes).getBytes(UTF_8)));
    places.put(key, place);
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
