package org.lfis.app;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lfis.app.Chart.Point;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;
import org.lfis.parallel.Status;

/** One HTML page of a command's findings, with no script and nothing to fetch. */
final class ReportPage {
  private static final int BINS = 40;
  private static final int MOST_POINTS = 500;
  private static final String HEAD =
      """
      <!doctype html><html lang="en"><meta charset="utf-8"><title>lfis report</title>
      <meta name="viewport" content="width=device-width,initial-scale=1">
      <style>body{font:16px sans-serif;max-width:72em;margin:auto;padding:1em;color:#222}
      pre{background:#f4f5f7;padding:1em;overflow:auto;max-height:18em;white-space:pre-wrap}
      div{display:grid;gap:1em;grid-template-columns:repeat(auto-fill,minmax(min(100%,22em),1fr))}</style>
      <h1>lfis report</h1>
      """;

  private ReportPage() {}

  static void write(Writer out, Presentation findings) throws IOException {
    StringWriter text = new StringWriter();
    findings.text(text);
    out.write(HEAD);
    List<Chart> charts = List.of();
    if (findings instanceof Answer answer) {
      out.write("<p>" + plainly(answer.result().status()) + "</p>\n");
      charts = charts(answer.result());
    } else if (findings instanceof BetaCurve curve) {
      charts =
          List.of(
              overBeta("ln Z", curve, Result::logZ),
              overBeta("Mean energy", curve, Result::meanEnergy),
              overBeta("Variance of the energy", curve, Result::energyVariance));
    }
    out.write("<pre>" + HtmlEscapers.htmlEscaper().escape(text.toString()) + "</pre>\n<div>\n");
    for (Chart chart : charts) {
      out.write(chart.isEmpty() ? "" : chart.svg());
    }
    out.write("</div></html>\n");
  }

  private static String plainly(Status status) {
    return switch (status) {
      case EXACT -> "This answer is <b>exact</b>, up to rounding.";
      case CONVERGED ->
          "This run <b>converged</b>: the truth should lie within a few standard errors.";
      case UNCONVERGED ->
          "This run <b>did not converge</b>: do not trust its error bar. Read the warnings.";
      case APPROXIMATE -> "This answer is <b>approximate</b>, and has no error bar.";
    };
  }

  private static Chart overBeta(
      String title, BetaCurve curve, Function<Result, OptionalDouble> value) {
    return new Chart(title, "β")
        .add(
            "",
            curve.results().stream()
                .map(r -> new Point(Thermodynamics.beta(r), value.apply(r).orElse(Double.NaN)))
                .toList(),
            true);
  }

  private static List<Chart> charts(Result result) {
    double[] logWeights =
        result.samples().stream().mapToDouble(Sample::logWeight).sorted().toArray();
    double[][] marginals = result.marginals();
    return List.of(
        new Chart("The estimate against work", "chains, populations or rounds")
            .add(
                "",
                result.trace().stream()
                    .map(p -> new Point((double) p.work(), p.estimate()))
                    .toList(),
                true),
        new Chart("ln of the normalised weights", "rank")
            .add(
                "",
                thinned(logWeights.length)
                    .mapToObj(i -> new Point(i + 1, logWeights[logWeights.length - 1 - i]))
                    .toList(),
                true),
        new Chart("Probability of each energy bin", "energy")
            .add("", histogram(result.samples()), false),
        new Chart("Probability of each variable's last value", "place of the variable")
            .add(
                "",
                thinned(marginals.length)
                    .mapToObj(v -> new Point(v, marginals[v][marginals[v].length - 1]))
                    .toList(),
                false),
        new Chart("ln Z along the annealing path", "β")
            .add(
                "", result.path().stream().map(p -> new Point(p.beta(), p.logZ())).toList(), true));
  }

  private static IntStream thinned(int count) {
    return IntStream.iterate(0, i -> i < count, i -> i + 1 + count / MOST_POINTS);
  }

  private static List<Point> histogram(List<Sample> samples) {
    var range = samples.stream().mapToDouble(Sample::energy).summaryStatistics();
    return histogram(samples, Math.max(1e-9, (range.getMax() - range.getMin()) / BINS));
  }

  /** The samples' weight in bins centred on the multiples of a width. */
  static List<Point> histogram(List<Sample> samples, double width) {
    TreeMap<Double, Double> bins = new TreeMap<>();
    samples.forEach(
        s ->
            bins.merge(
                Math.rint(s.energy() / width) + 0.0, StrictMath.exp(s.logWeight()), Double::sum));
    return bins.entrySet().stream()
        .map(bin -> new Point(bin.getKey() * width, bin.getValue()))
        .toList();
  }
}
