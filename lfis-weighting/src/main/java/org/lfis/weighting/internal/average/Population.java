package org.lfis.weighting.internal.average;

import java.util.List;

/**
 * What one population of particles found.
 *
 * @param path ln Ẑ at each reported temperature, the run's own last
 * @param states equally weighted draws at that temperature
 */
public record Population(double[] path, List<int[]> states) {
  public double logZ() {
    return path[path.length - 1];
  }

  public static double[] logEstimates(List<Population> populations) {
    return populations.stream().mapToDouble(Population::logZ).toArray();
  }
}
