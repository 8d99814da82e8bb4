package org.lfis.app.internal.paper;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.lfis.app.internal.report.Chart;

/**
 * What an experiment shows.
 *
 * @param text a table, or an SVG figure
 * @param rows its numbers, unrounded, under their JSON keys
 */
public record Exhibit(String text, List<Map<String, Object>> rows) {
  /** The points of a figure's series, as rows. */
  static List<Map<String, Object>> rows(
      String series, String x, String y, List<Chart.Point> points) {
    return points.stream()
        .<Map<String, Object>>map(
            point -> ImmutableMap.of("series", series, x, point.x(), y, point.y()))
        .toList();
  }
}
