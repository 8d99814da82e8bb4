package org.lfis.app.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.output.Answer;
import org.lfis.app.internal.output.BetaCurve;
import org.lfis.app.internal.output.Presentation;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.output.Question;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.UsageException;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The four commands that ask one method one question. */
@Command(abbreviateSynopsis = true, sortOptions = false, footerHeading = "%nExamples:%n")
abstract class SolveCommand implements Callable<Integer> {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}, as far as it fits (default auto).")
  Method method = Method.AUTO;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save progress in FILE, and go on from it if it exists.")
  @Nullable Path checkpoint;

  @Mixin ModelOptions input = new ModelOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin ResourceOptions resources = new ResourceOptions();
  @Mixin SettingsOptions tuning = new SettingsOptions();

  private final Host host;
  private final Question question;

  private SolveCommand(Host host, Question question) {
    this.host = host;
    this.question = question;
  }

  /** Adds the flags that only this command has. */
  Settings refine(Settings settings, Problem problem) {
    return settings;
  }

  @Override
  public Integer call() throws IOException {
    Settings shared = tuning.settings().withMethod(method);
    List<Double> betas = tuning.betas();
    boolean curve = betas.size() > 1;
    if (curve && question != Question.LOGZ && question != Question.MARGINALS) {
      throw new UsageException("--beta: " + question + " takes one value");
    }
    resources.check();
    Destinations destinations = new Destinations(input.files());
    output.check(curve ? OutputFormat.GENERAL : OutputFormat.answering(question), destinations);
    if (checkpoint != null) {
      destinations.claim("--checkpoint", checkpoint);
    }
    Problem problem = input.read(host);
    Settings settings = refine(shared, problem);
    try (Runner runner = new Runner(host, problem, resources.threads)) {
      Presentation findings =
          curve ? curve(runner, problem, settings, betas) : answer(runner, problem, settings);
      output.deliver(host, problem, findings, runner.statistics());
    }
    return 0;
  }

  private Answer answer(Runner runner, Problem problem, Settings settings) {
    Result result = runner.ask(question, settings, resources.secondsEach(host, 1), checkpoint);
    return new Answer(problem, question, result);
  }

  private BetaCurve curve(Runner runner, Problem problem, Settings settings, List<Double> betas) {
    List<Result> results = new ArrayList<>();
    for (double beta : betas) {
      double seconds = resources.secondsEach(host, betas.size() - results.size());
      Path saved = checkpoint == null ? null : Path.of(checkpoint + ".beta-" + Numbers.exact(beta));
      results.add(runner.ask(Question.MARGINALS, settings.withBeta(beta), seconds, saved));
      if (host.interruption().requested()) {
        break;
      }
    }
    return new BetaCurve(problem, question, results, host.interruption().requested());
  }

  @Command(
      description = "Estimate ln Z, with a standard error and a status.",
      footer = {
        "  lfis logz examples/sk25.coo --beta 5",
        "  lfis logz examples/sk25.coo --beta 0.5:3:0.5 --output curve.csv",
        "  lfis logz grid.uai --evidence grid.uai.evid --time-limit 60 --json"
      })
  static final class LogZ extends SolveCommand {
    LogZ(Host host) {
      super(host, Question.LOGZ);
    }
  }

  @Command(
      description = "Estimate every variable's marginal, the mean energy and ln Z.",
      footer = {
        "  lfis marginals examples/sk25.coo --beta 2 --observe 0=+1",
        "  lfis marginals asia.bif --observe dysp=yes --output posterior.csv"
      })
  static final class Marginals extends SolveCommand {
    @Option(names = "--pairs", description = "Also give the joint table of every interacting pair.")
    boolean pairs;

    Marginals(Host host) {
      super(host, Question.MARGINALS);
    }

    @Override
    Settings refine(Settings settings, Problem problem) {
      return settings.withPairs(pairs);
    }
  }

  @Command(
      description = "Draw states, with their energies and normalised log weights.",
      footer = {
        "  lfis sample examples/sk25.coo --method lfis --beta 5 --chains 200 --json",
        "  lfis sample examples/sk25.coo --resample 1000 --output states.csv"
      })
  static final class Samples extends SolveCommand {
    @Option(names = "--resample", paramLabel = "K", description = "Draw K unweighted states.")
    @Nullable Integer resample;

    Samples(Host host) {
      super(host, Question.SAMPLE);
    }

    @Override
    Settings refine(Settings settings, Problem problem) {
      return SettingsOptions.set(settings, "--resample", resample, Settings::withResample);
    }
  }

  @Command(
      description = "Find the state of lowest energy: the ground state, largest cut or MAP state.",
      footer = {
        "  lfis optimize examples/sk25.coo --top 5",
        "  lfis optimize G14.txt --time-limit 10 --target 3064 --output cut.csv"
      })
  static final class Optimize extends SolveCommand {
    @Option(names = "--top", paramLabel = "K", description = "Give the K best distinct states.")
    @Nullable Integer top;

    @Option(
        names = "--target",
        paramLabel = "VALUE",
        description = "Stop once the objective (the cut, the QUBO value, ...) is this good.")
    @Nullable Double target;

    Optimize(Host host) {
      super(host, Question.OPTIMIZE);
    }

    @Override
    Settings refine(Settings settings, Problem problem) {
      return SettingsOptions.set(
          SettingsOptions.set(settings, "--top", top, Settings::withTop),
          "--target",
          target,
          (base, objective) -> base.withTarget(problem.file().energyOf(objective)));
    }
  }
}
