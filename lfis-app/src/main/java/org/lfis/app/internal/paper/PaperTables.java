package org.lfis.app.internal.paper;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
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
public record PaperTables(long seed, boolean quick) {
  /** β, then the paper's LFIS error and variance, SMC error and variance, and BP error. */
  private static final double[][] TABLE_1 = {
    {0.5, 1.3e-3, 1.0e-4, 8e-4, 2.2e-5, 0.005},
    {1, 1.6e-3, 7.9e-4, 1.2e-3, 1.6e-4, 0.052},
    {2, 2e-3, 3.7e-4, 1e-3, 6.7e-4, 4.6},
    {5, 6e-4, 1.3e-5, 6.7e-3, 3.2e-3, 22.75},
    {10, 5e-4, 9.0e-6, 1.1e-2, 3.5e-2, 0.26},
    {20, 5e-4, 3.2e-7, 7.6e-2, 0.2295, 12.81}
  };

  public String table1() {
    Lfis lfis = Lfis.of(Generators.sk(quick ? 14 : 25, seed));
    TextTable table =
        new TextTable()
            .row("beta", "exact ln Z", "method", "error of the mean", "mean error", "variance");
    for (double[] paper : TABLE_1) {
      Settings common = Settings.defaults().withBeta(paper[0]);
      double exact = logZ(lfis, common.withMethod(Method.EXACT));
      Settings sampled =
          common
              .withChains(quick ? 100 : 1000)
              .withFlips(quick ? 200 : 1000)
              .withPopulations(1)
              .withSteps(quick ? 40 : 200)
              .withSchedule(Schedule.LINEAR);
      for (Method method : List.of(Method.LFIS, Method.SMC)) {
        double[] errors = new double[quick ? 5 : 50];
        // Runs go side by side, since one SMC population uses one thread.
        Arrays.parallelSetAll(
            errors, run -> logZ(lfis, sampled.withMethod(method).withSeed(seed + run)) - exact);
        int column = method == Method.LFIS ? 1 : 3;
        table.row(
            Numbers.exact(paper[0]),
            Numbers.fixed(exact, 2),
            method.toString(),
            beside(Math.abs(Stats.meanOf(errors)), paper[column], 2),
            Numbers.significant(Stats.meanOf(Arrays.stream(errors).map(Math::abs).toArray()), 2),
            beside(Stats.of(errors).sampleVariance(), paper[column + 1], 2));
      }
      table.row(
          Numbers.exact(paper[0]),
          Numbers.fixed(exact, 2),
          "bp",
          beside(Math.abs(logZ(lfis, common.withMethod(Method.BP)) - exact), paper[5], 2),
          "-",
          "-");
    }
    return table.toString();
  }

  public String table2() {
    TextTable table = new TextTable().row("model", "method", "mean energy", "variance");
    addRows(
        table,
        "CUBE",
        Generators.lattice(new int[] {4, 4, 16}, seed),
        50_000,
        new double[] {-401.52, 0.899, -393.54, 25.281});
    addRows(
        table,
        "FC1000",
        Generators.sk(1000, seed),
        100_000,
        new double[] {-751.04, 2.02, -737.07, 46.19});
    return table.toString();
  }

  private void addRows(TextTable table, String name, Model model, long flips, double[] paper) {
    Settings settings =
        Settings.defaults()
            .withSeed(seed)
            .withBeta(20)
            .withChains(quick ? 4 : 100)
            .withFlips(quick ? flips / 10 : flips);
    for (Method method : List.of(Method.LFIS, Method.EDA)) {
      Result result = Lfis.of(model).with(settings.withMethod(method)).optimize();
      int column = method == Method.LFIS ? 0 : 2;
      table.row(
          name,
          column == 0 ? "LFQGS" : "EDA",
          beside(result.meanEnergy().orElse(Double.NaN), paper[column], 5),
          beside(result.energyVariance().orElse(Double.NaN), paper[column + 1], 3));
    }
  }

  private static double logZ(Lfis lfis, Settings settings) {
    return lfis.with(settings).logZ().logZ().orElse(Double.NaN);
  }

  private static String beside(double ours, double papers, int digits) {
    return Numbers.significant(ours, digits) + " (" + Numbers.significant(papers, digits) + ")";
  }
}
