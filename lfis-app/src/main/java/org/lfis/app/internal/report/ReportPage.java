package org.lfis.app.internal.report;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import org.lfis.app.internal.output.Answer;
import org.lfis.app.internal.output.BetaCurve;
import org.lfis.app.internal.output.Cells;
import org.lfis.app.internal.output.ComponentChoice;
import org.lfis.app.internal.output.Presentation;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.text.Numbers;
import org.lfis.model.data.ModelProbabilities;
import org.lfis.parallel.Result;
import org.lfis.parallel.Status;

/** One HTML page of a command's findings, with no script and nothing to fetch. */
public final class ReportPage {
  private static final String STYLE =
      """

      <meta name="viewport" content="width=device-width,initial-scale=1">
      <style>
      body{font:16px/1.4 sans-serif;max-width:72em;margin:auto;padding:1em;color:#222;overflow-wrap:anywhere}
      h1{font-size:1.7em;margin:.3em 0}h2{font-size:1.2em}
      p{margin:.5em 0}.origin{color:#555}.warning{border-left:4px solid #d55e00;padding-left:.6em}
      pre{background:#f4f5f7;padding:1em;overflow:auto;max-height:24em}
      .charts{display:grid;gap:1em;grid-template-columns:repeat(auto-fit,minmax(min(100%,30em),1fr))}svg{max-width:36em}
      .marginals{display:grid;gap:.2em 1.5em;grid-template-columns:repeat(auto-fill,minmax(min(100%,16em),1fr));font-size:13px}
      .marginals>div{display:grid;grid-template-columns:1fr 2.5fr;gap:.5em;align-items:center}
      .bar{display:flex}.bar span{overflow:hidden;white-space:nowrap;text-align:center;height:1.4em}
      td,th{padding:.15em .6em;text-align:left;overflow-wrap:normal}td:last-child{overflow-wrap:anywhere}
      """
          + Bars.shades()
          + "\n</style>\n";

  private ReportPage() {}

  /** Opens a page with the file and the command that it is about. */
  static void writeHead(Writer out, Origin origin) throws IOException {
    String subject = escape(origin.subject());
    out.write(
        "<!doctype html><html lang='en'><meta charset='utf-8'><title>lfis: "
            + subject
            + "</title>\n"
            + STYLE);
    out.write(
        "<p class='origin'><b>"
            + subject
            + "</b>, by lfis "
            + escape(origin.release())
            + "<br><code>"
            + escape(origin.command())
            + "</code></p>\n");
  }

  public static void write(Writer out, Origin origin, Presentation findings) throws IOException {
    writeHead(out, origin);
    if (findings instanceof Answer answer) {
      writeAnswer(out, answer);
    } else if (findings instanceof ComponentChoice choice) {
      writeChoice(out, choice);
    } else {
      out.write(
          "<h1>"
              + (findings instanceof BetaCurve ? "Curves over β" : "Methods compared")
              + "</h1>\n");
      writeText(out, findings);
      writeCharts(out, ReportCharts.of(findings));
    }
    out.write("</html>\n");
  }

  private static void writeAnswer(Writer out, Answer answer) throws IOException {
    Result result = answer.result();
    out.write("<h1>" + escape(headline(answer)) + "</h1>\n<p>" + plainly(result) + "</p>\n");
    writeWarnings(out, answer.problem().warningsWith(result));
    out.write(
        "<p>"
            + escape("Method " + result.method() + ", on " + answer.problem().summary())
            + ".</p>\n");
    SummarySection.write(out, answer);
    writeCharts(out, ReportCharts.of(answer));
    double[][] marginals = answer.summary().isPresent() ? new double[0][] : result.marginals();
    Problem problem = answer.problem();
    Bars.write(
        out,
        "Marginals",
        marginals.length,
        "variables",
        i -> new Bars.Bar(problem.label(i), problem.valueNames(i), marginals[i]));
    out.write("<h2>Details</h2>\n");
    writeText(out, answer);
  }

  private static void writeChoice(Writer out, ComponentChoice choice) throws IOException {
    ModelProbabilities posterior = choice.posterior();
    String probability = Numbers.fixed(posterior.probability(posterior.mostProbable()), 2);
    out.write(
        "<h1>K = "
            + choice.mostProbable()
            + (choice.status() == Status.UNCONVERGED
                ? " looks most probable</h1>\n<p>Some runs <b>did not converge</b>.</p>\n"
                : " has probability "
                    + probability
                    + "</h1>\n<p>The evidences are <b>"
                    + choice.status()
                    + "</b>.</p>\n"));
    writeWarnings(out, choice.warnings());
    out.write("<p>" + escape(choice.best().problem().summary()) + ".</p>\n");
    writeCharts(out, ReportCharts.of(choice));
    SummarySection.write(out, choice.best());
    out.write("<h2>Details</h2>\n");
    writeText(out, choice);
  }

  static void writeWarnings(Writer out, List<String> warnings) throws IOException {
    for (String warning : warnings) {
      out.write("<p class='warning'>" + escape(warning) + "</p>\n");
    }
  }

  private static String headline(Answer answer) {
    Result result = answer.result();
    if (!result.bestStates().isEmpty()) {
      double objective = answer.problem().objective(result.bestStates().get(0));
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

  static void writeCharts(Writer out, List<Chart> charts) throws IOException {
    out.write("<div class='charts'>\n");
    for (Chart chart : charts) {
      out.write(chart.isEmpty() ? "" : chart.svg());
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
