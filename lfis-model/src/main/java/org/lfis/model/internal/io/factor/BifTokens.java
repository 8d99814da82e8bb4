package org.lfis.model.internal.io.factor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Source;

/** Splits BIF into punctuation and words. A word may hold any other character, as {@code >=7.5}. */
public final class BifTokens {
  private static final String PUNCTUATION = "{}()[],;|";
  private static final Pattern BLOCK =
      Pattern.compile("(?i)(network|variable)\\b[^{\\n]*+\\s*+\\{");
  private static final int LOOK_AHEAD = 1000;

  private final Source source;
  private final byte[] text;
  private int at;
  private int line = 1;

  public BifTokens(Source source) {
    this.source = source;
    text = source.textWithPlainSigns();
  }

  boolean hasNext() {
    while (at < text.length) {
      if (startsWith("//") || text[at] == '#' || text[at] == '%') {
        skipPast("\n");
      } else if (startsWith("/*")) {
        skipPast("*/");
      } else if (isBlank(text[at])) {
        step();
      } else {
        return true;
      }
    }
    return false;
  }

  private static boolean isBlank(byte b) {
    return b >= 0 && b <= ' ';
  }

  private String decode(int from, int to) {
    return new String(text, from, to - from, UTF_8);
  }

  private void step() {
    line += text[at++] == '\n' && at < text.length ? 1 : 0;
  }

  private boolean startsWith(String mark) {
    for (int k = 0; k < mark.length(); k++) {
      if (at + k >= text.length || text[at + k] != mark.charAt(k)) {
        return false;
      }
    }
    return true;
  }

  /** Skips to just after a mark, or to the end of the file. */
  void skipPast(String mark) {
    while (at < text.length && !startsWith(mark)) {
      step();
    }
    for (int k = 0; k < mark.length() && at < text.length; k++) {
      step();
    }
  }

  /** Skips a property's free text, in which a quoted semicolon ends nothing. */
  void skipProperty() {
    boolean quoted = false;
    while (at < text.length && (quoted || text[at] != ';')) {
      quoted = text[at] != '\n' && quoted != (text[at] == '"');
      step();
    }
    skipPast(";");
  }

  /** Whether one of the first lines opens a network or variable block. */
  public static boolean opensBlock(Source source) {
    BifTokens tokens = new BifTokens(source);
    for (int line = 0; line <= Limits.TITLE_LINES && tokens.hasNext(); line++) {
      if (tokens.atBlock()) {
        return true;
      }
      tokens.skipPast("\n");
    }
    return false;
  }

  private boolean atBlock() {
    return BLOCK.matcher(decode(at, Math.min(at + LOOK_AHEAD, text.length))).lookingAt();
  }

  public boolean accept(char mark) {
    boolean found = hasNext() && text[at] == mark;
    at += found ? 1 : 0;
    return found;
  }

  void expect(char mark) throws BadFile {
    if (!accept(mark)) {
      throw unexpected("'" + mark + "'");
    }
  }

  private boolean atWord() {
    return hasNext() && PUNCTUATION.indexOf(text[at]) < 0;
  }

  String word(String what) throws BadFile {
    if (!atWord()) {
      throw unexpected(what);
    }
    int start = at;
    String word;
    if (text[at] == '"') {
      at++;
      skipPast("\"");
      word = decode(start + 1, Math.max(start + 1, at - 1));
    } else {
      while (at < text.length
          && !isBlank(text[at])
          && PUNCTUATION.indexOf(text[at]) < 0
          && !startsWith("//")) {
        at++;
      }
      word = decode(start, at);
    }
    return source.checkedName(word, line);
  }

  /** The words up to a closing mark, parted by commas or blanks. */
  List<String> words(String what, char closing) throws BadFile {
    List<String> words = new ArrayList<>();
    while (!accept(closing)) {
      words.add(word(what + " or '" + closing + "'"));
      accept(',');
    }
    return words;
  }

  /**
   * The text before one of some marks, without comments and with one blank for each run of them.
   */
  String textBefore(String marks) throws BadFile {
    ByteArrayOutputStream phrase = new ByteArrayOutputStream();
    boolean quoted = false;
    boolean blank = true;
    while (at < text.length && (quoted || marks.indexOf(text[at]) < 0)) {
      if (!quoted
          && (startsWith("//")
              || startsWith("/*")
              || (blank && (startsWith("# ") || startsWith("% "))))) {
        skipPast(startsWith("/*") ? "*/" : "\n");
        phrase.write(' ');
        blank = true;
      } else {
        quoted = text[at] != '\n' && quoted != (text[at] == '"');
        blank = isBlank(text[at]);
        phrase.write(text[at]);
        step();
      }
    }
    return source.checkedName(
        CharMatcher.whitespace().trimAndCollapseFrom(phrase.toString(UTF_8), ' '), line);
  }

  private BadFile unexpected(String what) {
    return error(
        hasNext()
            ? "expected "
                + what
                + ", not "
                + Source.quote(decode(at, Math.min(at + 20, text.length)))
            : "the file ends where " + what + " should be");
  }

  int line() {
    return line;
  }

  public BadFile error(String cause) {
    return source.error(line, cause);
  }
}
