package org.lfis.app.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.app.internal.report.Chart;
import org.lfis.app.internal.report.Chart.Point;
import org.lfis.app.internal.report.ReportCharts;
import org.lfis.model.Generators;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.exact.Enumeration;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.Sample;
import org.lfis.sampler.LargeFlipSampler;

/** The paper's Figures 2 and 4, on a generated SK model at β = 5. */
public record PaperFigures(long seed, boolean quick) {
  private static final double BETA = 5;
  private static final double BIN = 0.1;

  private Model model() {
    return Generators.sk(quick ? 14 : 25, seed);
  }

  /** Two walks by Eq. 9, flip by flip. */
  public Exhibit figure2() {
    List<Map<String, Object>> rows = new ArrayList<>();
    Model model = model();
    SplittableUniformRandomProvider root = Draws.stream(seed, "figure 2");
    Chart chart = new Chart("Energy under the N-Fold Way at β = 5", "flips");
    for (int run = 1; run <= 2; run++) {
      UniformRandomProvider random = root.split();
      int[] values = Models.uniformState(random, model);
      State state = model.newState(values);
      double[] local = new double[2];
      double[] rates = new double[values.length];
      List<Point> points = new ArrayList<>();
      for (int flip = 0; flip <= 200; flip++) {
        points.add(new Point(flip, model.energy(values)));
        for (int site = 0; site < rates.length; site++) {
          state.localEnergies(site, local);
          rates[site] = 1 / (1 + Maths.exp(BETA * (local[1 - values[site]] - local[values[site]])));
        }
        int site = Draws.weighted(random, rates, rates.length);
        values[site] = 1 - values[site];
        state.set(site, values[site]);
      }
      chart.add("run " + run, points, Chart.Mark.LINE);
      rows.addAll(Exhibit.rows("run " + run, "flips", "energy", points));
    }
    return new Exhibit(chart.svg(), rows);
  }

  /** The energies of the states that Eq. 13 selects, against enumeration. */
  public Exhibit figure4() {
    Model model = model();
    int chains = quick ? 200 : 1000;
    LargeFlipSampler sampler = LargeFlipSampler.of(model, BETA);
    SplittableUniformRandomProvider root = Draws.stream(seed, "figure 4");
    List<Sample> selected = new ArrayList<>();
    while (selected.size() < chains) {
      UniformRandomProvider random = root.split();
      int[] state = sampler.run(model.start(random), chains, random, () -> false).selected();
      selected.add(new Sample(state, model.energy(state), -Maths.log(chains)));
    }
    // States this far above the best selected one hold no visible mass.
    double ceiling = selected.stream().mapToDouble(Sample::energy).min().orElseThrow() + 3;
    List<Double> energies = new ArrayList<>();
    Enumeration enumeration = new Enumeration(model);
    double[] some = new double[enumeration.blockSize()];
    for (int block = 0; block < enumeration.blocks(); block++) {
      enumeration.fill(block, some);
      Arrays.stream(some).filter(energy -> energy < ceiling).forEach(energies::add);
    }
    double logZ =
        Maths.logSum(
            energies.stream().mapToDouble(energy -> -BETA * energy).toArray(), energies.size());
    List<Sample> exact =
        energies.stream()
            .map(energy -> new Sample(new int[0], energy, -BETA * energy - logZ))
            .toList();
    Chart chart = new Chart("Probability of each energy at β = 5", "energy, in bins of 0.1");
    List<Point> truth = ReportCharts.histogram(exact, BIN);
    List<Point> found = ReportCharts.histogram(selected, BIN);
    chart.add("exact", truth, Chart.Mark.LINE).add("LFQGS and selection", found, Chart.Mark.DOTS);
    List<Map<String, Object>> rows =
        new ArrayList<>(Exhibit.rows("exact", "energy", "probability", truth));
    rows.addAll(Exhibit.rows("selected", "energy", "probability", found));
    return new Exhibit(chart.svg(), rows);
  }
}
