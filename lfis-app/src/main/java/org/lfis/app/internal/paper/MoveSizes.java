package org.lfis.app.internal.paper;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.app.internal.report.Chart;
import org.lfis.model.Generators;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;

/** The energy that LFQGS selects against Γ, on a dense, a lattice and a penalty model. */
public record MoveSizes(long seed, boolean quick, ForkJoinPool pool) {
  private static final int PANEL_WIDTH = 550;
  private static final int PANEL_HEIGHT = 340;
  private static final int FLIPS_A_VARIABLE = 100;
  private static final double BETA = 20;
  private static final double EDGE_CHANCE = 0.1;
  private static final double PENALTY = 2;

  public Exhibit figure() {
    int size = quick ? 64 : 500;
    Map<String, Model> models =
        ImmutableMap.of(
            "SK, " + size + " spins",
            Generators.sk(size, seed),
            quick ? "±J lattice, 4x4x4" : "±J lattice, 4x4x16",
            Generators.lattice(new int[] {4, 4, quick ? 4 : 16}, seed),
            "Independent set, " + size + " nodes",
            independentSet(size));
    List<Map<String, Object>> rows = new ArrayList<>();
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 "
                + PANEL_WIDTH
                + " "
                + models.size() * PANEL_HEIGHT
                + "'>\n");
    int top = 0;
    for (Map.Entry<String, Model> model : models.entrySet()) {
      svg.append("<svg y='" + top + "' width='" + PANEL_WIDTH + "' height='" + PANEL_HEIGHT + "'>")
          .append(panel(model.getKey(), model.getValue(), rows))
          .append("</svg>\n");
      top += PANEL_HEIGHT;
    }
    return new Exhibit(svg.append("</svg>\n").toString(), rows);
  }

  private String panel(String name, Model model, List<Map<String, Object>> rows) {
    Settings common =
        Settings.defaults()
            .withMethod(Method.LFIS)
            .withSeed(seed)
            .withBeta(BETA)
            .withChains(quick ? 4 : 32)
            .withFlips((quick ? FLIPS_A_VARIABLE / 20L : FLIPS_A_VARIABLE) * model.variableCount());
    List<Settings> ladder = new ArrayList<>();
    for (int min = 2; min <= model.variableCount() / 3; min *= 2) {
      ladder.add(common.withMoveSize(new Settings.MoveSize(min, 2 * min)));
    }
    Chart chart = new Chart(name + ": mean selected energy", "log₂ of the mean Γ");
    ImmutableMap.of(
            "Γ from g to 2g",
            ladder,
            "the paper's range",
            List.of(common),
            "auto",
            List.of(common.withAutoMoveSize()))
        .forEach(
            (series, runs) -> {
              List<Chart.Point> points = new ArrayList<>();
              for (Settings settings : runs) {
                Result result = Lfis.of(model).on(pool).with(settings).optimize();
                Settings.MoveSize move = result.settings().moveSize().orElseThrow();
                double energy = result.meanEnergy().orElseThrow();
                double error = result.meanEnergyError().orElseThrow();
                points.add(
                    new Chart.Point(
                        Maths.log((move.min() + move.max()) / 2.0) / Maths.LN_2, energy, error));
                rows.add(
                    ImmutableMap.of(
                        "model",
                        name,
                        "series",
                        series,
                        "moveSize",
                        move.min() + ":" + move.max(),
                        "meanEnergy",
                        energy,
                        "meanEnergyError",
                        error));
              }
              chart.add(series, points, runs.size() > 1 ? Chart.Mark.LINE : Chart.Mark.DOTS);
            });
    return chart.svg();
  }

  /**
   * Minus the nodes taken from a random graph, with a penalty for each edge between two of them.
   */
  private Model independentSet(int nodes) {
    UniformRandomProvider random = Draws.stream(seed, "independent set");
    IsingModel.Builder model = IsingModel.builder(nodes);
    for (int i = 0; i < nodes; i++) {
      model.addQuboTerm(i, i, -1);
      for (int j = 0; j < i; j++) {
        if (Draws.uniform(random) < EDGE_CHANCE) {
          model.addQuboTerm(i, j, PENALTY);
        }
      }
    }
    return model.build();
  }
}
