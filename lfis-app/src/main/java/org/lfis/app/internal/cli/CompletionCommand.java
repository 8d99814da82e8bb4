package org.lfis.app.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints the completion script. */
@Command(
    description = "Print a completion script for bash and zsh.",
    footerHeading = "%nExamples:%n",
    footer = "  source <(lfis completion)")
final class CompletionCommand implements Runnable {
  private final Host host;

  CompletionCommand(Host host) {
    this.host = host;
  }

  @Override
  public void run() {
    host.out().print(AutoComplete.bash("lfis", Cli.commandLine(host)));
  }
}
