package org.lfis.weighting.internal.mixture;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.chain.LowestStates;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/**
 * The exact sum over the best visited states and the chains' parents, plus Eq. 16 over the swept
 * states outside them. The kept set does not depend on the sweep, so the estimate stays unbiased. A
 * stratum holds all the states that differ from a kept one only in the summed block.
 */
public final class Strata {
  private static final int BOTH_HALVES = 3;
  private static final int LEAST_ELIMINATIONS = 256;
  private static final double LEAST_ERROR = 1e-9;

  /** Given a block, the sweep moves little, so the chains see less of what lies near them. */
  private static final double HINT_MARGIN_WITH_BLOCK = 10;

  private record Stratum(Draw draw, int halves) {}

  private final Model model;
  private final int[] sites;
  private final Weights weights;
  private final List<int[]> states = new ArrayList<>();

  /** For each stratum, a bit for each half of the chains that saw it. */
  private final Map<ImmutableIntArray, Integer> seenBy = new HashMap<>();

  /**
   * Chooses the strata.
   *
   * @param sites the variables outside the summed block
   * @param halves the best visited states of the even and of the odd chains
   */
  public Strata(Model model, int[] sites, Weights weights, List<LowestStates> halves, int keep) {
    this.model = model;
    this.sites = sites;
    this.weights = weights;
    LowestStates kept = new LowestStates(model, keep);
    halves.forEach(kept::addAll);
    List<SweptChain> chains = weights.chains();
    // With a block, each stratum costs an elimination, as each chain did.
    int most = hasBlock() ? Math.max(LEAST_ELIMINATIONS, chains.size()) : keep;
    for (int[] state : kept.states()) {
      if (states.size() < most) {
        add(state, 0);
      }
    }
    for (int i = 0; i < chains.size(); i++) {
      add(chains.get(i).parent(), 1 << (i % 2));
    }
    for (int half = 0; half < 2; half++) {
      int bit = 1 << half;
      halves
          .get(half)
          .states()
          .forEach(state -> seenBy.computeIfPresent(key(state), (key, seen) -> seen | bit));
    }
  }

  private boolean hasBlock() {
    return sites.length < model.variableCount();
  }

  private void add(int[] state, int half) {
    seenBy.merge(key(state), half, (a, b) -> a | b);
    if (seenBy.size() > states.size()) {
      states.add(state);
    }
  }

  private ImmutableIntArray key(int[] state) {
    if (!hasBlock()) {
      return ImmutableIntArray.copyOf(state);
    }
    ImmutableIntArray.Builder outside = ImmutableIntArray.builder(sites.length);
    for (int site : sites) {
      outside.add(state[site]);
    }
    return outside.build();
  }

  /** One state of each stratum. */
  public List<int[]> states() {
    return states;
  }

  /**
   * The estimate, whose samples stand for whole strata.
   *
   * @param masses each of {@link #states}, weighing its stratum's mass
   */
  public Estimate estimate(List<Draw> masses) {
    List<Stratum> strata =
        masses.stream()
            .sorted(Comparator.comparingDouble(draw -> -draw.logWeight()))
            .map(draw -> new Stratum(draw, seenBy.getOrDefault(key(draw.state()), 0)))
            .toList();
    Set<ImmutableIntArray> summed =
        masses.stream()
            .filter(draw -> draw.logWeight() > Double.NEGATIVE_INFINITY)
            .map(draw -> key(draw.state()))
            .collect(Collectors.toSet());
    double[] outside = new double[weights.chains().size()];
    Arrays.setAll(
        outside,
        i ->
            summed.contains(key(weights.chains().get(i).swept().state()))
                ? Double.NEGATIVE_INFINITY
                : weights.logWeights()[i]);
    ImportanceEstimate rest = ImportanceEstimate.of(outside, weights.selfShares());
    ImportanceEstimate plain = ImportanceEstimate.of(weights.logWeights(), weights.selfShares());
    double logKept = logMass(strata.stream());
    double logZ = Maths.logAdd(logKept, rest.logZ());

    // What only one half of the chains saw, or lies at the set's edge, hints at what lies beyond.
    double logNearlyMissed =
        Maths.logAdd(
            logMass(strata.stream().filter(stratum -> stratum.halves() != BOTH_HALVES)),
            logMass(strata.stream().skip(strata.size() - strata.size() / 2)));
    double restShare = Maths.exp(rest.logZ() - logZ);
    double hint =
        restShare + (hasBlock() ? HINT_MARGIN_WITH_BLOCK : 1) * Maths.exp(logNearlyMissed - logZ);
    // The swept states measure whatever is larger than about one of them can miss.
    double unseen = Math.min(hint, weights.unseenShare(plain));
    double sampling = restShare * rest.relativeError();
    double error = Math.sqrt(sampling * sampling + unseen * unseen) + LEAST_ERROR;

    List<Draw> sampled =
        weights.draws(
            Arrays.stream(outside).map(weight -> weight - Maths.log(outside.length)).toArray());
    return weights
        .judged(model, plain, logZ, error)
        .with(Field.TRACE, Populations.trace(outside, logKept))
        .with(Field.NOISE, rest.noise(restShare, error))
        .with(
            Field.SAMPLES,
            logZ == Double.NEGATIVE_INFINITY
                ? List.of()
                : Stream.concat(strata.stream().map(Stratum::draw), sampled.stream()).toList());
  }

  private static double logMass(Stream<Stratum> strata) {
    double[] terms = strata.mapToDouble(stratum -> stratum.draw().logWeight()).toArray();
    return Maths.logSum(terms, terms.length);
  }
}
