package org.lfis.model.internal.io.quadratic;

import com.google.common.base.Ascii;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lfis.model.internal.io.contents.Contents;
import org.lfis.model.internal.io.contents.Hints;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.contents.Remarks;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Limits;
import org.lfis.model.internal.io.text.Rows;
import org.lfis.model.internal.io.text.Source;
import org.lfis.model.io.Format;

/**
 * Reads Matrix Market's coordinate and array files, which mean what the same matrix does as CSV.
 */
public final class MatrixMarketReader {
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)%%?MatrixMarket\\W+matrix\\W+(coordinate|array)\\W+([\\w-]+)\\W+([\\w-]+)");

  private final Source source;
  private final Remarks remarks;
  private final Rows rows;
  private String banner = "";
  private int size;
  private boolean symmetric;

  private MatrixMarketReader(Source source) {
    this.source = source;
    remarks = new Remarks(source);
    rows = new Rows(source).onComment(this::readComment);
  }

  public static boolean isBanner(String comment) {
    return comment.startsWith("%") && Ascii.toLowerCase(comment).contains("%matrixmarket");
  }

  public static Contents read(Source source, Hints options) throws BadFile {
    MatrixMarketReader reader = new MatrixMarketReader(source);
    return reader.toFile(reader.readEntries(), options);
  }

  private void readComment(String comment, int line) throws BadFile {
    banner = banner.isEmpty() && isBanner(comment) ? Ascii.toLowerCase(comment) : banner;
    remarks.read(comment, line);
  }

  private Terms readEntries() throws BadFile {
    boolean more = rows.nextAfterTitles();
    Matcher kind = BANNER.matcher(banner);
    if (!kind.lookingAt()) {
      throw source.error(1, "expected '%%MatrixMarket matrix coordinate|array FIELD SYMMETRY'");
    }
    if (!kind.group(2).matches("real|double|(unsigned-)?integer|pattern")
        || !kind.group(3).matches("general|symmetric")) {
      throw source.error(
          1, "only real, integer and pattern matrices, general or symmetric, are read");
    }
    boolean array = kind.group(1).equals("array");
    symmetric = kind.group(3).equals("symmetric");
    if (!more || rows.size() != (array ? 2 : 3)) {
      throw rows.error(
          "expected the numbers of rows" + (array ? " and columns" : ", columns and entries"));
    }
    int header = rows.line();
    size = rows.integer(0, "the row count", 0, Limits.VARIABLES);
    if (rows.integer(1, "the column count", 0, Integer.MAX_VALUE) != size) {
      throw rows.error("a coupling matrix is square, but this is " + size + " by " + rows.field(1));
    }
    source.requireVariables(header, size);
    long cells = symmetric ? size * (size + 1L) / 2 : (long) size * size;
    long declared = array ? cells : rows.integer(2, "the entry count", 0, Integer.MAX_VALUE);
    Terms entries = array ? readColumns() : readCoordinates(kind.group(2).equals("pattern"));
    if (entries.size() != declared) {
      throw source.error(
          header,
          "the header declares " + declared + " entries, but the file has " + entries.size());
    }
    return entries;
  }

  private Terms readColumns() throws BadFile {
    Terms entries = new Terms(source);
    for (int row = 0, column = 0; rows.next(); ) {
      for (int cell = 0; cell < rows.size(); cell++) {
        entries.add(row, column, rows.coefficient(cell), rows.line());
        if (++row == size) {
          column++;
          row = symmetric ? column : 0;
        }
      }
    }
    return entries;
  }

  private Terms readCoordinates(boolean pattern) throws BadFile {
    Terms entries = new Terms(source);
    while (rows.next()) {
      if (!pattern) {
        entries.addRow(rows, 1, size);
      } else if (rows.size() == 2) {
        entries.add(
            rows.integer(0, "an index", 1, size) - 1,
            rows.integer(1, "an index", 1, size) - 1,
            1,
            rows.line());
      } else {
        throw rows.error("a pattern's entry is two indices, not " + rows.quoted());
      }
    }
    return entries;
  }

  /** Repeated entries add, as in SciPy. */
  private Contents toFile(Terms entries, Hints options) throws BadFile {
    Triangles triangles = new Triangles(source, options);
    int[] order = entries.byPair(size);
    for (int at = 0; at < order.length; ) {
      int term = order[at];
      double[] sums = new double[2];
      boolean[] listed = new boolean[2];
      for (; at < order.length && entries.pair(order[at]) == entries.pair(term); at++) {
        int side = entries.first(order[at]) < entries.second(order[at]) ? 1 : 0;
        sums[side] += entries.weight(order[at]);
        listed[side] = true;
      }
      if (symmetric && listed[0] && listed[1]) {
        throw source.error(
            entries.line(order[at - 1]),
            "a symmetric matrix lists one triangle, but this entry's mirror image is listed too");
      }
      int row = Math.max(entries.first(term), entries.second(term));
      int column = Math.min(entries.first(term), entries.second(term));
      if (symmetric || row == column) {
        Arrays.fill(sums, sums[0] + sums[1]);
      }
      triangles.add(row, column, sums[0], sums[1], entries.line(term));
    }
    return triangles.toFile(Format.MTX, Names.counted(size, 0), remarks);
  }
}
