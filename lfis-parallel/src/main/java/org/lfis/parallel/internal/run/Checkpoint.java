package org.lfis.parallel.internal.run;

import com.google.common.hash.Hashing;
import com.google.common.hash.HashingOutputStream;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.lfis.parallel.RefusedException;

/**
 * The results of a run's finished units, in a file. A resumed run starts again from the top and
 * finds them done, so it gives the bits of an unbroken one.
 *
 * <p>Version 1 holds, big-endian: "LFISCKPT", the version, the run's identity, a count of (key,
 * length, bytes) entries, and the SHA-256 of all that.
 */
public final class Checkpoint {
  private static final long MAGIC = 0x4c464953434b5054L;
  private static final int VERSION = 1;
  private static final int DIGEST_BYTES = 32;
  private static final long LEAST_NANOS_BETWEEN_SAVES = 500_000_000;
  private static final int WORK_PER_SAVING_TIME = 20;

  private final Path file;
  private final String identity;
  private final Map<String, byte[]> entries = new TreeMap<>();
  private long nextSave;

  private Checkpoint(Path file, String identity) {
    this.file = file;
    this.identity = identity;
    nextSave = System.nanoTime();
  }

  /** Reads the file, or writes an empty one, which finds an unwritable path before any work. */
  public static Checkpoint open(Path file, String identity) {
    Checkpoint checkpoint = new Checkpoint(file, identity);
    try {
      if (Files.exists(file)) {
        checkpoint.load();
      }
      checkpoint.save();
    } catch (IOException | UncheckedIOException problem) {
      throw checkpoint.refusal("cannot be read or written");
    }
    return checkpoint;
  }

  private RefusedException refusal(String why) {
    return new RefusedException(file + ": the checkpoint " + why);
  }

  private synchronized void load() throws IOException {
    try (DataInputStream head = new DataInputStream(Files.newInputStream(file))) {
      if (Files.size(file) < Long.BYTES + DIGEST_BYTES || head.readLong() != MAGIC) {
        throw refusal("is damaged, or not an lfis checkpoint; it is left as it is");
      }
    }
    byte[] bytes = Files.readAllBytes(file);
    int length = bytes.length - DIGEST_BYTES;
    byte[] digest = Hashing.sha256().hashBytes(bytes, 0, length).asBytes();
    if (!Arrays.equals(digest, Arrays.copyOfRange(bytes, length, bytes.length))) {
      throw refusal("is damaged; it is left as it is");
    }
    DataInput in = new DataInputStream(new ByteArrayInputStream(bytes, Long.BYTES, length));
    int version = in.readInt();
    if (version != VERSION) {
      throw refusal("has format version " + version + ", which needs a later lfis");
    }
    String stored = in.readUTF();
    if (!stored.equals(identity)) {
      throw refusal("belongs to another model or other settings (" + stored + ")");
    }
    for (int left = in.readInt(); left > 0; left--) {
      String key = in.readUTF();
      byte[] value = new byte[in.readInt()];
      in.readFully(value);
      entries.put(key, value);
    }
  }

  public synchronized void save() {
    long start = System.nanoTime();
    Path draft = file.resolveSibling(file.getFileName() + ".lfis-draft");
    try {
      try (FileOutputStream stream = new FileOutputStream(draft.toFile())) {
        write(stream);
        stream.getFD().sync();
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException problem) {
      throw new UncheckedIOException(file + ": cannot write the checkpoint", problem);
    }
    long end = System.nanoTime();
    nextSave = end + Math.max(LEAST_NANOS_BETWEEN_SAVES, WORK_PER_SAVING_TIME * (end - start));
  }

  private synchronized void write(OutputStream stream) throws IOException {
    HashingOutputStream hashed = new HashingOutputStream(Hashing.sha256(), stream);
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(hashed, 1 << 16));
    out.writeLong(MAGIC);
    out.writeInt(VERSION);
    out.writeUTF(identity);
    out.writeInt(entries.size());
    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
      out.writeUTF(entry.getKey());
      out.writeInt(entry.getValue().length);
      out.write(entry.getValue());
    }
    out.flush();
    stream.write(hashed.hash().asBytes());
  }

  synchronized boolean isEmpty() {
    return entries.isEmpty();
  }

  synchronized <T> @Nullable T get(long seed, Stage<T> stage, int index) {
    byte[] bytes = entries.get(key(seed, stage, index));
    try {
      return bytes == null ? null : stage.reader().read(ByteStreams.newDataInput(bytes));
    } catch (IOException | IllegalStateException problem) {
      throw refusal("holds an entry that cannot be read");
    }
  }

  synchronized <T> void put(long seed, Stage<T> stage, int index, T result) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    try {
      stage.writer().write(out, result);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    entries.put(key(seed, stage, index), out.toByteArray());
    if (System.nanoTime() - nextSave >= 0) {
      save();
    }
  }

  synchronized List<String> storedKeys(long seed, String stage) {
    String prefix = seed + "/" + stage + "/";
    return entries.keySet().stream()
        .filter(key -> key.startsWith(prefix))
        .map(key -> key.substring(prefix.length(), key.lastIndexOf('/')))
        .distinct()
        .toList();
  }

  private static String key(long seed, Stage<?> stage, int index) {
    return seed + "/" + stage.name() + "/" + stage.key() + "/" + index;
  }
}
