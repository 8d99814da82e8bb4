package org.lfis.app.internal.output;

import com.google.common.base.CaseFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Function;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;
import org.lfis.parallel.Status;

/** An answer as a few lines for a person. Long lists are cut, and say where the rest is. */
record AnswerText(Problem problem, Result result) {
  private static final int MOST_MARGINALS = 50;
  private static final int MOST_STATES = 10;
  private static final int MOST_VALUES = 30;

  String of(Question question) {
    String body =
        switch (question) {
          case LOGZ -> "";
          case MARGINALS -> marginals() + pairs();
          case SAMPLE ->
              states(result.samples(), "log weight", s -> Numbers.significant(s.logWeight(), 6));
          case OPTIMIZE -> states(result.bestStates(), "objective", this::objective);
        };
    return head(question) + (body.isEmpty() ? "" : "\n" + body);
  }

  String head(Question question) {
    TextTable head = new TextTable();
    if (question == Question.OPTIMIZE) {
      addOptimum(head);
    } else if (result.logZ().isPresent() || result.logZLower().isPresent()) {
      addLogZ(head);
    }
    if (question == Question.MARGINALS) {
      head.row("mean energy", Cells.estimate(result.meanEnergy(), result.meanEnergyError()));
      result
          .entropy()
          .ifPresent(
              known ->
                  head.row("entropy", Cells.estimate(result.entropy(), result.entropyError())));
      result
          .heatCapacity()
          .ifPresent(
              known ->
                  head.row(
                      "heat capacity",
                      Cells.estimate(result.heatCapacity(), result.heatCapacityError())));
    }
    head.row("status", status(result));
    head.row("method", method());
    addIfKnown(head, "effective samples", result.effectiveSampleSize());
    addIfKnown(head, "self share", result.selfShare());
    addIfKnown(head, "round trips", result.roundTrips());
    head.row("model", problem.summary());
    result.notes().forEach(note -> head.row("note", note));
    problem.warningsWith(result).forEach(warning -> head.row("warning", warning));
    return head.toString();
  }

  static String status(Result result) {
    return result.status() + (result.partial() ? " (partial)" : "");
  }

  private static void addIfKnown(TextTable table, String name, OptionalDouble value) {
    value.ifPresent(known -> table.row(name, Numbers.significant(known, 4)));
  }

  private void addLogZ(TextTable head) {
    Optional<String> range = Cells.range(result);
    if (result.status() == Status.UNCONVERGED && range.isPresent()) {
      head.row("ln Z", range.get() + " (proven)");
      if (Cells.isEstimate(result)) {
        head.row("rough estimate", Cells.brief(result.logZ(), 8));
      }
    } else if (result.logZ().isPresent()) {
      head.row("ln Z", Cells.logZ(result));
    }
    result.count().ifPresent(count -> head.row("count", count.toString()));
  }

  private String pairs() {
    List<Result.PairMarginal> pairs = result.pairMarginals();
    TextTable table = new TextTable();
    for (Result.PairMarginal pair : pairs.subList(0, Math.min(pairs.size(), MOST_MARGINALS))) {
      List<String> row =
          new ArrayList<>(
              List.of(problem.label(pair.first()) + ", " + problem.label(pair.second())));
      double[][] cells = pair.table();
      for (int a = 0; a < cells.length; a++) {
        for (int b = 0; b < cells[a].length && row.size() <= MOST_VALUES; b++) {
          row.add(
              "P("
                  + problem.file().valueName(pair.first(), a)
                  + ", "
                  + problem.file().valueName(pair.second(), b)
                  + ") "
                  + Numbers.fixed(cells[a][b], 4));
        }
      }
      table.row(row);
    }
    return pairs.isEmpty()
        ? ""
        : "\n"
            + table
            + (pairs.size() > MOST_MARGINALS
                ? "(--json gives all " + pairs.size() + " pairs)\n"
                : "");
  }

  private void addOptimum(TextTable head) {
    if (result.bestStates().isEmpty()) {
      head.row("best energy", "none: no allowed state is known");
      return;
    }
    Sample best = result.bestStates().get(0);
    head.row(problem.file().objectiveName(), objective(best));
    head.row(
        "best energy",
        Numbers.significant(best.energy(), 12)
            + (problem.likelihood().isEmpty() ? "" : " (with the likelihood)"));
    if (result.status() != Status.EXACT) {
      result
          .energyLower()
          .ifPresent(
              bound -> head.row("no energy below", Numbers.significant(bound, 12) + " (proven)"));
    }
    result.meanEnergy().ifPresent(mean -> head.row("mean energy", Numbers.significant(mean, 8)));
  }

  private String objective(Sample sample) {
    return Numbers.significant(problem.objective(sample), 12);
  }

  /** The method with the flags that repeat the run. */
  private String method() {
    StringJoiner flags = new StringJoiner(" ").add(result.method().toString());
    ResultJson.settings(problem, result.settings())
        .forEach(
            (key, value) -> {
              flags.add("--" + CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, key));
              if (!(value instanceof Boolean)) {
                flags.add(value instanceof Double real ? Numbers.exact(real) : value.toString());
              }
            });
    return flags.add("--seed " + result.settings().seed()).toString();
  }

  private String marginals() {
    double[][] marginals = result.marginals();
    TextTable table = new TextTable();
    for (int i = 0; i < Math.min(marginals.length, MOST_MARGINALS); i++) {
      List<String> row = new ArrayList<>(List.of(problem.label(i)));
      for (int value = 0; value < Math.min(marginals[i].length, MOST_VALUES); value++) {
        row.add(
            "P("
                + problem.file().valueName(i, value)
                + ") "
                + Numbers.fixed(marginals[i][value], 4));
      }
      row.add(marginals[i].length > MOST_VALUES ? "..." : "");
      table.row(row);
    }
    return table + cut(marginals.length > MOST_MARGINALS, marginals.length + " variables");
  }

  private String states(List<Sample> states, String name, Function<Sample, String> column) {
    if (states.isEmpty()) {
      return "";
    }
    TextTable table = new TextTable().row("energy", name, "state");
    for (Sample sample : states.subList(0, Math.min(states.size(), MOST_STATES))) {
      table.row(Numbers.significant(sample.energy(), 10), column.apply(sample), state(sample));
    }
    return table
        + cut(states.size() > MOST_STATES, states.size() + " states")
        + cut(problem.model().variableCount() > MOST_VALUES, "values");
  }

  private String state(Sample sample) {
    int[] state = sample.state();
    StringJoiner values = new StringJoiner(" ", "", state.length > MOST_VALUES ? " ..." : "");
    for (int i = 0; i < Math.min(state.length, MOST_VALUES); i++) {
      values.add(problem.label(i) + "=" + problem.file().valueName(i, state[i]));
    }
    return values.toString();
  }

  static String cut(boolean isCut, String whole) {
    return isCut ? "(--json or --output FILE.csv gives all " + whole + ")\n" : "";
  }
}
