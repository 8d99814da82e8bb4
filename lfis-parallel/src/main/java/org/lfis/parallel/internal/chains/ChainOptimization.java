package org.lfis.parallel.internal.chains;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.sampler.internal.chain.LowestStates;
import org.lfis.sampler.internal.chain.Walker;
import org.lfis.weighting.internal.average.RunningMoments;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.CurvePoint;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.verdict.Incident;

/** Looks for the lowest states with independent chains, as Table 2 does. */
final class ChainOptimization implements Series<ChainOptimization.Found> {

  /**
   * What one chain found.
   *
   * @param energy that of the chain's result: its selected state, or an annealer's last
   */
  record Found(long flips, double energy, double bestEnergy, LowestStates lowest) {}

  private final Job job;
  private final Model model;
  private final Walker walker;
  private final int top;
  private final double target;
  private final List<Draw> starts;
  private final LowestStates lowest;
  private final RunningMoments energies = new RunningMoments();
  private final List<CurvePoint> trace = new ArrayList<>();
  private double best = Double.POSITIVE_INFINITY;
  private long updates;
  private int chainsSeen;
  private final Supplier<Unit<Found>> units;

  /** The {@code choice} of any pilots marks the stored chains, as another run may make another. */
  ChainOptimization(Job job, Walker walker, String choice) {
    this.job = job;
    this.walker = walker;
    model = job.model();
    top = job.settings().top();
    target = job.target();
    lowest = new LowestStates(model, top);
    starts =
        job.extras().starts().stream()
            .map(state -> Draw.of(model, state))
            .sorted(Draw.LOWEST_FIRST)
            .toList();
    starts.forEach(start -> lowest.add(start.state(), start.energy()));
    long flips = job.settings().flips().orElseThrow();
    units =
        job.workers()
            .units(
                new Stage<>(
                    Chains.STAGE, "flips " + flips + choice, ChainOptimization::write, this::read),
                (index, random, stop) -> walk(index, flips, random, stop));
  }

  @Override
  public Settings settings() {
    return job.settings();
  }

  @Override
  public Unit<Found> next() {
    return units.get();
  }

  @Override
  public Finding finding(BooleanSupplier stop) {
    return new Finding(settings().withChains(chainsSeen), summary());
  }

  /** Given states are dealt to the chains in turn, lowest first. */
  private Found walk(int index, long flips, UniformRandomProvider random, BooleanSupplier stop) {
    int[] start =
        starts.isEmpty() ? model.start(random) : starts.get(index % starts.size()).state();
    Walker.Outcome outcome = walker.run(start, flips, top > 1 ? top : 0, target, random, stop);
    double bestEnergy = model.energy(outcome.best());
    LowestStates found = new LowestStates(model, top);
    found.add(outcome.best(), bestEnergy);
    for (int[] state : outcome.lowest().states()) {
      found.add(state, model.energy(state));
    }
    return new Found(outcome.flips(), model.energy(outcome.selected()), bestEnergy, found);
  }

  @Override
  public boolean add(Found found) {
    chainsSeen++;
    updates += found.flips();
    lowest.addAll(found.lowest());
    if (Double.isFinite(found.energy())) {
      energies.add(found.energy());
    }
    if (found.bestEnergy() < best) {
      best = found.bestEnergy();
      trace.add(new CurvePoint(chainsSeen, best));
      job.workers().showEstimate(best);
    }
    return best > target;
  }

  private Estimate summary() {
    if (lowest.size() == 0) {
      return Estimate.of(Basis.HEURISTIC).diagnosed(Incident.WALKS_FOUND_NOTHING);
    }
    List<int[]> states = lowest.states();
    double[] levels = lowest.energies();
    Estimate found =
        Estimate.of(Basis.HEURISTIC)
            .with(
                Field.BEST_STATES,
                IntStream.range(0, levels.length)
                    .mapToObj(i -> new Draw(states.get(i), levels[i], 0))
                    .toList())
            .with(Field.UPDATES, updates)
            .with(Field.TRACE, List.copyOf(trace))
            .with(Field.MEAN_ENERGY, new Measured(energies.mean(), energies.standardError()))
            .with(Field.ENERGY_VARIANCE, Measured.of(energies.variance()));
    return best <= target
        ? found.note("Chain " + chainsSeen + " reached the target, and the run stopped.")
        : found.diagnosedIf(job.settings().target().isPresent(), Incident.CHAINS_MISSED_TARGET);
  }

  private static void write(DataOutput out, Found found) throws IOException {
    out.writeLong(found.flips());
    out.writeDouble(found.energy());
    out.writeDouble(found.bestEnergy());
    found.lowest().write(out);
  }

  private Found read(DataInput in) throws IOException {
    return new Found(in.readLong(), in.readDouble(), in.readDouble(), LowestStates.read(in, model));
  }
}
