package org.lfis.app.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lfis.app.internal.output.BatchRow.Quantity;
import org.lfis.app.internal.output.BatchSummary;
import org.lfis.app.internal.output.BatchSummary.Spread;
import org.lfis.app.internal.report.Chart.Mark;
import org.lfis.app.internal.report.Chart.Point;

/** One HTML page of a batch: curves with their spread over the models or, at one β, histograms. */
public final class BatchPage {
  private static final int BINS = 24;

  private BatchPage() {}

  public static void write(Writer out, Origin origin, BatchSummary summary) throws IOException {
    ReportPage.writeHead(out, origin);
    out.write("<h1>" + summary.headline() + "</h1>\n");
    ReportPage.writeWarnings(out, summary.warnings());
    out.write(
        "<p>The spread is the standard deviation over the "
            + summary.members()
            + ". The error of a mean is the spread"
            + " over the square root of their number.</p>\n<div class='charts'>\n");
    for (Map.Entry<Quantity, List<Spread>> quantity : summary.spreads().entrySet()) {
      String name = quantity.getKey().toString();
      List<Spread> spreads = quantity.getValue();
      out.write(
          (spreads.size() > 1
                  ? curve(name + " over the " + summary.members(), spreads)
                  : histogram(name, summary.members(), spreads.get(0)))
              .svg());
    }
    out.write("</div>\n<pre>" + ReportPage.escape(summary.table()) + "</pre>\n</html>\n");
  }

  private static Chart curve(String title, List<Spread> spreads) {
    return new Chart(title, "β")
        .add(
            "spread",
            spreads.stream().map(at -> new Point(at.beta(), at.mean(), at.deviation())).toList(),
            Mark.BAND,
            0)
        .add(
            "mean and its error",
            spreads.stream().map(at -> new Point(at.beta(), at.mean(), at.errorOfMean())).toList(),
            Mark.DOTS,
            1);
  }

  private static Chart histogram(String name, String members, Spread spread) {
    DoubleSummaryStatistics range = Arrays.stream(spread.values()).summaryStatistics();
    double width = (range.getMax() - range.getMin()) / (BINS - 1);
    int[] counts = new int[BINS];
    for (double value : spread.values()) {
      counts[width == 0 ? 0 : (int) Math.rint((value - range.getMin()) / width)]++;
    }
    List<Point> bars =
        IntStream.range(0, BINS)
            .filter(bin -> counts[bin] > 0)
            .mapToObj(bin -> new Point(range.getMin() + bin * width, counts[bin]))
            .toList();
    return new Chart("The " + members + " by their " + name, name)
        .withWholeYTicks()
        .add("", bars, Mark.BARS);
  }
}
