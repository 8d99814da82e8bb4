package org.lfis.app.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.paper.PaperFigures;
import org.lfis.app.internal.paper.PaperTables;
import org.lfis.app.internal.text.AtomicFile;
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
    FIGURE4
  }

  @Parameters(paramLabel = "EXPERIMENT", description = "table1, table2, figure2 or figure4.")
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

  private final Host host;

  ReproduceCommand(Host host) {
    this.host = host;
  }

  @Override
  public Integer call() throws IOException {
    if (output != null) {
      AtomicFile.requireWritable(output);
    }
    String text =
        switch (experiment) {
          case TABLE1 -> new PaperTables(seed, quick).table1();
          case TABLE2 -> new PaperTables(seed, quick).table2();
          case FIGURE2 -> new PaperFigures(seed, quick).figure2();
          case FIGURE4 -> new PaperFigures(seed, quick).figure4();
        };
    if (output == null) {
      host.out().print(text);
    } else {
      AtomicFile.write(output, text);
    }
    return 0;
  }
}
