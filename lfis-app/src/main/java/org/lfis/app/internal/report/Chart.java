package org.lfis.app.internal.report;

import com.google.common.collect.Lists;
import com.google.common.xml.XmlEscapers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.app.internal.text.Numbers;

/** A plot as SVG. Points that are not finite are left out. */
public final class Chart {
  static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#999933",
          "#882255", "#555555");
  private static final int WIDEST_LEGEND = 170;
  private static final int MOST_CATEGORY_LABELS = 16;
  private static final int LEFT = 96;
  private static final int RIGHT = 520;
  private static final int TOP = 56;
  private static final int BOTTOM = 290;

  public enum Mark {
    LINE,
    DOTS,
    /** Many small dots, through which others show. */
    CLOUD,
    BARS,
    BAND
  }

  /** Dots have an error bar, and a band a width, that reaches {@code margin} up and down. */
  public record Point(double x, double y, double margin) {
    public Point(double x, double y) {
      this(x, y, 0);
    }
  }

  private record Series(String name, List<Point> points, Mark mark, String colour) {}

  private record Axis(double low, double high, double step) {
    static Axis around(DoubleStream values) {
      DoubleSummaryStatistics range = values.summaryStatistics();
      double rough =
          Math.max(range.getMax() - range.getMin(), 1e-6 * (1 + Math.abs(range.getMax()))) / 5;
      double power = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
      double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
      double low = Math.floor(range.getMin() / step) * step;
      return new Axis(low, Math.max(low + step, Math.ceil(range.getMax() / step) * step), step);
    }

    double[] ticks() {
      return IntStream.rangeClosed(0, (int) Math.rint((high - low) / step))
          .mapToDouble(tick -> low + tick * step)
          .toArray();
    }

    double place(double value, int from, int to) {
      return from + (value - low) / (high - low) * (to - from);
    }

    String label(double value) {
      return step >= 1e6 && high < 100 * step && low >= 0
          ? Numbers.fixed(value / 1e6, 0) + "M"
          : Numbers.fixed(value + 0.0, Math.max(0, (int) -Math.floor(StrictMath.log10(step))));
    }
  }

  private final String title;
  private final String xLabel;
  private final List<String> categories;
  private final List<Series> series = new ArrayList<>();
  private boolean wholeYTicks;

  public Chart(String title, String xLabel) {
    this(title, xLabel, List.of());
  }

  /** A chart whose x is an index into some names. */
  Chart(String title, List<String> categories) {
    this(title, "", categories);
  }

  Chart(String title, String xLabel, List<String> categories) {
    this.title = title;
    this.xLabel = xLabel;
    this.categories = categories;
  }

  public Chart add(String name, List<Point> points, Mark mark) {
    return add(name, points, mark, series.size());
  }

  Chart add(String name, List<Point> points, Mark mark, int colour) {
    List<Point> finite =
        points.stream().filter(p -> Double.isFinite(p.x() + p.y() + p.margin())).toList();
    if (!finite.isEmpty()) {
      series.add(
          new Series(
              name,
              finite,
              mark == Mark.LINE && finite.size() == 1 ? Mark.DOTS : mark,
              COLOURS.get(colour % COLOURS.size())));
    }
    return this;
  }

  /** For a y that counts something. */
  Chart withWholeYTicks() {
    wholeYTicks = true;
    return this;
  }

  boolean isEmpty() {
    return series.isEmpty();
  }

  private Stream<Point> points() {
    return series.stream().flatMap(one -> one.points().stream());
  }

  public String svg() {
    Axis x =
        categories.isEmpty()
            ? Axis.around(points().mapToDouble(Point::x))
            : new Axis(-0.5, categories.size() - 0.5, 1);
    DoubleStream base =
        series.stream().filter(one -> one.mark() == Mark.BARS).mapToDouble(one -> 0);
    Axis y =
        Axis.around(
            DoubleStream.concat(
                base,
                points()
                    .flatMapToDouble(
                        p -> DoubleStream.of(p.y() - p.margin(), p.y() + p.margin()))));
    if (wholeYTicks && y.step() < 1) {
      y = new Axis(Math.floor(y.low()), Math.ceil(y.high()), 1);
    }
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 550 340' font-family='sans-serif'"
                + " font-size='14'>\n<rect width='550' height='340' fill='white'/>\n");
    svg.append(text(308, 20, "middle", "black", title))
        .append(text(308, 332, "middle", "#444", xLabel));
    for (double tick : y.ticks()) {
      double at = y.place(tick, BOTTOM, TOP);
      svg.append(path("#ddd", 1, "butt", pair(LEFT, at) + "H" + RIGHT))
          .append(text(LEFT - 12, at + 4, "end", "#444", y.label(tick)));
    }
    for (double tick : categories.isEmpty() ? x.ticks() : new double[0]) {
      svg.append(text(x.place(tick, LEFT, RIGHT), BOTTOM + 20, "middle", "#444", x.label(tick)));
    }
    for (int i = 0;
        i < categories.size();
        i += 1 + (categories.size() - 1) / MOST_CATEGORY_LABELS) {
      svg.append(text(x.place(i, LEFT, RIGHT), BOTTOM + 20, "middle", "#444", categories.get(i)));
    }
    long named = series.stream().filter(one -> !one.name().isEmpty()).count();
    int spacing = named <= 3 ? WIDEST_LEGEND : (RIGHT - LEFT) / (int) named;
    int legends = 0;
    for (Series one : series) {
      svg.append(marks(one, x, y));
      if (!one.name().isEmpty()) {
        svg.append(text(LEFT + spacing * legends++, 42, "start", one.colour(), one.name()));
      }
    }
    return svg.append("</svg>\n").toString();
  }

  private String marks(Series one, Axis x, Axis y) {
    BiFunction<Point, Double, String> at =
        (p, height) -> pair(x.place(p.x(), LEFT, RIGHT), y.place(height, BOTTOM, TOP));
    BiFunction<String, Function<Point, String>, String> each =
        (joint, piece) -> one.points().stream().map(piece).collect(Collectors.joining(joint));
    return switch (one.mark()) {
      case LINE -> path(one.colour(), 1.5, "round", each.apply("L", p -> at.apply(p, p.y())));
      case DOTS ->
          path(one.colour(), 7, "round", each.apply("M", p -> at.apply(p, p.y()) + "h0"))
              + path(
                  one.colour(),
                  1.5,
                  "butt",
                  each.apply(
                      "M",
                      p ->
                          at.apply(p, p.y() - p.margin()) + "L" + at.apply(p, p.y() + p.margin())));
      case CLOUD ->
          path(one.colour() + "b0", 6, "round", each.apply("M", p -> at.apply(p, p.y()) + "h0"));
      case BAND ->
          "<path fill='"
              + one.colour()
              + "' fill-opacity='0.2' d='M"
              + each.apply("L", p -> at.apply(p, p.y() + p.margin()))
              + "L"
              + Lists.reverse(one.points()).stream()
                  .map(p -> at.apply(p, p.y() - p.margin()))
                  .collect(Collectors.joining("L"))
              + "Z'/>\n";
      case BARS ->
          path(
              one.colour(),
              categories.isEmpty() ? 9 : Math.min(28, 0.8 * (RIGHT - LEFT) / categories.size()),
              "butt",
              each.apply("M", p -> at.apply(p, 0.0) + "L" + at.apply(p, p.y())));
    };
  }

  private static String path(String colour, double width, String cap, String steps) {
    return "<path fill='none' stroke='"
        + colour
        + "' stroke-width='"
        + width
        + "' stroke-linecap='"
        + cap
        + "' d='M"
        + steps
        + "'/>\n";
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
