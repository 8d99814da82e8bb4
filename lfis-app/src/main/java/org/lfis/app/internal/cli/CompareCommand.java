package org.lfis.app.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.lfis.app.internal.output.Comparison;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.output.Question;
import org.lfis.app.internal.text.UsageException;
import org.lfis.parallel.Method;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs several methods, one after another, on equal budgets. */
@Command(
    description = {
      "Run several methods side by side on one budget.",
      "The methods share --time-limit equally, or each does the work of --chains and --flips. With"
          + " neither, each gets 2 seconds."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lfis compare examples/sk25.coo --beta 5",
      "  lfis compare examples/sk25.coo --methods lfis,smc --chains 500 --flips 5000",
      "  lfis compare examples/sk25.coo --task optimize --time-limit 4"
    })
final class CompareCommand implements Callable<Integer> {
  private static final double DEFAULT_SECONDS_EACH = 2;
  private static final List<Method> ESTIMATORS =
      List.of(
          Method.EXACT,
          Method.LFIS,
          Method.STRATIFIED,
          Method.SMC,
          Method.AIS,
          Method.TEMPERING,
          Method.BRIDGED,
          Method.GUIDED,
          Method.BP);
  private static final List<Method> OPTIMISERS =
      List.of(Method.EXACT, Method.SEARCH, Method.LFIS, Method.EDA, Method.NFW, Method.GIBBS);

  @Option(
      names = "--task",
      paramLabel = "TASK",
      description = "What to compare: logz (default) or optimize.")
  Question question = Question.LOGZ;

  @Option(
      names = {"--methods", "--method"},
      split = ",",
      paramLabel = "NAME",
      description = "The methods, from ${COMPLETION-CANDIDATES}.")
  List<Method> methods = new ArrayList<>();

  @Mixin ModelOptions input = new ModelOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin ResourceOptions resources = new ResourceOptions();
  @Mixin SettingsOptions tuning = new SettingsOptions();

  private final Host host;

  CompareCommand(Host host) {
    this.host = host;
  }

  @Override
  public Integer call() throws IOException {
    if (question != Question.LOGZ && question != Question.OPTIMIZE) {
      throw new UsageException("--task must be logz or optimize");
    }
    if (tuning.betas().size() > 1) {
      throw new UsageException("--beta: compare takes one value");
    }
    Settings settings = tuning.settings();
    resources.check();
    input.check();
    input.data.requireOneCount("compare");
    output.check(OutputFormat.GENERAL, new Destinations(input.files()));
    Problem problem = input.read(host, resources.secondsEach(host, 1));
    try (Runner runner = new Runner(host, problem, resources.threads)) {
      Comparison comparison = compare(runner, problem, settings);
      Map<String, Object> run = runner.statistics();
      run.put("secondsEach", comparison.entries().stream().map(Comparison.Entry::seconds).toList());
      output.deliver(host, problem, comparison, run);
    }
    return 0;
  }

  private Comparison compare(Runner runner, Problem problem, Settings settings) {
    List<Method> usual = question == Question.OPTIMIZE ? OPTIMISERS : ESTIMATORS;
    List<Method> chosen = methods.isEmpty() ? usual : methods.stream().distinct().toList();
    boolean budgeted =
        resources.timeLimit != null
            || settings.chains().isPresent()
            || settings.flips().isPresent();
    double seconds = budgeted ? resources.secondsEach(host, chosen.size()) : DEFAULT_SECONDS_EACH;
    List<Comparison.Entry> entries = new ArrayList<>();
    Map<Method, String> refusals = new LinkedHashMap<>();
    for (Method method : chosen) {
      double start = host.uptime().getAsDouble();
      try {
        Result result = runner.ask(question, settings.withMethod(method), seconds, null);
        double taken = Runner.toMilliseconds(host.uptime().getAsDouble() - start);
        entries.add(new Comparison.Entry(method, result, taken));
      } catch (RefusedException refused) {
        refusals.put(method, String.valueOf(refused.getMessage()));
      }
      if (host.interruption().requested()) {
        break;
      }
    }
    if (entries.isEmpty()) {
      throw new UsageException(String.join("; ", refusals.values()));
    }
    return new Comparison(problem, question, entries, refusals, host.interruption().requested());
  }
}
