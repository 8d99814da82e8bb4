package org.lfis.app;

import com.google.common.xml.XmlEscapers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.lfis.app.output.Numbers;

/** A plot of lines or dots, as SVG. Points that are not finite are left out. */
final class Chart {
  private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73");
  private static final int LEFT = 96;
  private static final int RIGHT = 520;
  private static final int TOP = 56;
  private static final int BOTTOM = 290;

  record Point(double x, double y) {}

  private record Series(String name, List<Point> points, boolean joined) {}

  private record Axis(double low, double high, double step) {
    double share(double value) {
      return (value - low) / (high - low);
    }

    String label(double value) {
      return Numbers.fixed(value + 0.0, Math.max(0, (int) -Math.floor(StrictMath.log10(step))));
    }
  }

  private final String title;
  private final String xLabel;
  private final List<Series> series = new ArrayList<>();

  Chart(String title, String xLabel) {
    this.title = title;
    this.xLabel = xLabel;
  }

  Chart add(String name, List<Point> points, boolean joined) {
    series.add(
        new Series(
            name, points.stream().filter(p -> Double.isFinite(p.x() + p.y())).toList(), joined));
    return this;
  }

  boolean isEmpty() {
    return series.stream().allMatch(one -> one.points().isEmpty());
  }

  private Axis axis(ToDoubleFunction<Point> coordinate) {
    DoubleSummaryStatistics range =
        series.stream()
            .flatMap(one -> one.points().stream())
            .mapToDouble(coordinate)
            .summaryStatistics();
    double rough =
        Math.max(range.getMax() - range.getMin(), 1e-6 * (1 + Math.abs(range.getMax()))) / 5;
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
    double low = Math.floor(range.getMin() / step) * step;
    return new Axis(low, Math.max(low + step, Math.ceil(range.getMax() / step) * step), step);
  }

  String svg() {
    Axis x = axis(Point::x);
    Axis y = axis(Point::y);
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 550 340' font-family='sans-serif'"
                + " font-size='13'>\n"
                + "<rect width='550' height='340' fill='white'/>\n");
    svg.append(text(275, 20, "middle", "black", title))
        .append(text(308, 330, "middle", "#444", xLabel));
    for (int tick = 0; y.low() + (tick - 0.5) * y.step() < y.high(); tick++) {
      double value = y.low() + tick * y.step();
      double at = BOTTOM - y.share(value) * (BOTTOM - TOP);
      svg.append("<path stroke='#ddd' d='M" + pair(LEFT, at) + "H" + RIGHT + "'/>\n")
          .append(text(LEFT - 8, at + 4, "end", "#444", y.label(value)));
    }
    for (int tick = 0; x.low() + (tick - 0.5) * x.step() < x.high(); tick++) {
      double value = x.low() + tick * x.step();
      svg.append(
          text(
              LEFT + x.share(value) * (RIGHT - LEFT),
              BOTTOM + 18,
              "middle",
              "#444",
              x.label(value)));
    }
    for (int index = 0; index < series.size(); index++) {
      Series one = series.get(index);
      String colour = COLOURS.get(index % COLOURS.size());
      String path =
          one.points().stream()
              .map(
                  p ->
                      pair(
                              LEFT + x.share(p.x()) * (RIGHT - LEFT),
                              BOTTOM - y.share(p.y()) * (BOTTOM - TOP))
                          + "h0")
              .collect(Collectors.joining(one.joined() ? "L" : "M"));
      svg.append(
          "<path fill='none' stroke-linecap='round' stroke='"
              + colour
              + "' stroke-width='"
              + (one.joined() ? 1.5 : 6)
              + "' d='M"
              + path
              + "'/>\n");
      svg.append(text(LEFT + 150 * index, 42, "start", colour, one.name()));
    }
    return svg.append("</svg>\n").toString();
  }

  private static String pair(double x, double y) {
    return Numbers.fixed(x, 1) + " " + Numbers.fixed(y, 1);
  }

  private static String text(double x, double y, String anchor, String colour, String words) {
    return "<text transform='translate("
        + pair(x, y)
        + ")' text-anchor='"
        + anchor
        + "' fill='"
        + colour
        + "'>"
        + XmlEscapers.xmlContentEscaper().escape(words)
        + "</text>\n";
  }
}
