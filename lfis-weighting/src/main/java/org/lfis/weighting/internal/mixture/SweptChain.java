package org.lfis.weighting.internal.mixture;

import org.lfis.weighting.internal.estimate.Draw;

/**
 * What a chain hands on to Eq. 14.
 *
 * @param parent its selected state
 * @param swept what the sweep made of that, with ln π̃ as its weight; any block is summed out
 * @param ownLogDensity ln K(swept | parent)
 */
public record SweptChain(int[] parent, Draw swept, double ownLogDensity, long flips) {
  /** Chain i draws from the i-th split of the stream of this name. */
  public static final String STAGE = "chains";
}
