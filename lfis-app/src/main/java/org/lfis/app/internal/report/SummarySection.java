package org.lfis.app.internal.report;

import static org.lfis.app.internal.report.ReportPage.escape;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.lfis.app.internal.output.Answer;
import org.lfis.app.internal.output.Clusters;
import org.lfis.app.internal.output.Predictors;
import org.lfis.app.internal.output.Summary;
import org.lfis.app.internal.output.Topics;
import org.lfis.app.internal.report.Bars.Bar;
import org.lfis.app.internal.report.Chart.Mark;
import org.lfis.app.internal.report.Chart.Point;
import org.lfis.app.internal.text.Numbers;
import org.lfis.model.data.MixtureSummary;
import org.lfis.model.internal.math.Draws;

/** The part of a page that shows what a model says about its data. */
final class SummarySection {
  private static final int MOST_PLOTTED_COLUMNS = 4;
  private static final int MOST_PLOTTED_ROWS = 2000;
  private static final int MOST_PREDICTORS = 200;

  private SummarySection() {}

  /** Writes nothing for an answer without a summary. */
  static void write(Writer out, Answer answer) throws IOException {
    if (answer.summary().isEmpty()) {
      return;
    }
    Summary summary = answer.summary().get();
    if (summary instanceof Clusters clusters) {
      write(out, clusters);
    } else if (summary instanceof Topics topics) {
      write(out, topics);
    } else {
      write(out, (Predictors) summary);
    }
    out.write("<p>" + answer.basis(summary) + ".</p>\n");
  }

  private static void write(Writer out, Clusters clusters) throws IOException {
    out.write("<h2>The data, coloured by component</h2>\n");
    int[] rows = plottedRows(clusters.rows());
    if (rows.length < clusters.rows()) {
      out.write("<p>A sample of " + rows.length + " of the " + clusters.rows() + " rows.</p>\n");
    }
    ReportPage.writeCharts(out, scatters(clusters, rows));
    out.write("<pre>" + escape(clusters.components()) + "</pre>\n");
  }

  /** Chosen by a hash, since every tenth row may follow a pattern in the file. */
  private static int[] plottedRows(int rows) {
    return IntStream.range(0, rows)
        .filter(row -> Math.floorMod(Draws.mix(row), rows) < MOST_PLOTTED_ROWS)
        .toArray();
  }

  /**
   * Each pair of the columns that separate the components best; for one column, a strip for each.
   */
  private static List<Chart> scatters(Clusters clusters, int[] rows) {
    List<String> names = clusters.data().columns();
    if (names.size() == 1) {
      Chart strips = new Chart("Component against " + names.get(0), names.get(0));
      return List.of(
          coloured(
              strips.withWholeYTicks(),
              clusters,
              rows,
              row -> new Point(clusters.data().value(row, 0), clusters.fit().component(row))));
    }
    double[] separations = separations(clusters.fit(), names.size());
    List<Integer> columns =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -separations[column]))
            .limit(MOST_PLOTTED_COLUMNS)
            .sorted()
            .toList();
    List<Chart> charts = new ArrayList<>();
    for (int x : columns) {
      for (int y : columns.subList(columns.indexOf(x) + 1, columns.size())) {
        charts.add(
            coloured(
                new Chart(names.get(y) + " against " + names.get(x), names.get(x)),
                clusters,
                rows,
                row -> new Point(clusters.data().value(row, x), clusters.data().value(row, y))));
      }
    }
    return charts;
  }

  /** Each column's variance between the components over that within them. */
  private static double[] separations(MixtureSummary fit, int columns) {
    double[] centre = new double[columns];
    double[] between = new double[columns];
    double[] within = new double[columns];
    double seen = 0;
    for (int component = 0; component < fit.components(); component++) {
      double weight = fit.weight(component);
      double[] mean = fit.mean(component);
      double[][] covariance = fit.covariance(component);
      seen += weight;
      for (int column = 0; column < columns; column++) {
        double gap = mean[column] - centre[column];
        centre[column] += weight / seen * gap;
        between[column] += weight * gap * (mean[column] - centre[column]);
        within[column] += weight * covariance[column][column];
      }
    }
    return IntStream.range(0, columns).mapToDouble(at -> between[at] / within[at]).toArray();
  }

  private static Chart coloured(
      Chart chart, Clusters clusters, int[] rows, IntFunction<Point> point) {
    List<List<Point>> members = new ArrayList<>();
    IntStream.range(0, clusters.fit().components())
        .forEach(unused -> members.add(new ArrayList<>()));
    IntStream.of(rows)
        .forEach(row -> members.get(clusters.fit().component(row)).add(point.apply(row)));
    for (int component = 0; component < members.size(); component++) {
      String name = component < Chart.COLOURS.size() ? "● " + component : "";
      chart.add(name, members.get(component), Mark.CLOUD, component);
    }
    return chart;
  }

  private static void write(Writer out, Topics topics) throws IOException {
    int count = topics.fit().topics();
    out.write("<h2>Topics</h2>\n<table><tr><th>topic<th>weight<th>top words\n");
    for (int topic = 0; topic < count; topic++) {
      out.write(
          "<tr><td class='"
              + Bars.shade(topic)
              + "'>"
              + topic
              + "<td>"
              + Numbers.fixed(topics.fit().weight(topic), 3)
              + "<td>"
              + escape(topics.phrase(topic))
              + "\n");
    }
    out.write("</table>\n");
    List<String> names = IntStream.range(0, count).mapToObj(Integer::toString).toList();
    Bars.write(
        out,
        "Shares",
        topics.data().documents(),
        "documents",
        document -> new Bar("line " + (document + 1), names, topics.fit().shares(document)));
  }

  private static void write(Writer out, Predictors predictors) throws IOException {
    List<Integer> ranked = predictors.ranked();
    String cut = ranked.size() > MOST_PREDICTORS ? "The likeliest " + MOST_PREDICTORS + " p" : "P";
    out.write(
        "<h2>"
            + cut
            + "redictors</h2>\n<table><tr><th>predictor<th>inclusion<th><th>coefficient\n");
    for (int predictor : ranked.subList(0, Math.min(ranked.size(), MOST_PREDICTORS))) {
      double inclusion = predictors.inclusion(predictor);
      out.write(
          "<tr><td>"
              + escape(predictors.problem().label(predictor))
              + "<td>"
              + Numbers.fixed(inclusion, 3)
              + "<td><span class='bar' style='width:min(14em,25vw)'><span class='v0' style='width:"
              + Numbers.fixed(100 * inclusion, 1)
              + "%'></span></span><td>"
              + Numbers.significant(predictors.fit().coefficient(predictor), 4)
              + "\n");
    }
    out.write("</table>\n");
  }
}
