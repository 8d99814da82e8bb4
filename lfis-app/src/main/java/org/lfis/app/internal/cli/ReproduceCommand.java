package org.lfis.app.internal.cli;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.paper.Exhibit;
import org.lfis.app.internal.paper.MoveSizes;
import org.lfis.app.internal.paper.PaperFigures;
import org.lfis.app.internal.paper.PaperTables;
import org.lfis.app.internal.text.AtomicFile;
import org.lfis.app.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs one of the paper's experiments. */
@Command(
    description =
        "Run one of the paper's experiments. Tables give its values in brackets; figures are SVG.",
    footerHeading = "%nExamples:%n",
    footer = {"  lfis reproduce table1 --quick", "  lfis reproduce figure4 --output figure4.svg"})
final class ReproduceCommand implements Callable<Integer> {
  enum Experiment {
    TABLE1,
    TABLE2,
    FIGURE2,
    FIGURE4,
    SETTLING,
    MOVES
  }

  @Parameters(
      paramLabel = "EXPERIMENT",
      description =
          "table1, table2, figure2 or figure4; settling (Table 1 on several instances, with and"
              + " without --settle); or moves (a figure of energy against the move size).")
  Experiment experiment = Experiment.TABLE1;

  @Option(names = "--quick", description = "Use smaller sizes than the paper's.")
  boolean quick;

  @Option(names = "--seed", description = "Seed of the models and the runs (default: 0).")
  long seed;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write FILE instead of printing.")
  @Nullable Path output;

  @Option(names = "--json", description = "Give the numbers as JSON, unrounded.")
  boolean json;

  @Option(
      names = "--threads",
      paramLabel = "K",
      description = "Worker threads (default: every core); the result is the same.")
  int threads = Runtime.getRuntime().availableProcessors();

  private final Host host;

  ReproduceCommand(Host host) {
    this.host = host;
  }

  @Override
  public Integer call() throws IOException {
    ResourceOptions resources = new ResourceOptions();
    resources.threads = threads;
    resources.check();
    if (output != null) {
      AtomicFile.requireWritable(output);
    }
    Exhibit exhibit = run();
    String text = json ? asJson(exhibit) : exhibit.text();
    if (output == null) {
      host.out().print(text);
    } else {
      AtomicFile.write(output, text);
    }
    return 0;
  }

  private Exhibit run() {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return switch (experiment) {
        case TABLE1 -> new PaperTables(seed, quick, pool).table1();
        case TABLE2 -> new PaperTables(seed, quick, pool).table2();
        case SETTLING -> new PaperTables(seed, quick, pool).settling();
        case FIGURE2 -> new PaperFigures(seed, quick).figure2();
        case FIGURE4 -> new PaperFigures(seed, quick).figure4();
        case MOVES -> new MoveSizes(seed, quick, pool).figure();
      };
    } finally {
      pool.shutdown();
    }
  }

  private String asJson(Exhibit exhibit) throws IOException {
    StringWriter text = new StringWriter();
    Json.write(
        text,
        ImmutableMap.of(
            "schemaVersion",
            OutputOptions.SCHEMA_VERSION,
            "experiment",
            experiment.name().toLowerCase(Locale.ROOT),
            "seed",
            seed,
            "quick",
            quick,
            "rows",
            exhibit.rows()));
    return text.toString();
  }
}
