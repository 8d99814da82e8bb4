package org.lfis.app.internal.report;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import org.lfis.app.internal.output.Answer;
import org.lfis.app.internal.output.BetaCurve;
import org.lfis.app.internal.output.Cells;
import org.lfis.app.internal.output.Presentation;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Result;
import org.lfis.parallel.Status;

/** One HTML page of a command's findings, with no script and nothing to fetch. */
public final class ReportPage {
  private static final int MOST_MARGINALS = 1000;
  private static final double LEAST_SHOWN = 0.001;
  private static final double LEAST_LABELLED = 0.3;
  private static final int SHADES = 4;
  static final String HEAD =
      """
      <!doctype html><html lang="en"><meta charset="utf-8"><title>lfis report</title>
      <meta name="viewport" content="width=device-width,initial-scale=1">
      <style>
      body{font:16px/1.4 sans-serif;max-width:72em;margin:auto;padding:1em;color:#222;overflow-wrap:anywhere}
      h1{font-size:1.7em;margin:.3em 0}h2{font-size:1.2em}
      p{margin:.5em 0}.warning{border-left:4px solid #d55e00;padding-left:.6em}
      pre{background:#f4f5f7;padding:1em;overflow:auto;max-height:24em}
      .charts{display:grid;gap:1em;grid-template-columns:repeat(auto-fill,minmax(min(100%,21em),1fr))}
      .marginals{display:grid;gap:.2em 1.5em;grid-template-columns:repeat(auto-fill,minmax(min(100%,16em),1fr));font-size:13px}
      .marginals>div{display:grid;grid-template-columns:1fr 2.5fr;gap:.5em;align-items:center}
      .bar{display:flex}.bar span{overflow:hidden;white-space:nowrap;text-align:center;height:1.4em}
      .v0{background:#bfdcec}.v1{background:#f5d7bf}.v2{background:#bfe7dc}.v3{background:#e6d5e8}
      </style>
      """;

  private ReportPage() {}

  public static void write(Writer out, Presentation findings) throws IOException {
    out.write(HEAD);
    if (findings instanceof Answer answer) {
      writeAnswer(out, answer);
    } else {
      out.write(
          "<h1>"
              + (findings instanceof BetaCurve ? "Curves over β" : "Methods compared")
              + "</h1>\n");
      writeText(out, findings);
      writeCharts(out, findings);
    }
    out.write("</html>\n");
  }

  private static void writeAnswer(Writer out, Answer answer) throws IOException {
    Result result = answer.result();
    out.write("<h1>" + escape(headline(answer)) + "</h1>\n<p>" + plainly(result) + "</p>\n");
    for (String warning : answer.problem().warningsWith(result)) {
      out.write("<p class='warning'>" + escape(warning) + "</p>\n");
    }
    out.write(
        "<p>"
            + escape("Method " + result.method() + ", on " + answer.problem().summary())
            + ".</p>\n");
    writeCharts(out, answer);
    writeMarginals(out, answer.problem(), result.marginals());
    out.write("<h2>Details</h2>\n");
    writeText(out, answer);
  }

  private static String headline(Answer answer) {
    Result result = answer.result();
    if (!result.bestStates().isEmpty()) {
      double objective = answer.problem().file().objective(result.bestStates().get(0).energy());
      return "Best "
          + answer.problem().file().objectiveName()
          + " = "
          + Numbers.significant(objective, 12);
    }
    if (result.logZ().isPresent()) {
      return (result.status() == Status.UNCONVERGED ? "ln Z is " : "ln Z = ") + Cells.logZ(result);
    }
    return result.meanEnergy().isPresent()
        ? "Mean energy = " + Cells.estimate(result.meanEnergy(), result.meanEnergyError())
        : "lfis " + answer.question();
  }

  private static String plainly(Result result) {
    return switch (result.status()) {
      case EXACT -> "This answer is <b>exact</b>, up to rounding.";
      case CONVERGED ->
          "This run <b>converged</b>: the truth should lie within a few standard errors.";
      case UNCONVERGED ->
          "This run <b>did not converge</b>: "
              + (result.logZLower().isPresent() || result.logZUpper().isPresent()
                  ? "the range is proven, but "
                  : "")
              + "do not trust its estimates or their error bars.";
      case APPROXIMATE ->
          result.bestStates().isEmpty()
              ? "This answer is <b>approximate</b>, and has no error bar."
              : "This is the <b>best state found</b>; a better one may exist.";
    };
  }

  private static void writeCharts(Writer out, Presentation findings) throws IOException {
    out.write("<div class='charts'>\n");
    for (Chart chart : ReportCharts.of(findings)) {
      out.write(chart.isEmpty() ? "" : chart.svg());
    }
    out.write("</div>\n");
  }

  /** A bar for each variable, cut in proportion to its values' probabilities. */
  private static void writeMarginals(Writer out, Problem problem, double[][] marginals)
      throws IOException {
    if (marginals.length == 0) {
      return;
    }
    String cut =
        marginals.length > MOST_MARGINALS ? " of the first " + MOST_MARGINALS + " variables" : "";
    out.write("<h2>Marginals" + cut + "</h2>\n<div class='marginals'>\n");
    for (int i = 0; i < Math.min(marginals.length, MOST_MARGINALS); i++) {
      out.write("<div><span>" + escape(problem.label(i)) + "</span><span class='bar'>");
      List<String> names = problem.valueNames(i);
      for (int value = 0; value < names.size(); value++) {
        double share = marginals[i][value];
        String label = escape(names.get(value) + ": " + Numbers.fixed(share, 2));
        if (share >= LEAST_SHOWN) {
          out.write(
              "<span class='v"
                  + value % SHADES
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
    out.write("</div>\n");
  }

  private static void writeText(Writer out, Presentation findings) throws IOException {
    StringWriter text = new StringWriter();
    findings.text(text);
    out.write("<pre>" + escape(text.toString()) + "</pre>\n");
  }

  static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}
