package org.lfis.app.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.lfis.app.internal.output.BatchCsv;
import org.lfis.app.internal.output.BatchEntry;
import org.lfis.app.internal.output.BatchSummary;
import org.lfis.app.internal.output.BatchText;
import org.lfis.app.internal.output.Member;
import org.lfis.app.internal.report.BatchPage;
import org.lfis.app.internal.text.AtomicFile;

/** Prints a batch's results as they come, and its summary at the end. */
final class BatchOutput {
  private final Host host;
  private final OutputOptions options;
  private final Writer file;
  private final BatchCsv table;
  private final BatchText text;
  private final BatchSummary summary;

  /** The writer is that of --output, or a sink. */
  BatchOutput(Host host, OutputOptions options, Writer file, BatchCsv table, List<Member> members)
      throws IOException {
    this.host = host;
    this.options = options;
    this.file = file;
    text = new BatchText(table.question(), members);
    summary = new BatchSummary(members.size(), members.get(0).plural());
    this.table = table;
    host.out().print(options.json ? "" : text.header());
    file.write(options.format() == OutputFormat.CSV ? table.header(members.get(0).key()) : "");
  }

  void add(BatchEntry entry) throws IOException {
    host.out().print(options.json ? entry.json() : text.lines(entry));
    host.out().flush();
    file.write(options.format() == OutputFormat.CSV ? table.lines(entry) : entry.json());
    summary.add(entry);
  }

  /** Takes the release that a saved result came from. */
  void noteRelease(String release) {
    if (!release.equals(Cli.release()) && summary.noteRelease(release) && options.json) {
      host.tell("warning: " + BatchSummary.ofOtherRelease(release));
    }
  }

  /** False once the results have nowhere to go, as after {@code | head}. */
  boolean isWanted() {
    return options.output != null || options.report != null || !host.readerLeft();
  }

  void finish() throws IOException {
    host.out().print(options.json ? "" : summary.text());
    host.out().flush();
    if (options.report != null) {
      AtomicFile.write(options.report, out -> BatchPage.write(out, options.origin(), summary));
    }
  }
}
