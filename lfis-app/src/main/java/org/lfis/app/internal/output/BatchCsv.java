package org.lfis.app.internal.output;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.lfis.app.internal.text.Csv;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;

/**
 * The one table that holds all the models of a batch.
 *
 * @param curve whether there is a list of β
 */
public record BatchCsv(Question question, boolean curve) {
  private static final List<String> LOG_Z =
      List.of("beta", "logZ", "standardError", "logZLower", "logZUpper");
  private static final List<String> THERMAL =
      List.of(
          "meanEnergy",
          "meanEnergyError",
          "entropy",
          "entropyError",
          "heatCapacity",
          "heatCapacityError");

  private List<String> columns() {
    if (question == Question.OPTIMIZE) {
      return List.of("energy", "objective", "state");
    }
    if (question == Question.MARGINALS) {
      return List.of("beta", "variable", "value", "probability");
    }
    return curve ? Stream.concat(LOG_Z.stream(), THERMAL.stream()).toList() : LOG_Z;
  }

  public String header() throws IOException {
    return row("file", columns(), "status", "method", "error");
  }

  String failure(String file, String error) throws IOException {
    return row(file, Collections.nCopies(columns().size(), ""), "", "", error);
  }

  String rows(String file, Problem problem, List<Result> results) throws IOException {
    StringBuilder text = new StringBuilder();
    for (Result result : results) {
      List<List<String>> rows = cells(problem, result);
      for (List<String> cells :
          rows.isEmpty() ? List.of(Collections.nCopies(columns().size(), "")) : rows) {
        text.append(row(file, cells, result.status().toString(), result.method().toString(), ""));
      }
    }
    return text.toString();
  }

  private List<List<String>> cells(Problem problem, Result result) {
    if (question == Question.OPTIMIZE) {
      return result.bestStates().stream().map(best -> state(problem, best)).toList();
    }
    String beta = Numbers.exact(BetaCurve.beta(result));
    if (question == Question.MARGINALS) {
      List<List<String>> rows = new ArrayList<>();
      double[][] marginals = result.marginals();
      for (int i = 0; i < marginals.length; i++) {
        for (int value = 0; value < marginals[i].length; value++) {
          rows.add(
              List.of(
                  beta,
                  problem.label(i),
                  problem.file().valueName(i, value),
                  Numbers.exact(marginals[i][value])));
        }
      }
      return rows;
    }
    Stream<String> numbers =
        Stream.of(
                result.logZ(),
                result.standardError(),
                result.logZLower(),
                result.logZUpper(),
                result.meanEnergy(),
                result.meanEnergyError(),
                result.entropy(),
                result.entropyError(),
                result.heatCapacity(),
                result.heatCapacityError())
            .map(Cells::exact);
    return List.of(Stream.concat(Stream.of(beta), numbers).limit(columns().size()).toList());
  }

  /** Models differ in their variables, so a state is one cell, written as in JSON. */
  private static List<String> state(Problem problem, Sample best) {
    int[] state = best.state();
    return List.of(
        Numbers.exact(best.energy()),
        Numbers.exact(problem.file().objective(best.energy())),
        problem
            .variables()
            .mapToObj(i -> problem.file().valueNumber(i, state[i]))
            .toList()
            .toString());
  }

  private static String row(
      String file, List<String> cells, String status, String method, String error)
      throws IOException {
    StringWriter out = new StringWriter();
    Csv.row(
        out,
        ImmutableList.<String>builder().add(file).addAll(cells).add(status, method, error).build());
    return out.toString();
  }
}
