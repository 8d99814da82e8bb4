package org.lfis.weighting.internal.bridge;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.lfis.model.Model;
import org.lfis.sampler.internal.block.Fit;

/**
 * What is left of a bridge's states once all fits share them, as the sweeps do in Eq. 14. A state
 * goes to the fit under which it is likeliest, and to those that come within a reach of that in ln
 * q. The shares add up to 1 at every state, so nothing counts twice, whether or not particles
 * travel between valleys.
 *
 * @param kept by reach, from the shortest on, the share that the bridge keeps of each of its states
 * @param without by reach and by another bridge, the mean share that it would keep without that one
 */
public record Portions(double[][] kept, double[][] without) {
  static final int REACHES = 8;

  /** In nats. Each further one is twice as long. */
  private static final double SHORTEST_REACH = 4;

  /** The cost of holding one state against one fit. */
  public static double pairCost(Model model, boolean mirrored) {
    double labels = mirrored ? model.domainSize(0) : 1;
    return 60 + labels * (model.variableCount() + 20 * labels + labels * labels);
  }

  /**
   * The portions of one bridge among some.
   *
   * @param logMasses each fit's {@link Fit#logMass}
   * @param mirrored whether a fit stands for its relabellings too
   */
  public static Portions of(int own, List<Bridge> bridges, double[] logMasses, boolean mirrored) {
    List<int[]> states = bridges.get(own).states();
    Portions portions =
        new Portions(new double[REACHES][states.size()], new double[REACHES][bridges.size()]);
    double[] logDensities = new double[bridges.size()];
    for (int draw = 0; draw < states.size(); draw++) {
      int[] state = states.get(draw);
      if (draw == 0 || !Arrays.equals(state, states.get(draw - 1))) {
        Arrays.setAll(
            logDensities,
            other -> {
              Fit fit = bridges.get(other).fit();
              return (mirrored ? Relabellings.bestLean(fit, state) : fit.lean(state))
                  - logMasses[other];
            });
      }
      for (int level = 0; level < REACHES; level++) {
        portions.add(own, draw, level, logDensities);
      }
    }
    return portions;
  }

  private void add(int own, int draw, int level, double[] logDensities) {
    int top = Doubles.indexOf(logDensities, Doubles.max(logDensities));
    double[] claims = claims(logDensities, level);
    double total = sum(claims);
    kept[level][draw] = claims[own] / total;
    for (int other = 0; other < claims.length; other++) {
      if (other != own && other != top) {
        without[level][other] += claims[own] / (total - claims[other]) / kept[level].length;
      }
    }
    if (top != own) {
      double[] rest = logDensities.clone();
      rest[top] = Double.NEGATIVE_INFINITY;
      claims = claims(rest, level);
      without[level][top] += claims[own] / sum(claims) / kept[level].length;
    }
  }

  /**
   * Flat at the top, so that like fits share evenly, and 0 beyond the reach, so that far ones take
   * nothing.
   */
  private static double[] claims(double[] logDensities, int level) {
    double top = Doubles.max(logDensities);
    double reach = Math.scalb(SHORTEST_REACH, level);
    double[] claims = new double[logDensities.length];
    for (int fit = 0; fit < claims.length; fit++) {
      double gap = Math.min(1, (top - logDensities[fit]) / reach);
      claims[fit] = (1 - gap * gap) * (1 - gap * gap);
    }
    return claims;
  }

  /** The share of its states that are out of its reach. */
  double lost(int level) {
    return (double) Arrays.stream(kept[level]).filter(share -> share == 0).count()
        / Math.max(1, kept[level].length);
  }

  double meanKept(int level) {
    return sum(kept[level]) / Math.max(1, kept[level].length);
  }

  private static double sum(double[] terms) {
    double sum = 0;
    for (double term : terms) {
      sum += term;
    }
    return sum;
  }
}
