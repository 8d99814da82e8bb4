package org.lfis.parallel.internal.witness;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.chain.Flood;
import org.lfis.sampler.internal.chain.LowestStates;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.flip.FlipKernels;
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
 *
 * @param estimate its own answer, with the mass that it visited as a lower bound
 * @param sites the variables outside its summed block
 * @param modes a few of the states that it found, the heaviest first
 * @param whole whether it did all that it set out to; a check that ran out has not passed
 */
record Witness(Estimate estimate, int[] sites, List<int[]> modes, boolean whole) {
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

  /** States this many nats below the best add nothing. */
  private static final double FLOOD_NATS = 16;

  /** What a variable costs, roughly, in planning blocks and in one move of all of them. */
  private static final double PLANNING_NANOS = 1e5;

  /** What hashing and queueing a variable's changes costs, for each state that is flooded. */
  private static final double FLOOD_NANOS = 100;

  /** The work that lets enough chains get down to a mode. */
  static double leastNanos(Model model) {
    return Overlap.LEAST_CHAINS * chainNanos(model) / SHARE_FOR_CHAINS;
  }

  private static double chainNanos(Model model) {
    return FLIPS_A_VARIABLE * model.variableCount() * FlipKernels.nanosPerFlip(model);
  }

  static Witness of(Job job, double nanos) {
    Model model = job.model();
    int variables = model.variableCount();
    // A small model is flooded state by state; a larger one needs whole blocks summed out.
    BlockCover cover =
        variables > Integer.SIZE && nanos > PLANNING_NANOS * variables
            ? job.structure().cover(Math.min(BLOCK_TABLE, job.maxTable()))
            : BlockCover.none(model);
    int[] sites = cover.summed().others();
    double flipNanos = FlipKernels.nanosPerFlip(model);
    double pairNanos = MixtureTiles.nanosPerPair(model, job.beta(), sites.length);
    double affordable =
        Math.min(
            SHARE_FOR_CHAINS * nanos / (chainNanos(model) + 4 * cover.nanos()),
            Math.max(Overlap.LEAST_CHAINS, Math.sqrt(SHARE_FOR_MIXTURE * nanos / pairNanos)));
    int chains = (int) Math.max(2, Math.min(MOST_CHAINS, Math.rint(affordable)));
    Scouts scouts = new Scouts(job, cover, nanos);
    List<int[]> optimised = scouts.optimised(SHARE_FOR_SEARCH * nanos);
    Optional<List<int[]>> starts = scouts.allowed(chains);
    List<Scouts.Report> reports =
        scouts.run(
            chains,
            1 + (long) (SHARE_FOR_CHAINS * nanos / chains / flipNanos),
            optimised,
            starts.orElse(List.of()));

    double stateNanos =
        variables * (FLOOD_NANOS + 4 * MarkovChain.nanosPerUpdate(model)) + cover.summed().nanos();
    int keep =
        (int)
            Math.max(
                MODES,
                Math.min(
                    Math.min(MOST_KEPT, (double) KEPT_VALUES / variables),
                    SHARE_FOR_STRATA * nanos / stateNanos));
    LowestStates visited = new LowestStates(model, keep);
    optimised.forEach(state -> visited.add(state, model.energy(state)));
    reports.forEach(report -> visited.addAll(report.lowest()));
    LowestStates flooded = new LowestStates(model, keep);
    visited.states().forEach(state -> flooded.add(state, model.energy(state)));
    Flood.fill(model, flooded, keep, FLOOD_NATS / job.beta(), job::mustStop);

    List<SweptChain> swept = reports.stream().map(Scouts.Report::chain).toList();
    double[] logSums =
        scouts
            .ending()
            .density()
            .logSums(
                swept.stream().map(SweptChain::parent).toList(),
                swept.stream().map(chain -> chain.swept().state()).toList(),
                swept.stream().mapToDouble(SweptChain::ownLogDensity).toArray());
    Strata strata =
        new Strata(model, sites, Weights.of(swept, logSums), List.of(flooded, flooded), keep);
    List<Draw> masses = strata.states().stream().map(scouts.ending()::weigh).toList();
    double lower = Maths.logSum(WeightedDraws.logWeights(masses), masses.size());
    List<Draw> allowed =
        swept.stream()
            .map(chain -> scouts.ending().weigh(chain.parent()))
            .filter(draw -> draw.energy() < Double.POSITIVE_INFINITY)
            .sorted(Draw.LOWEST_FIRST)
            .toList();
    List<int[]> modes = new ArrayList<>(flooded.states().subList(0, Math.min(1, flooded.size())));
    for (int rank = 1; rank < MODES && !allowed.isEmpty(); rank++) {
      modes.add(allowed.get(rank * (allowed.size() - 1) / (MODES - 1)).state());
    }
    return new Witness(
        strata.estimate(masses).with(Field.LOG_Z_LOWER, lower),
        sites,
        modes,
        starts.isPresent() && !job.mustStop());
  }
}
