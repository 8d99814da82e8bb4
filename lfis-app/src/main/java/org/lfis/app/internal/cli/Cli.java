package org.lfis.app.internal.cli;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command that the arguments name, runs it, and turns a failure into one line. */
@Command(
    name = "lfis",
    description = "ln Z, marginals, samples and best states of discrete models.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfis logz examples/sk25.coo --beta 5",
      "  lfis optimize graph.txt --format rudy --time-limit 10",
      "  lfis marginals --help",
      "%nExit codes: 0 a result, 2 a wrong call or bad input, 1 a failure, 130 Ctrl-C."
    })
public final class Cli {

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Cli() {}

  public static int run(Host host, String... args) {
    int code;
    try {
      Optional<SolveCommand> usual = UsualCall.read(host, args);
      code = usual.isPresent() ? usual.get().call() : commandLine(host, args).execute(args);
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      code = fail(host, failure);
    }

    host.err().flush();
    if (host.out().checkError()) {
      host.tell("cannot write to standard output");
      return Failure.INTERNAL;
    }
    return host.interruption().requested() ? Interruption.EXIT_CODE : code;
  }

  static String release() {
    return Objects.requireNonNullElse(
        Cli.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  /** For these arguments; without any, it has every command and flag. */
  static CommandLine commandLine(Host host, String... args) {
    boolean withDataFlags =
        args.length == 0
            || !Collections.disjoint(List.of(args), List.of("--model", "--help", "-h"));
    return commandLine(host, withDataFlags, args);
  }

  /**
   * Reading annotations is slow, so a call that names one command gets only that, and at first
   * perhaps not the many flags for data.
   */
  private static CommandLine commandLine(Host host, boolean withDataFlags, String... args) {
    Map<String, Object> commands = commands(host);
    if (args.length > 0 && commands.containsKey(args[0])) {
      commands.keySet().retainAll(List.of(args[0]));
    }
    // No flag is a date or of a database type, and picocli is slow to load their converters.
    System.setProperty("picocli.converters.excludes", "java.time.*,java.sql.*");
    CommandLine line = new CommandLine(new Cli());
    for (Map.Entry<String, Object> command : commands.entrySet()) {
      line.addSubcommand(command.getKey(), command.getValue());
    }
    for (CommandLine command : line.getSubcommands().values()) {
      if (withDataFlags && command.getMixins().get("input") instanceof ModelOptions input) {
        command.addMixin("data", input.data);
      }
    }
    line.getCommandSpec().version("lfis " + release());
    return line.setOut(host.out())
        .setErr(host.err())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(new Handlers(host, withDataFlags))
        .setExecutionExceptionHandler(new Handlers(host, withDataFlags));
  }

  /** No lambda here names a picocli type, or its main class is left out of the class archive. */
  private record Handlers(Host host, boolean withDataFlags)
      implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
    @Override
    public int handleParseException(ParameterException wrong, String[] args) {
      return withDataFlags ? reject(host, wrong) : commandLine(host, true, args).execute(args);
    }

    @Override
    public int handleExecutionException(
        Exception failure, CommandLine command, CommandLine.ParseResult parsed) {
      return fail(host, failure);
    }
  }

  private static Map<String, Object> commands(Host host) {
    Map<String, Object> commands = new LinkedHashMap<>();
    commands.put("logz", new SolveCommand.LogZ(host));
    commands.put("marginals", new SolveCommand.Marginals(host));
    commands.put("sample", new SolveCommand.Samples(host));
    commands.put("optimize", new SolveCommand.Optimize(host));
    commands.put("compare", new CompareCommand(host));
    commands.put("generate", new GenerateCommand(host));
    commands.put("info", new InfoCommand(host));
    commands.put("convert", new ConvertCommand(host));
    commands.put("reproduce", new ReproduceCommand(host));
    commands.put("completion", new CompletionCommand(host));
    return commands;
  }

  private static int reject(Host host, ParameterException wrong) {
    String advice = "see " + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    if (wrong instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      advice = "did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
    }
    host.tell(wrong.getMessage() + "; " + advice);
    return Failure.WRONG_CALL;
  }

  private static int fail(Host host, Throwable thrown) {
    Failure failure = Failure.of(host, thrown);
    host.tell(failure.message());
    return failure.exitCode();
  }
}
