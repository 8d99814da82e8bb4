package org.lfis.model.internal.io.contents;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Numbers;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Vartype;

/** What the comments of a file state about its model: the vartype and the energy offset. */
public final class Remarks {
  private static final String GAP = "[\\s;,\"'{}()]";
  private static final String OFFSET_KEY =
      "(?:(?:objective|obj|energy|qubo|ising|constant)[ _-]?)?offset|const(?:ant)?(?:[ _]term)?";
  private static final Pattern VARTYPE =
      Pattern.compile("(?i)\\bvartype" + GAP + "*+[:=]" + GAP + "*+(?:Vartype\\.)?([\\w-]*)");

  /** An offset counts alone or among other settings, not in a sentence such as 'index offset 1'. */
  private static final Pattern OFFSET =
      Pattern.compile(
          ("(?i)(?:[#%/]++|\\s*+c\\b)~*+(?:\\w++~*+[:=]~*+[\\w.+-]++~++){0,20}?(?:"
                  + OFFSET_KEY
                  + ")\\b~*+([:=]?)~*+((?:[\\w.+-]|,(?=\\d))*+)(?:~++\\w++~*+[:=].*+|~*+)")
              .replace("~", GAP));

  private static final Pattern LIKE_OFFSET = Pattern.compile("(?i)offset|\\bconst(ant)?\\b");
  private static final Pattern OFFSET_IN_PROSE =
      Pattern.compile("(?i)offset\\W*+((is|of|was)\\W++)?[0.]*+[1-9]");
  private static final Pattern OF_INDICES =
      Pattern.compile("(?i)ind(ex|ices)|label|node|vert(ex|ices)|byte|seed|time");
  private static final Pattern DIGIT = Pattern.compile("\\d");

  private final Source source;
  private @Nullable Vartype vartype;
  private double offset;
  private boolean hasOffset;

  public Remarks(Source source) {
    this.source = source;
  }

  public static boolean statesVartype(String comment) {
    return VARTYPE.matcher(comment).find();
  }

  /** Whether a line that starts like a comment states something, and so is no row of data. */
  public static boolean isAbout(String line) {
    return Rows.isUsualComment(line) && (statesVartype(line) || isLikeOffset(line));
  }

  public void read(String comment, int line) throws BadFile {
    Matcher stated = VARTYPE.matcher(comment);
    if (stated.find()) {
      Vartype named = Hints.vartypeNamed(stated.group(1)).orElse(null);
      if (named == null || (vartype != null && named != vartype)) {
        throw source.error(line, "the vartype must be SPIN or BINARY, and only one of them");
      }
      vartype = named;
    }
    if (isLikeOffset(comment) && !readOffset(comment, line) && DIGIT.matcher(comment).find()) {
      if (OFFSET_IN_PROSE.matcher(comment).find() && !OF_INDICES.matcher(comment).find()) {
        throw source.error(
            line,
            Source.quote(comment)
                + " seems to give an energy offset; write '# offset=NUMBER', or delete it");
      }
      source.warn(
          line,
          "ignored the comment "
              + Source.quote(comment)
              + "; if it gives an energy offset, write '# offset=NUMBER'");
    }
  }

  /** The listener for a format that has no offset. */
  public static void forbidOffset(Source source, String comment, int line) throws BadFile {
    Matcher stated = OFFSET.matcher(comment);
    if (isLikeOffset(comment) && stated.matches() && Math.abs(Numbers.parse(stated.group(2))) > 0) {
      throw source.error(
          line,
          Source.quote(comment)
              + " gives an offset, which this format does not have; delete it, and add it to the answer");
    }
    if (isLikeOffset(comment) && DIGIT.matcher(comment).find()) {
      source.warn(
          line, "ignored the comment " + Source.quote(comment) + "; this format has no offset");
    }
  }

  private static boolean isLikeOffset(String comment) {
    return LIKE_OFFSET.matcher(comment).find();
  }

  private boolean readOffset(String comment, int line) throws BadFile {
    Matcher stated = OFFSET.matcher(comment);
    if (!stated.matches()) {
      return false;
    }
    double value = Numbers.parse(stated.group(2));
    if (Double.isNaN(value) && stated.group(1).isEmpty()) {
      return false;
    }
    if (hasOffset
        || !(Math.abs(value) <= Limits.COEFFICIENT)
        || Numbers.mayBeGrouped(stated.group(2))) {
      throw source.error(line, "the offset must be a finite number, ungrouped and given once");
    }
    if (Numbers.mayLoseWholeDigits(value) && Numbers.losesWholeDigits(stated.group(2))) {
      throw source.error(line, "the offset" + Limits.TOO_MANY_DIGITS);
    }
    offset = value;
    hasOffset = true;

    return true;
  }

  public @Nullable Vartype vartype() {
    return vartype;
  }

  public double offset() {
    return offset;
  }

  /** The vartype of the comments or the options, which must give one. */
  public Vartype requireVartype(Hints options) throws BadFile {
    Vartype known = vartype != null ? vartype : options.vartype();
    if (known == null) {
      throw source.error(
          "does not say whether its variables are -1, +1 or 0, 1;"
              + " pass --vartype spin or --vartype binary");
    }
    return known;
  }

  /** The words about the offset for a file's convention. */
  public String offsetNote() {
    return hasOffset ? ", offset " + Numbers.format(offset) + " from a comment" : "";
  }
}
