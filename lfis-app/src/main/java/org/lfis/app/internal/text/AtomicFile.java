package org.lfis.app.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;

/** Replaces a text file whole or not at all. */
public final class AtomicFile {
  /** Text that is produced as it is written. */
  @FunctionalInterface
  public interface Content {
    /** Writes all of the text, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

  private AtomicFile() {}

  /** Throws {@link UsageException} unless the file can be written, and leaves it as it is. */
  public static void requireWritable(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw unwritable(file, "it is not a regular file");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw unwritable(file, "it is read-only");
    }
    try {
      Path target = target(file);
      if (!Files.isDirectory(target.resolveSibling("."))) {
        throw unwritable(file, "its folder does not exist");
      }
      Files.delete(Files.write(draft(target), new byte[0]));
    } catch (IOException refused) {
      throw unwritable(file, "no file can be made in its folder");
    }
  }

  /** Writes the text as UTF-8. */
  public static void write(Path file, String text) throws IOException {
    write(file, out -> out.write(text));
  }

  /** Writes the content as UTF-8. If that fails, an earlier file stays as it was. */
  public static void write(Path file, Content content) throws IOException {
    Path target = target(file);
    Path draft = draft(target);
    try {
      try (FileChannel channel = FileChannel.open(draft, CREATE, TRUNCATE_EXISTING, WRITE)) {
        keepPermissions(target, draft);
        Writer out = new BufferedWriter(Channels.newWriter(channel, UTF_8));
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(draft, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A symbolic link stays a link: the file that it names is replaced. */
  private static Path target(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  private static Path draft(Path target) {
    return target.resolveSibling(
        "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part");
  }

  private static void keepPermissions(Path target, Path draft) throws IOException {
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
  }

  private static UsageException unwritable(Path file, String cause) {
    return new UsageException("cannot write " + file + ": " + cause);
  }
}
