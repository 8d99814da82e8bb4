package org.lfis.app.internal.report;

import static org.lfis.app.internal.report.ReportPage.escape;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import org.lfis.app.internal.text.Numbers;

/** A section of a page with a bar for each item, cut in proportion to its shares. */
final class Bars {
  private static final int MOST = 1000;
  private static final double LEAST_SHOWN = 0.001;
  private static final double LEAST_LABELLED = 0.3;

  /** The names and the shares go together. */
  record Bar(String label, List<String> names, double[] shares) {}

  private Bars() {}

  static void write(Writer out, String title, int count, String noun, IntFunction<Bar> bars)
      throws IOException {
    if (count == 0) {
      return;
    }
    String cut = count > MOST ? " of the first " + MOST + " " + noun : "";
    out.write("<h2>" + title + cut + "</h2>\n<div class='marginals'>\n");
    for (int at = 0; at < Math.min(count, MOST); at++) {
      write(out, bars.apply(at));
    }
    out.write("</div>\n");
  }

  private static void write(Writer out, Bar bar) throws IOException {
    out.write("<div><span>" + escape(bar.label()) + "</span><span class='bar'>");
    for (int value = 0; value < bar.shares().length; value++) {
      double share = bar.shares()[value];
      String label = escape(bar.names().get(value) + ": " + Numbers.fixed(share, 2));
      if (share >= LEAST_SHOWN) {
        out.write(
            "<span class='"
                + shade(value)
                + "' style='width:"
                + Numbers.fixed(100 * share, 1)
                + "%' title='"
                + label
                + "'>");
        out.write((share >= LEAST_LABELLED ? label : "") + "</span>");
      }
    }
    out.write("</span></div>\n");
  }

  /** The class that gives a value its colour. */
  static String shade(int value) {
    return "v" + value % Chart.COLOURS.size();
  }

  /** Pale forms of the charts' colours, as CSS. */
  static String shades() {
    StringBuilder css = new StringBuilder();
    for (int value = 0; value < Chart.COLOURS.size(); value++) {
      css.append("." + shade(value) + "{background:" + Chart.COLOURS.get(value) + "48}");
    }
    return css.toString();
  }
}
