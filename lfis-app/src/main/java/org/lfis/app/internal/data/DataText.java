package org.lfis.app.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.text.UsageException;

/** A data file's text, unzipped and decoded, and the remarks made about it. */
public final class DataText {
  private static final int QUOTED_LENGTH = 60;
  private static final String FENCE = "```";

  private final String name;
  private final List<String> warnings = new ArrayList<>();
  private final String text;

  private DataText(InputStream in, String name, @Nullable Charset encoding) throws IOException {
    this.name = name;
    byte[] bytes = in.readAllBytes();
    if (head(bytes).startsWith("\037\213")) {
      bytes = new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
    }
    if (head(bytes).equals("PK\3\4") || head(bytes).equals("\320\317\21\340")) {
      throw error("is a spreadsheet or a zip archive; save the data as CSV or text");
    }
    String decoded = decoded(bytes, encoding == null ? markedCharset(head(bytes)) : encoding);
    // An accent may be a character of its own, and a word must not become two for that.
    String composed = Normalizer.normalize(decoded, Normalizer.Form.NFC);
    text = withoutFence(CharMatcher.anyOf("\uFEFF\0\032").removeFrom(composed));
  }

  /** Without an encoding, the file is UTF-8 unless its first bytes say otherwise. */
  public static DataText read(Path path, @Nullable Charset encoding) {
    if (Files.isDirectory(path)) {
      throw new UsageException(path + ": is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return read(in, path.toString(), encoding);
    } catch (IOException failure) {
      throw unreadable(path.toString(), failure);
    }
  }

  public static DataText read(InputStream in, String name, @Nullable Charset encoding) {
    try {
      return new DataText(in, name, encoding);
    } catch (IOException failure) {
      throw unreadable(name, failure);
    }
  }

  private static UsageException unreadable(String name, IOException failure) {
    String cause = "cannot be read: " + failure.getMessage();
    if (failure instanceof NoSuchFileException) {
      cause = "no such file";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (failure instanceof EOFException || failure instanceof ZipException) {
      cause = "the gzip data is cut short or damaged";
    }
    return new UsageException(name + ": " + cause);
  }

  private static String head(byte[] bytes) {
    return new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
  }

  private static Charset markedCharset(String head) {
    if (head.equals("\377\376\0\0") || head.equals("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\377\376") || head.startsWith("\376\377")) {
      return UTF_16;
    }
    if (head.matches("([^\\x00]\\x00)+")) {
      return UTF_16LE;
    }
    return head.matches("(\\x00[^\\x00])+") ? UTF_16BE : UTF_8;
  }

  private String decoded(byte[] bytes, Charset charset) {
    CharBuffer characters = CharBuffer.allocate(bytes.length);
    boolean fails = charset.newDecoder().decode(ByteBuffer.wrap(bytes), characters, true).isError();
    String readable = characters.flip().toString();
    if (fails) {
      throw error(
          (readable + " ").lines().count(),
          "is not "
              + charset
              + " text; save it as UTF-8, or name its code page, as in --encoding windows-1252");
    }
    return readable;
  }

  /** Text that was copied from a chat or a README may come with its code fence. */
  private static String withoutFence(String text) {
    int firstBreak = text.indexOf('\n');
    return text.startsWith(FENCE) && firstBreak > 0 && text.stripTrailing().endsWith("\n" + FENCE)
        ? text.substring(firstBreak, text.lastIndexOf(FENCE))
        : text;
  }

  String text() {
    return text;
  }

  UsageException error(String cause) {
    return new UsageException(name + ": " + cause);
  }

  UsageException error(long line, String cause) {
    return new UsageException(name + ":" + line + ": " + cause);
  }

  /** Takes a step of the library, whose refusal of the data is then this file's fault. */
  <T> T blamedFor(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException refusal) {
      throw error(String.valueOf(refusal.getMessage()));
    }
  }

  void warn(String remark) {
    warnings.add(name + ": " + remark + ".");
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  static String quote(String text) {
    return "'" + Ascii.truncate(text, QUOTED_LENGTH, "...") + "'";
  }
}
