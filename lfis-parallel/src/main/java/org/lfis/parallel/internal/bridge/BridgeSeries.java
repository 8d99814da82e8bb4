package org.lfis.parallel.internal.bridge;

import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Latch;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.PopulationSize;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.block.Fit;
import org.lfis.sampler.internal.population.AnnealedPopulation;
import org.lfis.sampler.internal.population.EnergySums;
import org.lfis.sampler.internal.population.Scouting;
import org.lfis.sampler.internal.population.Stretch;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.bridge.Bridge;
import org.lfis.weighting.internal.bridge.BridgeEstimate;
import org.lfis.weighting.internal.bridge.Portions;
import org.lfis.weighting.internal.bridge.Relabellings;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.Spread;

/** Bridges of one size, and the estimate that they give together. */
final class BridgeSeries implements Series<Bridge> {
  private static final String ADVICE = "Try more steps or time.";

  /** Each drawn state is held against every fit, so a bridge keeps few. */
  private static final int MOST_DRAWS = 16;

  private static final int DRAWN_VALUES = 1 << 16;

  /** The weights are looked at so often on the way. */
  private static final int MOST_LEGS = 64;

  /** The scouts that place the steps take this share of one anneal. */
  private static final double SCOUTING_SHARE = 0.5;

  /** The sweeps at the target, for each step of the way there. */
  private static final double SAMPLING_SHARE = 0.15;

  private final Job job;
  private final Bridging.Tools tools;
  private final int particles;
  private final int steps;
  private final Stretch way;
  private final Supplier<Unit<Bridge>> units;
  private final List<Bridge> bridges = new ArrayList<>();

  /** Among the most bridges that have been weighed so far. */
  private List<Portions> shares = List.of();

  BridgeSeries(Job job, Plan plan, Bridging.Tools tools) {
    this.job = job;
    this.tools = tools;
    particles = job.settings().chains().orElseThrow();
    steps = job.settings().steps().orElseThrow();
    Job.requireHeap(
        Math.min(plan.units(), job.workers().threads())
                * (double) particles
                * tools.leaning().particleBytes()
            + plan.units() * bytesKept(job),
        plan.units() + " populations of " + particles);
    // Units that waited for it would hold up the threads that other methods need.
    way = scout();
    units =
        job.workers()
            .units(
                new Stage<>(
                    Bridging.STAGE,
                    PopulationSize.of(job.settings()).key(),
                    BridgeSeries::write,
                    this::read),
                (index, random, stop) -> build(random, stop));
  }

  static int draws(Job job) {
    return Ints.constrainToRange(DRAWN_VALUES / job.model().variableCount(), 1, MOST_DRAWS);
  }

  static double bytesKept(Job job) {
    return 2.0 * draws(job) * job.sampleBytes()
        + (double) Short.BYTES * job.model().variableCount() * Models.largestDomain(job.model());
  }

  /** One search on a stream of its own shows where the way from a fit needs its steps. */
  private Stretch scout() {
    if (job.beta() == 0) {
      return Stretch.linear(job.beta());
    }
    SplittableUniformRandomProvider random = job.workers().stream("bridge scouts");
    Fit fit =
        tools
            .prospector()
            .find(SCOUTING_SHARE * tools.searchingWork(settings()), random, job::mustStop);
    int sweeps =
        (int)
            (SCOUTING_SHARE
                * steps
                * Math.min(1, (double) particles / Scouting.size(tools.leaning())));
    return Scouting.of(
            job.model(), tools.moves().from(fit), job.beta(), sweeps, random, job::mustStop)
        .friction();
  }

  private Bridge build(SplittableUniformRandomProvider random, BooleanSupplier stop) {
    Fit fit = tools.prospector().find(tools.searchingWork(settings()), random, stop);

    AnnealedPopulation population =
        new AnnealedPopulation(
            tools.moves().from(fit), particles, true, random, job.workers(), stop);
    int legs = Math.min(MOST_LEGS, steps);
    for (int leg = 0; leg < legs; leg++) {
      population.pass(
          way.cut(
              steps, (int) ((long) leg * steps / legs) + 1, (int) ((leg + 1L) * steps / legs) + 1));
    }
    return sampled(fit, population, random);
  }

  /** The particles go on at the target, where their weights still hold, and so give more states. */
  private Bridge sampled(Fit fit, AnnealedPopulation population, UniformRandomProvider random) {
    int draws = draws(job);
    int looks = IntMath.divide(draws, particles, RoundingMode.CEILING);
    double[] pause = new double[1 + (int) (SAMPLING_SHARE * steps / looks)];
    Arrays.fill(pause, job.beta());
    List<int[]> seen = new ArrayList<>();
    double[] logWeights = new double[looks * particles];
    EnergySums elsewhere = new EnergySums();
    for (int look = 0; look < looks; look++) {
      if (look > 0) {
        population.pass(pause);
      }
      population.visit(
          job.model(),
          (state, logWeight) -> {
            logWeights[seen.size()] =
                logWeight + (tools.mirrored() ? Relabellings.logFactor(fit, state) : 0);
            seen.add(state);
            elsewhere.add(
                logWeight, tools.mirrored() && Relabellings.isElsewhere(fit, state) ? 1 : 0);
          });
    }
    double logZ = Maths.logSum(logWeights, logWeights.length) - Maths.log(looks);
    return new Bridge(
        fit,
        logZ,
        elsewhere.mean(),
        logZ == Double.NEGATIVE_INFINITY
            ? List.of()
            : Draws.evenly(random, seen, logWeights, draws));
  }

  @Override
  public Settings settings() {
    return job.settings();
  }

  @Override
  public Unit<Bridge> next() {
    return units.get();
  }

  @Override
  public boolean add(Bridge bridge) {
    bridges.add(bridge);
    return true;
  }

  @Override
  public double closingWork(int count) {
    return (double) count * count * draws(job) * Portions.pairCost(job.model(), tools.mirrored());
  }

  /** If it is stopped, the bridges that were weighed before must do, or else the first few. */
  @Override
  public Finding finding(BooleanSupplier stop) {
    shares = share(bridges, stop).orElse(shares);
    if (shares.isEmpty()) {
      shares =
          share(bridges.subList(0, Math.min(bridges.size(), Spread.LEAST)), () -> false)
              .orElseThrow();
    }
    List<Bridge> weighed = bridges.subList(0, shares.size());
    BridgeEstimate chosen = BridgeEstimate.of(weighed, shares);
    Estimate found =
        chosen
            .estimate(ADVICE)
            .with(
                Field.UPDATES,
                (long) weighed.size() * particles * steps * job.model().variableCount());
    return new Finding(
        settings().withPopulations(weighed.size()),
        job.task() == Task.LOG_Z ? found : withSamples(found, chosen));
  }

  private Estimate withSamples(Estimate found, BridgeEstimate chosen) {
    return Populations.withSamples(
            found, job.model(), populations(chosen), job.task() == Task.MARGINALS)
        .map(Field.UNSEEN, unseen -> unseen + chosen.unseen())
        .map(Field.MARGINALS, marginals -> marginals.atLeast(chosen.unseen()));
  }

  private Optional<List<Portions>> share(List<Bridge> among, BooleanSupplier stop) {
    double[] logMasses =
        Doubles.toArray(job.workers().map(among.size(), own -> among.get(own).fit().logMass()));
    Portions[] all = new Portions[among.size()];
    Latch stopped = new Latch(stop);
    job.workers()
        .forEach(
            all.length,
            stopped,
            own -> all[own] = Portions.of(own, among, logMasses, tools.mirrored()));
    return stopped.fired() ? Optional.empty() : Optional.of(List.of(all));
  }

  /**
   * Each bridge's states, drawn by their shares and under random labels where those are
   * interchangeable.
   */
  private List<Population> populations(BridgeEstimate chosen) {
    UniformRandomProvider random = job.workers().stream("bridge draws");
    List<Population> populations = new ArrayList<>();
    for (int own = 0; own < shares.size(); own++) {
      if (chosen.logMass(own) > Double.NEGATIVE_INFINITY) {
        double[] logShares =
            Arrays.stream(shares.get(own).kept()[chosen.level()]).map(Maths::log).toArray();
        List<int[]> states =
            Draws.evenly(random, bridges.get(own).states(), logShares, logShares.length);
        if (tools.mirrored()) {
          states.replaceAll(
              state -> Relabellings.shuffled(state, job.model().domainSize(0), random));
        }
        populations.add(new Population(new double[] {chosen.logMass(own)}, states));
      }
    }
    return populations;
  }

  private static void write(DataOutput out, Bridge bridge) throws IOException {
    out.writeDouble(bridge.fit().lastBeta());
    for (short unit : bridge.fit().units()) {
      out.writeShort(unit);
    }
    out.writeDouble(bridge.logZ());
    out.writeDouble(bridge.relabelled());
    Stage.writeStates(out, bridge.states());
  }

  private Bridge read(DataInput in) throws IOException {
    int[] first = Models.firstValues(job.model());
    double lastBeta = in.readDouble();
    short[] leans = new short[first[first.length - 1]];
    for (int at = 0; at < leans.length; at++) {
      leans[at] = in.readShort();
    }
    return new Bridge(
        new Fit(first, leans, lastBeta), in.readDouble(), in.readDouble(), Stage.readStates(in));
  }
}
