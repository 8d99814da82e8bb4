package org.lfis.app.internal.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.output.Answer;
import org.lfis.app.internal.output.BatchCsv;
import org.lfis.app.internal.output.BetaCurve;
import org.lfis.app.internal.output.ComponentChoice;
import org.lfis.app.internal.output.Presentation;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.output.Question;
import org.lfis.app.internal.output.Summary;
import org.lfis.app.internal.text.AtomicFile;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.UsageException;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The four commands that ask one method one question, of one model or of a batch. */
@Command(abbreviateSynopsis = true, sortOptions = false, footerHeading = "%nExamples:%n")
abstract class SolveCommand implements Callable<Integer> {
  /** The flags that may differ when a batch goes on from its checkpoint. */
  private static final List<String> FREE_TO_CHANGE =
      List.of(
          "--threads",
          "--no-vector",
          "--time-limit",
          "--json",
          "--output",
          "--report",
          "--checkpoint",
          "--cases");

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

  @Option(
      names = "--parameters",
      paramLabel = "FILE.csv",
      description = "With --model, also write the components, the top words or the coefficients.")
  @Nullable Path parameters;

  @Option(
      names = "--cases",
      paramLabel = "FILE.csv",
      description =
          "Answer for each row of evidence. The header names variables; an empty cell is unobserved.")
  @Nullable Path cases;

  @Mixin ModelOptions input = new ModelOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin ResourceOptions resources = new ResourceOptions();
  @Mixin SettingsOptions tuning = new SettingsOptions();

  @Spec @Nullable CommandSpec spec;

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

  /** The input files that only this command has. */
  List<Path> otherInputs() {
    return List.of();
  }

  /** Reads those files, and returns the states that they give a problem to start from. */
  Function<Problem, List<int[]>> starts() {
    return problem -> List.of();
  }

  @Override
  public Integer call() throws IOException {
    Settings shared = tuning.settings().withMethod(method);
    List<Double> betas = tuning.betas();
    boolean curve = betas.size() > 1;
    if (curve && question != Question.LOGZ && question != Question.MARGINALS) {
      throw new UsageException("--beta: " + question + " takes one value");
    }
    if (cases != null
        && (question == Question.SAMPLE
            || input.data.kind != null
            || input.source.paths.size() > 1)) {
      throw new UsageException("--cases is for logz, marginals or optimize of one model's file");
    }
    boolean batch = cases != null || (question != Question.SAMPLE && input.source.paths.size() > 1);
    resources.check();
    input.check();
    checkDataCall(batch, curve);
    Destinations destinations =
        new Destinations(
            Streams.concat(input.files().stream(), Stream.ofNullable(cases), otherInputs().stream())
                .toList());
    output.check(formats(batch, curve), destinations);
    if (checkpoint != null) {
      destinations.claim("--checkpoint", checkpoint);
    }
    if (parameters != null) {
      destinations.claim("--parameters", parameters);
    }
    Function<Problem, List<int[]>> starts = starts();
    Batch.Solver solver =
        (runner, saved) -> {
          runner.startFrom(starts.apply(runner.problem()));
          Settings settings = refine(shared, runner.problem());
          if (curve) {
            return curve(runner, settings, betas, saved);
          }
          return input.data.kind == null
              ? answer(runner, settings, saved)
              : aboutData(runner, settings, batch, saved);
        };
    if (batch) {
      double seconds = resources.secondsEach(() -> 0, 1);
      List<Assignment> all =
          cases == null
              ? Assignment.ofFiles(host, input, seconds)
              : Assignment.ofCases(host, input, cases, seconds);
      try (Journal journal = checkpoint == null ? null : Journal.open(checkpoint, identity())) {
        return new Batch(host, all, resources, new BatchCsv(question, curve), solver, journal)
            .run(output);
      }
    }
    Problem problem = input.read(host, resources.secondsEach(host, 1));
    try (Runner runner = new Runner(host, problem, resources.threads)) {
      Presentation findings = solver.solve(runner, checkpoint);
      Presentation main = findings instanceof ComponentChoice choice ? choice.best() : findings;
      Problem shown = main instanceof Answer answer ? answer.problem() : problem;
      output.deliver(
          host, findings, () -> OutputOptions.document(shown, findings, runner.statistics()));
      if (parameters != null) {
        Optional<Summary> summary = ((Answer) main).summary();
        AtomicFile.write(
            parameters,
            summary.orElseThrow(() -> new IOException("the run kept no state for --parameters"))
                ::parametersCsv);
      }
    }
    return 0;
  }

  private void checkDataCall(boolean batch, boolean curve) {
    if (parameters != null && (input.data.kind == null || batch || curve)) {
      throw new UsageException("--parameters needs --model, one file and one --beta");
    }
    if (question == Question.SAMPLE || question == Question.OPTIMIZE) {
      input.data.requireOneCount(question);
    } else if (batch || curve || !input.likelihoods.isEmpty()) {
      input.data.requireOneCount("a call with several files, several --beta or a --likelihood");
    }
    if (curve && question == Question.MARGINALS && input.data.hasComponents()) {
      throw new UsageException(
          "--beta: marginals of --model " + input.data.kind + " takes one value");
    }
  }

  private List<OutputFormat> formats(boolean batch, boolean curve) {
    // Memberships and shares fit neither a batch's table nor the competition's files.
    boolean ownShape = input.data.hasComponents() && question == Question.MARGINALS;
    if (batch) {
      return ownShape ? List.of(OutputFormat.JSONL) : OutputFormat.BATCH;
    }
    return curve || ownShape || input.data.counts().size() > 1
        ? OutputFormat.GENERAL
        : OutputFormat.answering(question);
  }

  private Presentation aboutData(
      Runner runner, Settings settings, boolean batch, @Nullable Path saved) {
    boolean summarises =
        question == Question.MARGINALS
            || question == Question.OPTIMIZE
            || parameters != null
            || (output.report != null && !batch);
    DataRun run = new DataRun(runner, question, settings, resources, summarises);
    List<Integer> counts = input.data.counts();
    return counts.size() == 1 ? run.answer(saved) : run.choose(counts, host.interruption(), saved);
  }

  /** All that the results of a batch depend on, but its models. */
  private String identity() throws IOException {
    Map<String, Object> flags = new TreeMap<>();
    for (OptionSpec option :
        requireNonNull(spec).commandLine().getParseResult().matchedOptionsSet()) {
      flags.put(option.longestName(), option.originalStringValues());
    }
    flags.keySet().removeAll(FREE_TO_CHANGE);
    for (Path file :
        Stream.concat(Stream.ofNullable(input.evidenceFile), otherInputs().stream()).toList()) {
      flags.put(file.toString(), Journal.keyOf(file));
    }
    return question + " " + flags;
  }

  private Answer answer(Runner runner, Settings settings, @Nullable Path saved) {
    return new Answer(
        runner.problem(),
        question,
        runner.ask(question, settings, resources.secondsEach(runner.age(), 1), saved),
        Optional.empty());
  }

  private BetaCurve curve(
      Runner runner, Settings settings, List<Double> betas, @Nullable Path saved) {
    List<Result> results =
        question == Question.LOGZ
            ? runner.curve(betas, settings, resources.secondsEach(runner.age(), 1), saved)
            : marginalsAt(betas, runner, settings, saved);
    return new BetaCurve(runner.problem(), question, results, host.interruption().requested());
  }

  private List<Result> marginalsAt(
      List<Double> betas, Runner runner, Settings settings, @Nullable Path saved) {
    List<Result> results = new ArrayList<>();
    for (double beta : betas) {
      double seconds = resources.secondsEach(runner.age(), betas.size() - results.size());
      Path own = saved == null ? null : Path.of(saved + ".beta-" + Numbers.exact(beta));
      results.add(runner.ask(Question.MARGINALS, settings.withBeta(beta), seconds, own));
      if (host.interruption().requested()) {
        break;
      }
    }
    return results;
  }

  @Command(
      description = "Estimate ln Z, with a standard error and a status.",
      footer = {
        "  lfis logz examples/sk25.coo --beta 5",
        "  lfis logz examples/sk25.coo --beta 0.5:3:0.5 --output curve.csv",
        "  lfis logz models/*.coo --beta 1,2 --output all.csv --report all.html",
        "  lfis logz grid.uai --evidence grid.uai.evid --time-limit 60 --json",
        "  lfis logz data.csv --model mixture --components 1:6 --report data.html"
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
        "  lfis marginals asia.bif --observe dysp=yes --output posterior.csv",
        "  lfis marginals asia.bif --cases patients.csv --output posteriors.csv",
        "  lfis marginals corpus.txt --model topics --components 5",
        "  lfis marginals data.csv --model regression --response y"
      })
  static final class Marginals extends SolveCommand {
    @Option(names = "--pairs", description = "Also give the joint table of every interacting pair.")
    boolean pairs;

    Marginals(Host host) {
      super(host, Question.MARGINALS);
    }

    @Override
    Settings refine(Settings settings, Problem problem) {
      if (pairs && problem.data() != null) {
        throw new UsageException("--pairs is not for --model, where every pair interacts");
      }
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

    @Option(
        names = "--start",
        paramLabel = "FILE",
        description = "Polish the states in the JSON or CSV that optimize or sample wrote.")
    @Nullable Path start;

    Optimize(Host host) {
      super(host, Question.OPTIMIZE);
    }

    @Override
    List<Path> otherInputs() {
      return Stream.ofNullable(start).toList();
    }

    @Override
    Function<Problem, List<int[]>> starts() {
      return start == null ? super.starts() : new StartFile(start)::statesOf;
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
