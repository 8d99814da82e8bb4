package org.lfis.app.internal.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.lfis.app.internal.text.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Writes a model in another format. */
@Command(
    description = "Write the same distribution in another format, at full precision.",
    customSynopsis = "lfis convert [OPTIONS] MODEL --output FILE",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfis convert examples/sk25.coo --output sk25.uai",
      "  lfis convert couplings.csv --vartype spin --matrix once --output bqm.json"
    })
final class ConvertCommand implements Callable<Integer> {
  @Mixin SourceOptions source = new SourceOptions();
  @Mixin ModelOutput output = new ModelOutput();

  private final Host host;

  ConvertCommand(Host host) {
    this.host = host;
  }

  @Override
  public Integer call() throws IOException {
    if (output.path == null) {
      throw new UsageException("convert needs --output FILE, ending in .uai, .coo or .json");
    }
    output.check(source.paths);
    output.write(host, source.read(host, source.only()));
    return 0;
  }
}
