package org.lfis.parallel.internal.chains;

import com.google.common.base.Suppliers;
import java.util.Optional;
import java.util.function.Supplier;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Engine;
import org.lfis.parallel.internal.run.Grant;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.MovePilots;
import org.lfis.parallel.internal.run.Plan;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.chain.EnergyScale;
import org.lfis.sampler.internal.chain.EventAnnealing;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.chain.Walker;

/**
 * Sizes independent chains of the plain methods: Gibbs, the N-Fold Way, and Table 2's optimisers.
 */
public final class Chains implements Engine {
  static final String STAGE = "chains";

  /** β times the energy scale. On an SK model this gives the paper's β of about 20. */
  private static final double COLD = 32;

  /** The same for chains with neither tabu nor annealing, which a colder β would trap at once. */
  private static final double COOL = 4;

  private static final long AMPLE_FLIPS_A_VARIABLE = 200;
  private static final long LEAST_AMPLE_FLIPS = 50_000;
  private static final int MOST_AVERAGED_CHAINS = 256;
  private static final double PILOT_SHARE = 0.2;

  /** Pilots of a short run get this much, unless that is worth so many of its chains. */
  private static final double LEAST_PILOT_WORK = 2e8;

  private static final double MOST_CHAINS_WORTH = 96;

  private final Job job;
  private final boolean optimizing;
  private final double usualBeta;
  private final Supplier<MarkovChain> markov;
  private final Supplier<Walker> walker;

  public Chains(Job asked) {
    optimizing = asked.task() == Task.OPTIMUM;
    Method method = asked.settings().method();
    double coldness = method == Method.LFIS || method == Method.EDA ? COLD : COOL;
    double beta =
        asked
            .settings()
            .beta()
            .orElseGet(() -> optimizing ? coldness / EnergyScale.of(asked.model()) : 1);
    job = asked;
    Settings settings = asked.settings();
    usualBeta = beta;
    markov =
        Suppliers.memoize(
            () ->
                method == Method.GIBBS
                    ? MarkovChain.gibbs(asked.model(), beta)
                    : MarkovChain.nFoldWay(
                        asked.model(), beta, settings.rates(), settings.vector()));
    walker =
        Suppliers.memoize(
            () ->
                switch (method) {
                  case EDA ->
                      new EventAnnealing(asked.model(), beta, settings.rates(), settings.vector());
                  case LFIS -> largeFlips(new MovePilots.Choice(beta, asked.moveSize()));
                  default -> markov.get().asWalker();
                });
  }

  private LargeFlips largeFlips(MovePilots.Choice choice) {
    return LargeFlips.of(
        job.model(),
        choice.beta(),
        choice.move().min(),
        choice.move().max(),
        job.settings().rates(),
        job.settings().vector());
  }

  @Override
  public double usualWork() {
    double ample =
        Math.max(LEAST_AMPLE_FLIPS, (double) AMPLE_FLIPS_A_VARIABLE * job.model().variableCount());
    return Math.min(2 * USUAL_WORK, usualUnits() * ample * walker.get().flipCost());
  }

  @Override
  public int usualUnits() {
    return optimizing ? 16 : 32;
  }

  @Override
  public Plan plan(Grant grant) {
    int chains = job.settings().chains().orElse(grant.units(usualUnits(), 1));
    return plan(
        job.settings()
            .flips()
            .orElse(Math.max(1, Math.round(grant.work() / chains / walker.get().flipCost()))),
        chains);
  }

  private Plan plan(long flips, int chains) {
    return Plan.of(
        job.settings().withBeta(usualBeta).withFlips(flips),
        flips * walker.get().flipCost(),
        job.settings().chains(),
        chains,
        optimizing ? Integer.MAX_VALUE : Math.max(chains, MOST_AVERAGED_CHAINS));
  }

  @Override
  public Optional<Plan> stored() {
    return job.workers().storedKeys(STAGE).stream()
        .map(key -> Stage.numbersIn(key)[0])
        .max(Long::compare)
        .map(flips -> plan(flips, usualUnits()));
  }

  @Override
  public Series<?> start(Plan plan) {
    Settings settings = plan.settings();
    if (!optimizing) {
      return new ChainAveraging(job.with(settings), markov.get(), plan.units());
    }
    if (settings.method() != Method.LFIS) {
      return new ChainOptimization(job.with(settings), walker.get(), "");
    }
    if (!settings.autoMoveSize()) {
      return new ChainOptimization(
          job.with(settings.withMoveSize(job.moveSize())), walker.get(), "");
    }
    MovePilots.Choice choice =
        MovePilots.recalled(job)
            .map(
                move ->
                    new MovePilots.Choice(
                        Double.longBitsToDouble(job.workers().recall("move beta").orElseThrow()),
                        move))
            .orElseGet(
                () ->
                    new MovePilots(
                            job,
                            settings.flips().orElseThrow(),
                            Math.max(
                                PILOT_SHARE * plan.work(),
                                Math.min(LEAST_PILOT_WORK, MOST_CHAINS_WORTH * plan.unitWork())),
                            (index, random, stop) -> job.model().start(random))
                        .toOptimize(usualBeta));
    return new ChainOptimization(
        job.with(settings.withBeta(choice.beta()).withMoveSize(choice.move())),
        largeFlips(choice),
        ", " + choice.move() + Double.toHexString(choice.beta()));
  }
}
