package org.lfis.model.internal.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, unzipped, and the encoding that their start declares. */
public final class Decoding {
  private static final int BUFFER = 1 << 16;

  private Decoding() {}

  public static byte[] bytes(Path path) throws BadFile {
    if (Files.isDirectory(path)) {
      throw new BadFile(path + ": is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return bytes(in, path.toString());
    } catch (BadFile e) {
      throw e;
    } catch (NoSuchFileException e) {
      throw new BadFile(path + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new BadFile(path + ": permission denied", e);
    } catch (IOException e) {
      throw new BadFile(path + ": cannot be read: " + e.getMessage(), e);
    }
  }

  public static byte[] bytes(InputStream in, String name) throws BadFile {
    int limit = Limits.textBytes();
    byte[] bytes;
    try {
      bytes = unzipped(in).readNBytes(limit + 1);
    } catch (EOFException | ZipException e) {
      throw new BadFile(name + ": the gzip data is cut short or damaged", e);
    } catch (IOException e) {
      throw new BadFile(name + ": cannot be read: " + e.getMessage(), e);
    }
    if (bytes.length > limit) {
      throw new BadFile(
          name
              + ": holds more than "
              + limit / 1_000_000
              + " MB of text; the limit is a quarter of Java's heap (-Xmx), and 2 GB at most");
    }
    return bytes;
  }

  private static InputStream unzipped(InputStream in) throws IOException {
    InputStream buffered = new BufferedInputStream(new PipeSafeStream(in), BUFFER);
    buffered.mark(2);
    boolean gzip = buffered.read() == 0x1f && buffered.read() == 0x8b;
    buffered.reset();
    return gzip ? new GZIPInputStream(buffered, BUFFER) : buffered;
  }

  /** UTF-8, unless a byte-order mark or zero bytes say otherwise. Decoding may keep the mark. */
  public static Charset charset(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
    if (head.equals("\377\376\0\0") || head.equals("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\377\376") || head.matches("([^\\x00]\\x00)+")) {
      return UTF_16LE;
    }
    return head.startsWith("\376\377") || head.matches("(\\x00[^\\x00])+") ? UTF_16BE : UTF_8;
  }

  /**
   * Always claims to have more. Java 17's gzip reader drops the later members of a file when a pipe
   * is empty for a moment, and a channel over a pipe throws when asked.
   */
  private static final class PipeSafeStream extends FilterInputStream {
    PipeSafeStream(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
