package org.lfis.app.internal.cli;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lfis.model.io.Format;
import org.lfis.parallel.Method;

/**
 * Reads a plain call on one model with the commonest flags. Picocli takes a quarter of a short run
 * to read the commands' annotations, so it gets only the other calls, and every wrong one.
 */
final class UsualCall {
  private UsualCall() {}

  /** The command with its flags set; empty if the call is not a usual one. */
  static Optional<SolveCommand> read(Host host, String... args) {
    SolveCommand command = args.length == 0 ? null : named(args[0], host);
    if (command == null) {
      return Optional.empty();
    }
    Set<String> flags = new HashSet<>();
    try {
      for (int at = 1; at < args.length; at++) {
        String word = args[at];
        if (!word.startsWith("-")) {
          command.input.source.paths.add(Path.of(word));
        } else if (!flags.add(word)) {
          return Optional.empty();
        } else if (word.equals("--json")) {
          command.output.json = true;
        } else if (++at == args.length || !set(command, word, args[at])) {
          return Optional.empty();
        }
      }
    } catch (IllegalArgumentException badValue) {
      return Optional.empty();
    }
    return command.input.source.paths.size() == 1 ? Optional.of(command) : Optional.empty();
  }

  private static @Nullable SolveCommand named(String name, Host host) {
    return switch (name) {
      case "logz" -> new SolveCommand.LogZ(host);
      case "marginals" -> new SolveCommand.Marginals(host);
      case "sample" -> new SolveCommand.Samples(host);
      case "optimize" -> new SolveCommand.Optimize(host);
      default -> null;
    };
  }

  private static boolean set(SolveCommand command, String flag, String value) {
    if (flag.equals("--target") && command instanceof SolveCommand.Optimize optimize) {
      optimize.target = Double.valueOf(value);
      return true;
    }
    if (value.startsWith("-")) {
      return false;
    }
    switch (flag) {
      case "--method" -> command.method = constant(Method.values(), value);
      case "--format" -> command.input.source.format = constant(Format.values(), value);
      case "--evidence" -> command.input.evidenceFile = Path.of(value);
      case "--beta" -> command.tuning.beta = value;
      case "--seed" -> command.tuning.seed = Long.parseLong(value);
      case "--chains" -> command.tuning.chains = Integer.valueOf(value);
      case "--flips" -> command.tuning.flips = Long.valueOf(value);
      case "--time-limit" -> command.resources.timeLimit = Double.valueOf(value);
      case "--threads" -> command.resources.threads = Integer.parseInt(value);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static <T> T constant(T[] constants, String name) {
    for (T constant : constants) {
      if (constant.toString().equals(name)) {
        return constant;
      }
    }
    throw new IllegalArgumentException(name);
  }
}
