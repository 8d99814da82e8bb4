package org.lfis.app.internal.paper;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.lfis.app.internal.text.Numbers;
import org.lfis.app.internal.text.TextTable;
import org.lfis.model.Generators;
import org.lfis.model.Model;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Schedule;
import org.lfis.parallel.Settings;

/** The paper's Tables 1 and 2 on generated models, with its values in brackets. */
public record PaperTables(long seed, boolean quick, ForkJoinPool pool) {
  /** β, then the paper's LFIS error and variance, SMC error and variance, and BP error. */
  private static final double[][] TABLE_1 = {
    {0.5, 1.3e-3, 1.0e-4, 8e-4, 2.2e-5, 0.005},
    {1, 1.6e-3, 7.9e-4, 1.2e-3, 1.6e-4, 0.052},
    {2, 2e-3, 3.7e-4, 1e-3, 6.7e-4, 4.6},
    {5, 6e-4, 1.3e-5, 6.7e-3, 3.2e-3, 22.75},
    {10, 5e-4, 9.0e-6, 1.1e-2, 3.5e-2, 0.26},
    {20, 5e-4, 3.2e-7, 7.6e-2, 0.2295, 12.81}
  };

  private static final int INSTANCES = 4;
  private static final int SETTLING_SWEEPS = 5;

  public Exhibit table1() {
    Lfis lfis = instance(0);
    TextTable table =
        new TextTable()
            .row("beta", "exact ln Z", "method", "error of the mean", "mean error", "variance");
    List<Map<String, Object>> rows = new ArrayList<>();
    for (double[] paper : TABLE_1) {
      Settings common = Settings.defaults().withBeta(paper[0]);
      double exact = Repeats.logZ(lfis, common.withMethod(Method.EXACT));
      Settings sampled =
          lfisAt(paper[0])
              .withPopulations(1)
              .withSteps(quick ? 40 : 200)
              .withSchedule(Schedule.LINEAR);
      for (Method method : List.of(Method.LFIS, Method.SMC)) {
        Repeats runs = Repeats.of(lfis, sampled.withMethod(method), quick ? 5 : 50, exact, pool);
        int column = method == Method.LFIS ? 1 : 3;
        table.row(
            Numbers.exact(paper[0]),
            Numbers.fixed(exact, 2),
            method.toString(),
            beside(runs.errorOfMean(), paper[column], 2),
            Numbers.significant(runs.meanError(), 2),
            beside(runs.variance(), paper[column + 1], 2));
        rows.add(
            runs.row(paper[0], exact)
                .put("method", method)
                .put("paperError", paper[column])
                .put("paperVariance", paper[column + 1])
                .buildOrThrow());
      }
      double error = Math.abs(Repeats.logZ(lfis, common.withMethod(Method.BP)) - exact);
      table.row(
          Numbers.exact(paper[0]),
          Numbers.fixed(exact, 2),
          "bp",
          beside(error, paper[5], 2),
          "-",
          "-");
      rows.add(
          new Repeats(error, error, Double.NaN)
              .row(paper[0], exact)
              .put("method", Method.BP)
              .put("paperError", paper[5])
              .buildOrThrow());
    }
    return new Exhibit(table.toString(), rows);
  }

  /** Table 1's variance of LFIS on several instances, without settling and with it. */
  public Exhibit settling() {
    int instances = quick ? 2 : INSTANCES;
    List<String> head = new ArrayList<>(List.of("beta", "settle"));
    IntStream.range(0, instances).forEach(instance -> head.add("instance " + instance));
    head.addAll(List.of("mean variance", "paper"));
    TextTable table = new TextTable().row(head);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (double[] paper : TABLE_1) {
      Settings exactly = Settings.defaults().withBeta(paper[0]).withMethod(Method.EXACT);
      double[] exact =
          IntStream.range(0, instances)
              .mapToDouble(k -> Repeats.logZ(instance(k), exactly))
              .toArray();
      for (int sweeps : new int[] {0, SETTLING_SWEEPS}) {
        List<String> cells =
            new ArrayList<>(List.of(Numbers.exact(paper[0]), Integer.toString(sweeps)));
        double sum = 0;
        for (int k = 0; k < instances; k++) {
          Repeats runs =
              Repeats.of(
                  instance(k), lfisAt(paper[0]).withSettle(sweeps), quick ? 3 : 16, exact[k], pool);
          cells.add(Numbers.significant(runs.variance(), 2));
          sum += runs.variance();
          rows.add(
              runs.row(paper[0], exact[k]).put("instance", k).put("settle", sweeps).buildOrThrow());
        }
        cells.add(Numbers.significant(sum / instances, 2));
        cells.add(sweeps == 0 ? Numbers.significant(paper[2], 2) : "-");
        table.row(cells);
      }
    }
    return new Exhibit(table.toString(), rows);
  }

  private Lfis instance(int index) {
    return Lfis.of(Generators.sk(quick ? 14 : 25, seed + index)).on(pool);
  }

  private Settings lfisAt(double beta) {
    return Settings.defaults()
        .withMethod(Method.LFIS)
        .withSeed(seed)
        .withBeta(beta)
        .withChains(quick ? 100 : 1000)
        .withFlips(quick ? 200 : 1000);
  }

  public Exhibit table2() {
    List<Map<String, Object>> rows = new ArrayList<>();
    TextTable table = new TextTable().row("model", "method", "mean energy", "variance");
    addRows(
        table,
        rows,
        "CUBE",
        Generators.lattice(new int[] {4, 4, 16}, seed),
        50_000,
        new double[] {-401.52, 0.899, -393.54, 25.281});
    addRows(
        table,
        rows,
        "FC1000",
        Generators.sk(1000, seed),
        100_000,
        new double[] {-751.04, 2.02, -737.07, 46.19});
    return new Exhibit(table.toString(), rows);
  }

  private void addRows(
      TextTable table,
      List<Map<String, Object>> rows,
      String name,
      Model model,
      long flips,
      double[] paper) {
    Settings settings =
        Settings.defaults()
            .withSeed(seed)
            .withBeta(20)
            .withChains(quick ? 4 : 100)
            .withFlips(quick ? flips / 10 : flips);
    for (Method method : List.of(Method.LFIS, Method.EDA)) {
      Result result = Lfis.of(model).on(pool).with(settings.withMethod(method)).optimize();
      int column = method == Method.LFIS ? 0 : 2;
      table.row(
          name,
          column == 0 ? "LFQGS" : "EDA",
          beside(result.meanEnergy().orElse(Double.NaN), paper[column], 5),
          beside(result.energyVariance().orElse(Double.NaN), paper[column + 1], 3));
      rows.add(
          ImmutableMap.of(
              "model",
              name,
              "method",
              method,
              "meanEnergy",
              result.meanEnergy(),
              "variance",
              result.energyVariance(),
              "paperMeanEnergy",
              paper[column],
              "paperVariance",
              paper[column + 1]));
    }
  }

  private static String beside(double ours, double papers, int digits) {
    return Numbers.significant(ours, digits) + " (" + Numbers.significant(papers, digits) + ")";
  }
}
