package org.lfis.app.internal.output;

import com.google.common.base.Strings;
import java.util.List;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;

/** A line for each model and β of a batch, in columns that are fixed before the first is known. */
public final class BatchText {
  private static final int BETA_WIDTH = 6;
  private static final int HEADLINE_WIDTH = 24;
  private static final int STATUS_WIDTH = 11;

  private final String heading;
  private final int fileWidth;
  private final Question question;

  public BatchText(Question question, List<Member> members) {
    heading = members.get(0).key();
    this.question = question;
    fileWidth =
        Math.max(
            heading.length(),
            members.stream().mapToInt(member -> member.toString().length()).max().orElse(0));
  }

  public String header() {
    return line(
        heading, "beta", question == Question.OPTIMIZE ? "objective" : "ln Z", "status", "method");
  }

  public String lines(BatchEntry entry) {
    StringBuilder text = new StringBuilder();
    for (BatchRow row : entry.rows()) {
      text.append(
          line(
              entry.name(),
              Numbers.significant(row.beta(), BETA_WIDTH),
              row.headline(),
              row.status().toString(),
              row.method()));
    }
    if (entry.rows().isEmpty()) {
      text.append(
          cell(entry.name(), fileWidth)
              + "error: "
              + TextTable.printable(String.join(" ", entry.remarks()))
              + "\n");
    }
    return text.toString();
  }

  private String line(String file, String beta, String headline, String status, String method) {
    return cell(file, fileWidth)
        + (question == Question.OPTIMIZE ? "" : cell(beta, BETA_WIDTH))
        + cell(headline, HEADLINE_WIDTH)
        + cell(status, STATUS_WIDTH)
        + method
        + "\n";
  }

  private static String cell(String text, int width) {
    return Strings.padEnd(TextTable.printable(text), width, ' ') + "  ";
  }
}
