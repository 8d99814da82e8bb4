package org.lfis.app.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.output.Answer;
import org.lfis.app.internal.output.Presentation;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.output.ResultJson;
import org.lfis.app.internal.report.ReportPage;
import org.lfis.app.internal.text.AtomicFile;
import org.lfis.app.internal.text.Json;
import picocli.CommandLine.Option;

/** The flags that say where findings go. */
final class OutputOptions {
  static final int SCHEMA_VERSION = 1;

  @Option(names = "--json", description = "Print one JSON object instead of text.")
  boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Also write FILE, by its extension json, csv, or the UAI competition's PR (logz),"
              + " MAR (marginals) or MAP (optimize).")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with plots, which needs no network.")
  @Nullable Path report;

  private OutputFormat format = OutputFormat.JSON;

  /** Finds an unusable path before any work is done. */
  void check(List<OutputFormat> allowed, Destinations destinations) {
    if (output != null) {
      format = OutputFormat.of(output, allowed);
      destinations.claim("--output", output);
    }
    if (report != null) {
      destinations.claim("--report", report);
    }
  }

  /** Prints first, so that a full disk does not lose the answer. */
  void deliver(Host host, Problem problem, Presentation findings, Map<String, Object> run)
      throws IOException {
    if (json) {
      writeJson(host.out(), problem, findings, run);
    } else {
      findings.text(host.out());
    }
    host.out().flush();
    if (report != null) {
      AtomicFile.write(report, out -> ReportPage.write(out, findings));
    }
    if (output != null) {
      AtomicFile.write(
          output,
          out -> {
            switch (format) {
              case JSON -> writeJson(out, problem, findings, run);
              case CSV -> findings.csv(out);
              case PR, MAR, MAP -> Competition.write(out, format, ((Answer) findings).result());
            }
          });
    }
  }

  private static void writeJson(
      Writer out, Problem problem, Presentation findings, Map<String, Object> run)
      throws IOException {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("schemaVersion", SCHEMA_VERSION);
    document.putAll(findings.json());
    document.putAll(ResultJson.describe(problem));
    document.put("run", run);
    Json.write(out, document);
  }
}
