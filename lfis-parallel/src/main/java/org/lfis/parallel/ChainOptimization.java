package org.lfis.parallel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.sampler.internal.EnergyScale;
import org.lfis.sampler.internal.LargeFlips;
import org.lfis.sampler.internal.LowestStates;
import org.lfis.sampler.internal.Walker;

/** Looks for the lowest states with independent chains , as Table 2 does. */
final class ChainOptimization {
  /** β times the energy scale. On an SK model this gives the paper's β of about 20. */
  static final double COLD = 32;

  /** The same for chains with neither tabu nor annealing, which a colder β would trap at once. */
  static final double COOL = 4;

  private static final int USUAL_CHAINS = 16;

  /**
   * What one chain found.
   *
   * @param energy that of the chain's result: its selected state, or an annealer's last
   */
  private record Found(long flips, double energy, double bestEnergy, LowestStates lowest) {}

  private final Job job;
  private final Model model;
  private final Walker walker;
  private final int top;
  private final double target;
  private final LowestStates lowest;
  private final RunningMoments energies = new RunningMoments();
  private final List<Result.TracePoint> trace = new ArrayList<>();
  private double best = Double.POSITIVE_INFINITY;
  private long updates;
  private int chainsSeen;

  private ChainOptimization(Job job, Walker walker) {
    this.job = job;
    this.walker = walker;
    model = job.model();
    top = job.settings().top();
    target = job.target();
    lowest = new LowestStates(model, top);
  }

  /** The caller's β, or else one that is as cold for this model as for any other. */
  static double beta(Job job, double coldness) {
    return job.settings().beta().orElseGet(() -> coldness / EnergyScale.of(job.model()));
  }

  /**
   * Runs the chains; {@code settings} spell out all that was chosen but their number and length.
   */
  static Result.Builder run(Job job, Walker walker, Settings settings) {
    return new ChainOptimization(job, walker).solve(settings);
  }

  private Result.Builder solve(Settings settings) {
    ChainBudget budget =
        ChainBudget.of(job, walker.nanosPerFlip(), USUAL_CHAINS, Integer.MAX_VALUE);
    Stage<Found> stage =
        new Stage<>("chains", "flips " + budget.flips(), ChainOptimization::write, this::read);
    Workers.Batch<Found> batch =
        job.workers()
            .run(
                stage,
                budget.chains(),
                job.deadline(),
                (index, random, stop) -> walk(budget.flips(), random, stop),
                this::record);
    if (batch.completed() == 0) {
      batch.cutShort().forEach(this::record);
    }
    Result.Builder result = summary(settings.withChains(chainsSeen).withFlips(budget.flips()));
    if (batch.completed() == 0) {
      result.warn("No chain ran to its end, so the settings do not repeat this result.");
    }
    return result;
  }

  private Found walk(long flips, UniformRandomProvider random, BooleanSupplier stop) {
    int[] start = model.start(random);
    LargeFlips.Outcome outcome = walker.run(start, flips, top > 1 ? top : 0, target, random, stop);
    double bestEnergy = model.energy(outcome.best());
    LowestStates found = new LowestStates(model, top);
    found.add(outcome.best(), bestEnergy);
    for (int[] state : outcome.lowest().states()) {
      found.add(state, model.energy(state));
    }
    return new Found(outcome.flips(), model.energy(outcome.selected()), bestEnergy, found);
  }

  private boolean record(Found found) {
    chainsSeen++;
    updates += found.flips();
    lowest.addAll(found.lowest());
    if (Double.isFinite(found.energy())) {
      energies.add(found.energy());
    }
    if (found.bestEnergy() < best) {
      best = found.bestEnergy();
      trace.add(new Result.TracePoint(chainsSeen, best));
      job.workers().showEstimate(best);
    }
    return best > target;
  }

  private Result.Builder summary(Settings done) {
    if (lowest.size() == 0) {
      return new Result.Builder(done, Status.UNCONVERGED)
          .warn(
              "No chain found an allowed state, which does not prove that there is none. "
                  + "Try the search or the exact method.");
    }
    List<Sample> states =
        lowest.states().stream()
            .map(state -> new Sample(state, model.energy(state), 0))
            .sorted(Comparator.comparingDouble(Sample::energy))
            .toList();
    Result.Builder result =
        new Result.Builder(done, Status.APPROXIMATE)
            .bestStates(states)
            .updates(updates)
            .trace(trace)
            .meanEnergy(energies.mean())
            .meanEnergyError(energies.standardError())
            .energyVariance(energies.variance());
    if (best <= target) {
      result.note("Chain " + chainsSeen + " reached the target, and the run stopped.");
    } else if (done.target().isPresent()) {
      result.warn("No chain reached the target. Give them more time or more flips.");
    }
    return result;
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
