package org.lfis.model.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file's text, unzipped and as UTF-8 with line feeds, and the remarks made about it. */
public final class Source {
  private static final String FENCE = "```";
  private static final int BUFFER = 1 << 16;
  private static final int QUOTED_LENGTH = 60;
  private static final byte END_OF_FILE_MARK = 0x1a;

  private final String name;
  private final byte[] text;
  private final Set<String> warnings = new LinkedHashSet<>();
  private boolean ascii = true;
  private byte @Nullable [] plainText;

  private Source(String name, byte[] text) {
    this.name = name;
    this.text = text;
  }

  public static Source load(Path path) throws BadFile {
    if (Files.isDirectory(path)) {
      throw new BadFile(path + ": is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return load(in, path.toString());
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

  public static Source load(InputStream in, String name) throws BadFile {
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
    Foreign.refuseBinary(name, bytes);
    Source source = new Source(name, asUtf8(bytes));
    source.normalise();
    source.blankFence();
    return source;
  }

  private static InputStream unzipped(InputStream in) throws IOException {
    InputStream buffered = new BufferedInputStream(new PipeSafeStream(in), BUFFER);
    buffered.mark(2);
    boolean gzip = buffered.read() == 0x1f && buffered.read() == 0x8b;
    buffered.reset();
    return gzip ? new GZIPInputStream(buffered, BUFFER) : buffered;
  }

  private static byte[] asUtf8(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
    if (head.startsWith("\357\273\277")) {
      return Arrays.copyOfRange(bytes, 3, bytes.length);
    }
    Charset charset;
    if (head.equals("\377\376\0\0") || head.equals("\0\0\376\377")) {
      charset = Charset.forName("UTF-32");
    } else if (head.startsWith("\377\376") || head.matches("([^\\x00]\\x00)+")) {
      charset = UTF_16LE;
    } else if (head.startsWith("\376\377") || head.matches("(\\x00[^\\x00])+")) {
      charset = UTF_16BE;
    } else {
      return bytes;
    }
    return CharMatcher.is('\uFEFF').trimLeadingFrom(new String(bytes, charset)).getBytes(UTF_8);
  }

  private void normalise() throws BadFile {
    for (int at = 0; at < text.length; at++) {
      if (text[at] > '\r') {
        continue;
      }
      if (text[at] < 0) {
        ascii = false;
      } else if (text[at] == '\r') {
        text[at] = (byte) (at + 1 < text.length && text[at + 1] == '\n' ? ' ' : '\n');
      } else if (text[at] == 0) {
        throw error("is binary data, not text; of compressed files only gzip is read");
      }
    }
    if (text.length > 0 && text[text.length - 1] == END_OF_FILE_MARK) {
      text[text.length - 1] = ' ';
    }
  }

  /** Text that was copied from a chat or a README may come with its code fence. */
  private void blankFence() {
    int end = text.length;
    while (end > 0 && LineCells.isBlank(text[end - 1])) {
      end--;
    }
    if (end >= 2 * FENCE.length() && isFence(0) && isFence(end - FENCE.length())) {
      Arrays.fill(text, end - FENCE.length(), end, (byte) ' ');
      for (int at = 0; at < end && text[at] != '\n'; at++) {
        text[at] = ' ';
      }
    }
  }

  private boolean isFence(int at) {
    return new String(text, at, FENCE.length(), ISO_8859_1).equals(FENCE);
  }

  String name() {
    return name;
  }

  byte[] text() {
    return text;
  }

  /** The text without the no-break spaces and typographic minus signs of a pasted page. */
  byte[] textWithPlainSigns() {
    if (plainText == null) {
      plainText =
          ascii
              ? text
              : new String(text, UTF_8)
                  .replace('\u00a0', ' ')
                  .replace('\u2212', '-')
                  .getBytes(UTF_8);
    }
    return plainText;
  }

  /** The name in lower case, without a closing .gz. */
  String plainName() {
    return Ascii.toLowerCase(name).replaceFirst("\\.gz$", "");
  }

  BadFile error(String cause) {
    return new BadFile(name + ": " + cause);
  }

  BadFile error(int line, String cause) {
    return new BadFile(name + ":" + Math.max(1, line) + ": " + cause);
  }

  void warn(String remark) {
    warnings.add(printable(name + ": " + remark + "."));
  }

  void warn(int line, String remark) {
    warnings.add(printable(name + ":" + line + ": " + remark + "."));
  }

  List<String> warnings() {
    return new ArrayList<>(warnings);
  }

  /** The name itself, once it is known not to come from a legacy code page. */
  String checkedName(String word, int line) throws BadFile {
    if (word.indexOf('\uFFFD') >= 0) {
      throw error(line, quote(word) + " is not UTF-8; save the file as UTF-8");
    }
    return word;
  }

  void checkInterrupt() throws BadFile {
    if (Thread.currentThread().isInterrupted()) {
      throw error("reading was interrupted");
    }
  }

  void requireVariables(int line, int variables) throws BadFile {
    requireHeap(line, (long) Limits.BYTES_PER_VARIABLE * variables, variables + " variables");
  }

  /** Refuses a declared size before anything is allocated for it. */
  void requireHeap(int line, long bytes, String what) throws BadFile {
    if (!Limits.fitsHeap(bytes)) {
      throw error(line, what + " would need " + (bytes >> 19) + " MB; " + Limits.MORE_HEAP);
    }
  }

  public static String quote(String text) {
    return "'" + Ascii.truncate(text.strip(), QUOTED_LENGTH, "...") + "'";
  }

  /** Keeps a file's control characters away from the terminal, and a message on one line. */
  public static String printable(String message) {
    return CharMatcher.javaIsoControl().replaceFrom(message, ' ');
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
