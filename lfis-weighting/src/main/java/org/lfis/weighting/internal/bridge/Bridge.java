package org.lfis.weighting.internal.bridge;

import java.util.List;
import org.lfis.sampler.internal.block.Fit;

/**
 * What one search and its anneal found.
 *
 * @param logZ ln of the mass that the particles reached from the fit
 * @param relabelled the share of the particles' weight that ended in a mirror image of the valley
 * @param states equally weighted draws of that mass
 */
public record Bridge(Fit fit, double logZ, double relabelled, List<int[]> states) {}
