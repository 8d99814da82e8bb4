package org.lfis.model.internal.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file's text, unzipped and as UTF-8 with line feeds, and the remarks made about it. */
public final class Source {
  private static final String FENCE = "```";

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
    return of(Decoding.bytes(path), path.toString());
  }

  public static Source load(InputStream in, String name) throws BadFile {
    return of(Decoding.bytes(in, name), name);
  }

  private static Source of(byte[] bytes, String name) throws BadFile {
    Foreign.refuseBinary(name, bytes);
    Source source = new Source(name, asUtf8(bytes));
    source.normalise();
    source.blankFence();
    return source;
  }

  private static byte[] asUtf8(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
    if (head.startsWith("\357\273\277")) {
      return Arrays.copyOfRange(bytes, 3, bytes.length);
    }
    Charset charset = Decoding.charset(bytes);
    return charset.equals(UTF_8)
        ? bytes
        : CharMatcher.is('\uFEFF').trimLeadingFrom(new String(bytes, charset)).getBytes(UTF_8);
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

  public String name() {
    return name;
  }

  public byte[] text() {
    return text;
  }

  /** The text without the no-break spaces and typographic minus signs of a pasted page. */
  public byte[] textWithPlainSigns() {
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

  /** In lower case, and before any .gz; empty if the name has none. */
  public String extension() {
    String plain = Ascii.toLowerCase(name).replaceFirst("\\.gz$", "");
    return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
  }

  public BadFile error(String cause) {
    return new BadFile(name + ": " + cause);
  }

  public BadFile error(int line, String cause) {
    return new BadFile(name + ":" + Math.max(1, line) + ": " + cause);
  }

  public void warn(String remark) {
    warnings.add(printable(name + ": " + remark + "."));
  }

  public void warn(int line, String remark) {
    warnings.add(printable(name + ":" + line + ": " + remark + "."));
  }

  public List<String> warnings() {
    return new ArrayList<>(warnings);
  }

  /** The name itself, once it is known not to come from a legacy code page. */
  public String checkedName(String word, int line) throws BadFile {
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

  public void requireVariables(int line, int variables) throws BadFile {
    requireHeap(line, (long) Limits.BYTES_PER_VARIABLE * variables, variables + " variables");
  }

  /** Refuses a declared size before anything is allocated for it. */
  public void requireHeap(int line, long bytes, String what) throws BadFile {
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
}
