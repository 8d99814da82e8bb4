package org.lfis.app.internal.report;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lfis.app.internal.output.Answer;
import org.lfis.app.internal.output.BetaCurve;
import org.lfis.app.internal.output.Comparison;
import org.lfis.app.internal.output.ComponentChoice;
import org.lfis.app.internal.output.Presentation;
import org.lfis.app.internal.output.Question;
import org.lfis.app.internal.report.Chart.Mark;
import org.lfis.app.internal.report.Chart.Point;
import org.lfis.model.data.ModelProbabilities;
import org.lfis.model.internal.math.Draws;
import org.lfis.parallel.Result;
import org.lfis.parallel.Sample;
import org.lfis.parallel.Status;
import org.lfis.weighting.internal.average.Resampling;
import org.lfis.weighting.internal.estimate.Draw;

/** The plots of each kind of findings. Some are empty, where a method has no such values. */
public final class ReportCharts {
  private static final int BINS = 30;
  private static final int MOST_POINTS = 500;
  private static final double ERRORS_A_BAR = 2;
  private static final int OVERLAP_PAIRS = 4000;

  private ReportCharts() {}

  static List<Chart> of(Presentation findings) {
    if (findings instanceof Answer answer) {
      return of(answer);
    }
    if (findings instanceof ComponentChoice choice) {
      return of(choice);
    }
    return findings instanceof BetaCurve curve ? of(curve) : of((Comparison) findings);
  }

  private static List<Chart> of(Answer answer) {
    Result result = answer.result();
    boolean optimum = answer.question() == Question.OPTIMIZE;
    double[] logWeights =
        result.samples().stream().mapToDouble(Sample::logWeight).sorted().toArray();
    return List.of(
        new Chart((optimum ? "Best energy" : "ln Z") + " against work done", workUnit(result))
            .add(
                "",
                result.trace().stream()
                    .map(p -> new Point((double) p.work(), p.estimate()))
                    .toList(),
                Mark.LINE),
        new Chart("ln of each sample's weight", "rank")
            .add(
                "",
                thinned(logWeights.length)
                    .mapToObj(i -> new Point(i + 1, logWeights[logWeights.length - 1 - i]))
                    .toList(),
                Mark.LINE),
        new Chart("Probability of each energy", "energy")
            .add("", histogram(result.samples()), Mark.BARS),
        new Chart("Probability of each overlap", "overlap of two independent samples")
            .add("", overlaps(answer), Mark.BARS),
        new Chart("ln Z along the annealing path", "β")
            .add(
                "",
                result.path().stream().map(p -> new Point(p.beta(), p.logZ())).toList(),
                Mark.LINE));
  }

  /** The distribution of q = Σ sᵢ sᵢ' / M over pairs of spin states drawn by their weights. */
  private static List<Point> overlaps(Answer answer) {
    List<Sample> samples = answer.result().samples();
    if (samples.size() < 2
        || answer.problem().model().variableCount() == 0
        || answer.problem().file().valueNumber(0, 0) != -1) {
      return List.of();
    }
    List<Draw> weighted =
        samples.stream().map(s -> new Draw(s.state(), s.energy(), s.logWeight())).toList();
    List<Draw> drawn =
        Resampling.shuffled(weighted, 2 * OVERLAP_PAIRS, Draws.stream(0, "overlaps"));
    int spins = samples.get(0).state().length;
    // Bins of equally many possible overlaps, since unequal ones would draw a comb.
    int width = 1 + spins / BINS;
    TreeMap<Integer, Double> bins = new TreeMap<>();
    for (List<Draw> pair : Lists.partition(drawn, 2)) {
      int[] a = pair.get(0).state();
      int[] b = pair.get(1).state();
      int unequal = (int) IntStream.range(0, spins).filter(i -> a[i] != b[i]).count();
      bins.merge(unequal / width, 1.0 / OVERLAP_PAIRS, Double::sum);
    }
    return bins.descendingMap().entrySet().stream()
        .map(bin -> new Point(1 - ((2.0 * bin.getKey() + 1) * width - 1) / spins, bin.getValue()))
        .toList();
  }

  private static String workUnit(Result result) {
    return switch (result.method()) {
      case SMC, AIS, GUIDED -> "populations";
      case SEARCH -> "single-site updates";
      default -> "chains";
    };
  }

  private static List<Chart> of(BetaCurve curve) {

    return List.of(
        overBeta("ln Z", curve, Result::logZ, Result::standardError),
        overBeta("Mean energy", curve, Result::meanEnergy, Result::meanEnergyError),
        overBeta("Entropy", curve, Result::entropy, Result::entropyError),
        overBeta("Heat capacity", curve, Result::heatCapacity, Result::heatCapacityError));
  }

  private static Chart overBeta(
      String title,
      BetaCurve curve,
      Function<Result, OptionalDouble> value,
      Function<Result, OptionalDouble> error) {
    List<Result> results =
        curve.results().stream().sorted(Comparator.comparingDouble(BetaCurve::beta)).toList();
    List<Point> points =
        results.stream()
            .map(r -> point(BetaCurve.beta(r), value.apply(r), error.apply(r)))
            .toList();
    return withDoubts(
        new Chart(title, "β").add("", points, Mark.BAND, 0).add("", points, Mark.LINE, 0),
        points,
        results);
  }

  private static List<Chart> of(Comparison comparison) {
    List<Comparison.Entry> entries = comparison.entries();
    List<Result> results = entries.stream().map(Comparison.Entry::result).toList();
    List<String> names = entries.stream().map(entry -> entry.method().toString()).toList();
    List<Point> values =
        IntStream.range(0, names.size())
            .mapToObj(
                i -> point(i, comparison.value(results.get(i)), results.get(i).standardError()))
            .toList();
    List<Point> seconds =
        IntStream.range(0, names.size())
            .mapToObj(i -> new Point(i, entries.get(i).seconds()))
            .toList();
    return List.of(
        withDoubts(new Chart(comparison.quantity() + " by method", names), values, results),
        new Chart("Seconds by method", names).add("", seconds, Mark.BARS));
  }

  private static List<Chart> of(ComponentChoice choice) {
    List<Result> results = choice.results();
    List<String> counts = Lists.transform(choice.counts(), String::valueOf);
    ModelProbabilities posterior = choice.posterior();
    List<Point> evidences =
        IntStream.range(0, counts.size())
            .mapToObj(i -> point(i, results.get(i).logZ(), results.get(i).standardError()))
            .toList();
    List<Point> probabilities =
        IntStream.range(0, counts.size())
            .mapToObj(i -> new Point(i, posterior.probability(i)))
            .toList();
    return List.of(
        withDoubts(
            new Chart("Evidence: ln Z", "components", counts).add("", evidences, Mark.LINE, 0),
            evidences,
            results),
        new Chart("Posterior probability", "components", counts).add("", probabilities, Mark.BARS));
  }

  private static Point point(double x, OptionalDouble value, OptionalDouble error) {
    return new Point(x, value.orElse(Double.NaN), ERRORS_A_BAR * error.orElse(0));
  }

  private static Chart withDoubts(Chart chart, List<Point> points, List<Result> results) {
    for (boolean doubtful : new boolean[] {false, true}) {
      List<Point> some =
          IntStream.range(0, points.size())
              .filter(i -> (results.get(i).status() == Status.UNCONVERGED) == doubtful)
              .mapToObj(points::get)
              .toList();
      boolean bars = some.stream().anyMatch(point -> point.margin() > 0);
      chart.add(
          doubtful ? "unconverged" : bars ? "± 2 standard errors" : "",
          some,
          Mark.DOTS,
          doubtful ? 1 : 0);
    }
    return chart;
  }

  private static IntStream thinned(int count) {
    return IntStream.iterate(0, i -> i < count, i -> i + 1 + count / MOST_POINTS);
  }

  /** Over the samples that weigh enough to be seen. */
  private static List<Point> histogram(List<Sample> samples) {
    List<Sample> visible =
        samples.stream().filter(s -> s.logWeight() > -10 - StrictMath.log(samples.size())).toList();
    var range = visible.stream().mapToDouble(Sample::energy).summaryStatistics();
    return histogram(visible, Math.max(1e-9, (range.getMax() - range.getMin()) / BINS));
  }

  /** The samples' weight in bins centred on the multiples of a width. */
  public static List<Point> histogram(List<Sample> samples, double width) {
    TreeMap<Double, Double> bins = new TreeMap<>();
    samples.forEach(
        s ->
            bins.merge(
                Math.rint(s.energy() / width) + 0.0, StrictMath.exp(s.logWeight()), Double::sum));
    return bins.entrySet().stream()
        .map(bin -> new Point(bin.getKey() * width, bin.getValue()))
        .toList();
  }
}
