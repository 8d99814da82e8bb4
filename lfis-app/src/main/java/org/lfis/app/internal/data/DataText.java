package org.lfis.app.internal.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.text.UsageException;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Decoding;

/** A data file's text, unzipped and decoded, and the remarks made about it. */
public final class DataText {
  private static final int QUOTED_LENGTH = 60;
  private static final String FENCE = "```";

  private final String name;
  private final List<String> warnings = new ArrayList<>();
  private final String text;

  private DataText(byte[] bytes, String name, @Nullable Charset encoding) {
    this.name = name;
    if (head(bytes).equals("PK\3\4") || head(bytes).equals("\320\317\21\340")) {
      throw error("is a spreadsheet or a zip archive; save the data as CSV or text");
    }
    String decoded = decoded(bytes, encoding == null ? Decoding.charset(bytes) : encoding);
    // An accent may be a character of its own, and a word must not become two for that.
    String composed = Normalizer.normalize(decoded, Normalizer.Form.NFC);
    text = withoutFence(CharMatcher.anyOf("\uFEFF\0\032").removeFrom(composed));
  }

  /** Without an encoding, the file is UTF-8 unless its first bytes say otherwise. */
  public static DataText read(Path path, @Nullable Charset encoding) {
    try {
      return new DataText(Decoding.bytes(path), path.toString(), encoding);
    } catch (BadFile unread) {
      throw new UsageException(String.valueOf(unread.getMessage()));
    }
  }

  public static DataText read(InputStream in, String name, @Nullable Charset encoding) {
    try {
      return new DataText(Decoding.bytes(in, name), name, encoding);
    } catch (BadFile unread) {
      throw new UsageException(String.valueOf(unread.getMessage()));
    }
  }

  private static String head(byte[] bytes) {
    return new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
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
