package org.lfis.app.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.output.Answer;
import org.lfis.app.internal.output.Presentation;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.output.ResultJson;
import org.lfis.app.internal.report.Origin;
import org.lfis.app.internal.report.ReportPage;
import org.lfis.app.internal.text.AtomicFile;
import org.lfis.app.internal.text.Json;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say where findings go. */
final class OutputOptions {
  static final int SCHEMA_VERSION = 1;

  @Option(
      names = "--json",
      description = "Print one JSON object instead of text; in a batch, one a line.")
  boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Also write FILE, by its extension json, jsonl, csv, or the UAI competition's PR (logz),"
              + " MAR (marginals) or MAP or MPE (optimize).")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page with plots, which needs no network.")
  @Nullable Path report;

  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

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

  Origin origin() {
    CommandSpec spec = requireNonNull(command);
    List<Path> files = spec.positionalParameters().get(0).getValue();
    return new Origin(
        files, spec.root().commandLine().getParseResult().originalArgs(), Cli.release());
  }

  OutputFormat format() {
    return format;
  }

  void deliver(Host host, Problem problem, Presentation findings, Map<String, Object> run)
      throws IOException {
    deliver(host, findings, () -> document(problem, findings, run));
  }

  /** Prints first, so that a full disk does not lose the answer. */
  void deliver(Host host, Presentation findings, Supplier<Map<String, Object>> asJson)
      throws IOException {
    Supplier<Map<String, Object>> document = Suppliers.memoize(asJson::get);
    if (json) {
      Json.write(host.out(), document.get());
    } else {
      findings.text(host.out());
    }
    host.out().flush();
    if (report != null) {
      AtomicFile.write(report, out -> ReportPage.write(out, origin(), findings));
    }
    if (output != null) {
      AtomicFile.write(
          output,
          out -> {
            switch (format) {
              case JSON -> Json.write(out, document.get());
              case JSONL -> out.write(Json.line(document.get()));
              case CSV -> findings.csv(out);
              case PR, MAR, MAP, MPE ->
                  Competition.write(out, format, ((Answer) findings).result());
            }
          });
    }
  }

  static Map<String, Object> document(
      Problem problem, Presentation findings, Map<String, Object> run) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("schemaVersion", SCHEMA_VERSION);
    document.putAll(findings.json());
    document.putAll(ResultJson.describe(problem));
    document.put("run", run);
    return document;
  }
}
