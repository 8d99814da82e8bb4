package org.lfis.app.internal.output;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.lfis.app.internal.text.Numbers;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;
import org.lfis.parallel.Settings;

/** The JSON keys of a result. Long lists are views, so that they are built only as they print. */
public final class ResultJson {
  private ResultJson() {}

  public static Map<String, Object> describe(Problem problem) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", problem.format());
    json.put("convention", problem.file().convention());
    if (problem.data() != null) {
      json.put("data", problem.data().facts());
    }
    json.put("variables", Listing.lazily(problem.model().variableCount(), problem::jsonLabel));
    if (problem.file().hasValueNames()) {
      json.put("stateNames", problem.variables().mapToObj(problem::valueNames).toList());
    }
    if (!problem.evidence().isEmpty()) {
      Map<String, Object> evidence = new LinkedHashMap<>();
      problem
          .evidence()
          .forEach((i, v) -> evidence.put(problem.label(i), problem.file().valueName(i, v)));
      json.put("evidence", evidence);
    }
    if (!problem.likelihood().isEmpty()) {
      Map<String, Object> likelihood = new LinkedHashMap<>();
      problem.likelihood().forEach((i, w) -> likelihood.put(problem.label(i), Doubles.asList(w)));
      json.put("likelihood", likelihood);
    }
    return json;
  }

  static Map<String, Object> of(Problem problem, Question question, Result result) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("method", result.method());
    json.put("seed", result.settings().seed());
    json.put("settings", settings(problem, result.settings()));
    json.put("status", result.status());
    json.put("partial", result.partial());
    if (question != Question.OPTIMIZE) {
      json.put("logZ", result.logZ());
      json.put("standardError", result.standardError());
      result.count().ifPresent(count -> json.put("count", count.toString()));
      json.put("logZLower", result.logZLower());
      json.put("logZUpper", result.logZUpper());
      json.put("effectiveSampleSize", result.effectiveSampleSize());
      json.put("selfShare", result.selfShare());
      result.roundTrips().ifPresent(trips -> json.put("roundTrips", trips));
    }
    json.put("warnings", problem.warningsWith(result));
    json.put("notes", result.notes());
    switch (question) {
      case LOGZ -> {}
      case MARGINALS -> addMarginals(json, problem, result);
      case SAMPLE ->
          json.put("samples", Lists.transform(result.samples(), s -> sample(problem, s)));
      case OPTIMIZE -> addBestStates(json, problem, result);
    }
    if (!result.path().isEmpty()) {
      json.put("path", Lists.transform(result.path(), ResultJson::pathPoint));
    }
    return json;
  }

  /** Each key is a flag's name, and passing them all repeats the run. */
  static Map<String, Object> settings(Problem problem, Settings settings) {
    Map<String, Object> json = new LinkedHashMap<>(settings.asMap());
    json.entrySet().removeAll(Settings.defaults().asMap().entrySet());
    json.keySet().removeAll(List.of("method", "seed", "vector"));
    json.replaceAll(
        (name, value) ->
            value instanceof Enum<?> choice ? choice.name().toLowerCase(Locale.ROOT) : value);
    settings.moveSize().ifPresent(move -> json.put("moveSize", move.min() + ":" + move.max()));
    json.computeIfPresent(
        "kernelBetas",
        (name, all) -> String.join(",", Lists.transform(settings.kernelBetas(), Numbers::exact)));
    settings.target().ifPresent(energy -> json.put("target", problem.file().objective(energy)));
    return json;
  }

  private static void addMarginals(Map<String, Object> json, Problem problem, Result result) {
    json.put("meanEnergy", result.meanEnergy());
    json.put("meanEnergyError", result.meanEnergyError());
    json.put("energyVariance", result.energyVariance());
    json.put("entropy", result.entropy());
    json.put("entropyError", result.entropyError());
    json.put("heatCapacity", result.heatCapacity());
    json.put("heatCapacityError", result.heatCapacityError());
    json.put("marginalError", result.marginalError());
    json.put("marginals", Lists.transform(Arrays.asList(result.marginals()), Doubles::asList));
    if (result.settings().pairs()) {
      json.put("pairMarginalError", result.pairMarginalError());
      json.put(
          "pairMarginals", Lists.transform(result.pairMarginals(), pair -> pair(problem, pair)));
    }
  }

  private static Map<String, Object> pair(Problem problem, Result.PairMarginal pair) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put(
        "variables", List.of(problem.jsonLabel(pair.first()), problem.jsonLabel(pair.second())));
    json.put("table", Lists.transform(Arrays.asList(pair.table()), Doubles::asList));
    return json;
  }

  private static void addBestStates(Map<String, Object> json, Problem problem, Result result) {
    List<Sample> best = result.bestStates();
    double energy = best.isEmpty() ? Double.POSITIVE_INFINITY : best.get(0).energy();
    json.put("bestEnergy", energy);
    json.put("objective", problem.objective(result));
    result
        .energyLower()
        .ifPresent(
            bound -> {
              json.put("energyLower", bound);
              if (problem.likelihood().isEmpty()) {
                json.put("objectiveBound", problem.file().objective(bound));
              }
            });
    json.put("meanEnergy", result.meanEnergy());
    json.put("energyVariance", result.energyVariance());
    json.put("bestState", best.isEmpty() ? List.of() : values(problem, best.get(0)));
    if (result.settings().top() > 1) {
      json.put("top", Lists.transform(best, state -> ranked(problem, state)));
    }
  }

  private static Map<String, Object> sample(Problem problem, Sample sample) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("energy", sample.energy());
    json.put("logWeight", sample.logWeight());
    json.put("state", values(problem, sample));
    return json;
  }

  private static Map<String, Object> ranked(Problem problem, Sample sample) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("energy", sample.energy());
    json.put("objective", problem.objective(sample));
    json.put("state", values(problem, sample));
    return json;
  }

  private static List<Double> pathPoint(Result.PathPoint point) {
    return List.of(point.beta(), point.logZ());
  }

  private static List<Integer> values(Problem problem, Sample sample) {
    int[] state = sample.state();
    return IntStream.range(0, state.length)
        .mapToObj(i -> problem.file().valueNumber(i, state[i]))
        .toList();
  }
}
