package org.lfis.sampler.internal.chain;

import java.util.List;

/**
 * One Markov chain's averages over time.
 *
 * @param marginals every value of every variable, in order
 * @param draws one state from each stretch of the chain, drawn in proportion to the time spent in
 *     it
 * @param drawWeights each stretch's share of the time
 */
public record TimeAverages(
    long flips,
    double[] marginals,
    double meanEnergy,
    double energyVariance,
    double[] expectations,
    List<int[]> draws,
    double[] drawWeights) {}
