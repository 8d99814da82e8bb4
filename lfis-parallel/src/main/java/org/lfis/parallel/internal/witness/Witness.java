package org.lfis.parallel.internal.witness;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.ChainEnding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.MixtureReduction;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.chain.Flood;
import org.lfis.sampler.internal.chain.LowestStates;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.chain.Walker;
import org.lfis.sampler.internal.flip.FlipKernels;
import org.lfis.weighting.MixtureDensity;
import org.lfis.weighting.internal.average.WeightedDraws;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.mixture.MixtureTiles;
import org.lfis.weighting.internal.mixture.Strata;
import org.lfis.weighting.internal.mixture.SweptChain;
import org.lfis.weighting.internal.mixture.Weights;
import org.lfis.weighting.internal.verdict.Overlap;

/**
 * A small stratified LFIS run on streams of its own, whose chains are chosen to differ. Its work is
 * counted and not timed, so the settings repeat it.
 */
final class Witness {
  private static final double SHARE_FOR_CHAINS = 0.45;
  private static final double SHARE_FOR_SEARCH = 0.15;
  private static final double SHARE_FOR_STRATA = 0.25;
  private static final double SHARE_FOR_MIXTURE = 0.1;
  private static final double FLIPS_A_VARIABLE = 10;
  private static final int MOST_CHAINS = 256;
  private static final int MOST_KEPT = 8192;
  private static final int KEPT_VALUES = 1 << 20;
  private static final int MODES = 4;
  private static final int BLOCK_TABLE = 256;
  private static final int SETTLING_SWEEPS = 3;

  /** States this many nats below the best add nothing. */
  private static final double FLOOD_NATS = 16;

  /** What hashing and queueing a variable's changes costs, for each state that is flooded. */
  private static final double FLOOD_COST = 100;

  /**
   * What it finds at one β.
   *
   * @param estimate its own answer, with the mass that it visited as a lower bound
   * @param sites the variables outside its summed block
   * @param modes a few of the states that it found, the heaviest first
   */
  record Testimony(Estimate estimate, int[] sites, List<int[]> modes) {}

  private final Job job;
  private final Model model;
  private final BlockCover cover;
  private final List<Walker.Outcome> walks;
  private final LowestStates flooded;
  private final boolean crossedZeros;

  /** The work that lets enough chains get down to a mode. */
  static double leastWork(Model model) {
    return Overlap.LEAST_CHAINS * chainCost(model) / SHARE_FOR_CHAINS;
  }

  private static double chainCost(Model model) {
    return FLIPS_A_VARIABLE * model.variableCount() * FlipKernels.flipCost(model);
  }

  /** Runs the chains, and fills the valleys that they reach. */
  Witness(Job job, double work) {
    this.job = job;
    model = job.model();
    int variables = model.variableCount();
    // A small model is flooded state by state; a larger one needs whole blocks summed out.
    cover =
        variables > Integer.SIZE && work > Structure.BLOCK_PLANNING_COST * variables
            ? job.structure().cover(Math.min(BLOCK_TABLE, job.maxTable()))
            : BlockCover.none(model);
    double pairCost = MixtureTiles.pairCost(model, job.beta(), cover.summed().others().length);
    double affordable =
        Math.min(
            SHARE_FOR_CHAINS * work / (chainCost(model) + 4 * cover.cost()),
            Math.max(Overlap.LEAST_CHAINS, Math.sqrt(SHARE_FOR_MIXTURE * work / pairCost)));
    int chains = (int) Doubles.constrainToRange(Math.rint(affordable), 2, MOST_CHAINS);
    Scouts scouts = new Scouts(job);
    List<int[]> optimised = scouts.optimised(SHARE_FOR_SEARCH * work);
    Optional<List<int[]>> allowed = scouts.allowed(chains);
    crossedZeros = allowed.isPresent();
    walks =
        scouts.run(
            chains,
            1 + (long) (SHARE_FOR_CHAINS * work / chains / FlipKernels.flipCost(model)),
            optimised,
            allowed.orElse(List.of()));

    double stateCost =
        variables * (FLOOD_COST + 4 * MarkovChain.updateCost(model)) + cover.summed().cost();
    int keep =
        (int)
            Math.max(
                MODES,
                Math.min(
                    Math.min(MOST_KEPT, (double) KEPT_VALUES / variables),
                    SHARE_FOR_STRATA * work / stateCost));
    LowestStates visited = new LowestStates(model, keep);
    optimised.forEach(state -> visited.add(state, model.energy(state)));
    walks.forEach(walk -> visited.addAll(walk.lowest()));
    flooded = new LowestStates(model, keep);
    visited.states().forEach(state -> flooded.add(state, model.energy(state)));
    Flood.fill(model, flooded, keep, FLOOD_NATS / job.beta(), job::mustStop);
  }

  /** False where the search for allowed states ran out. */
  boolean crossedZeros() {
    return crossedZeros;
  }

  /** The valleys serve every β. At the warmer ones, fewer chains and no blocks keep it cheap. */
  Testimony at(double beta) {
    boolean own = beta == job.beta();
    BlockCover blocks = own ? cover : BlockCover.none(model);
    int[] sites = blocks.summed().others();
    ChainEnding ending =
        new ChainEnding(
            model,
            beta,
            blocks,
            MixtureDensity.of(model, beta, List.of(), sites),
            0,
            SETTLING_SWEEPS);
    List<SweptChain> swept =
        job.workers()
            .map(
                own ? walks.size() : Math.min(walks.size(), Overlap.LEAST_CHAINS),
                index ->
                    ending.finish(
                        0,
                        walks.get(index),
                        job.workers().stream("sweep " + index),
                        job::mustStop));
    double[] logSums =
        MixtureReduction.logSums(ending.density(), job.workers(), swept, job::mustStop, share -> {})
            .orElseGet(() -> new double[] {0});
    Strata strata =
        new Strata(
            model,
            sites,
            Weights.of(swept, logSums),
            List.of(flooded, flooded),
            Math.max(1, flooded.size()));
    List<Draw> masses =
        job.workers()
            .map(strata.states().size(), index -> ending.weigh(strata.states().get(index)));
    List<Draw> allowed =
        swept.stream()
            .map(chain -> Draw.of(model, chain.parent()))
            .filter(draw -> draw.energy() < Double.POSITIVE_INFINITY)
            .sorted(Draw.LOWEST_FIRST)
            .toList();
    List<int[]> modes = new ArrayList<>(flooded.states().subList(0, Math.min(1, flooded.size())));
    for (int rank = 1; rank < MODES && !allowed.isEmpty(); rank++) {
      modes.add(allowed.get(rank * (allowed.size() - 1) / (MODES - 1)).state());
    }
    return new Testimony(
        strata
            .estimate(masses)
            .with(Field.LOG_Z_LOWER, Maths.logSum(WeightedDraws.logWeights(masses), masses.size())),
        sites,
        modes);
  }
}
