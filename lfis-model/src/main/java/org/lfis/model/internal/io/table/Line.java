package org.lfis.model.internal.io.table;

import java.util.List;
import org.lfis.model.internal.io.contents.Names;
import org.lfis.model.internal.io.text.Numbers;

/**
 * One line of a table.
 *
 * @param paddedSize the number of cells with the empty ones at the end
 */
public record Line(int number, List<String> cells, int paddedSize, String quoted) {
  public int size() {
    return cells.size();
  }

  /** Empty beyond the line's end. */
  public String cell(int at) {
    return at >= 0 && at < size() ? cells.get(at) : "";
  }

  /** NaN if the cell is no number. */
  public double value(int at) {
    return Numbers.parse(cell(at));
  }

  /** Whether the cell is a number, or stands where one is missing. */
  public boolean isNumeric(int at) {
    return !Double.isNaN(value(at)) || Numbers.isPlaceholder(cell(at));
  }

  public boolean isWord(int at) {
    return !cell(at).isEmpty() && !isNumeric(at);
  }

  public boolean endsWithNumber() {
    return isNumeric(size() - 1);
  }

  /** Whether a cell is this name, spelt {@link Names#loosely}. */
  public boolean names(String name) {
    return !name.isEmpty()
        && cells.stream().map(Names::loosely).anyMatch(Names.loosely(name)::equals);
  }
}
