package org.lfis.sampler.internal.ladder;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.population.EnergySums;
import org.lfis.sampler.internal.population.Reading;

/**
 * ln Z from all rungs of a ladder that is no longer tuned. Both rungs of a pair are reweighed to
 * the β halfway between them, and the two means give the ratio of their Z.
 */
public final class RungSums {
  private final Model model;
  private final Ladder ladder;
  private final double[] betas;
  private final double[] wanted;

  /** By the colder rung of a pair. */
  private final EnergySums[] fromWarmer;

  private final EnergySums[] fromColder;

  /** By wanted β. */
  private final int[] nearest;

  private final EnergySums[] fromNearest;
  private final EnergySums[] roundedOff;
  private int scans;

  /** Prepares readings at some β within the ladder. */
  public RungSums(Model model, Ladder ladder, double[] wanted) {
    this.model = model;
    roundedOff = sums(wanted.length);
    this.ladder = ladder;
    this.wanted = wanted;
    betas = ladder.betas();
    fromWarmer = sums(betas.length);
    fromColder = sums(betas.length);
    fromNearest = sums(wanted.length);
    nearest = Arrays.stream(wanted).mapToInt(beta -> nearestRung(betas, beta)).toArray();
  }

  private static EnergySums[] sums(int count) {
    return Stream.generate(EnergySums::new).limit(count).toArray(EnergySums[]::new);
  }

  /** The rung from which a β is read. */
  public static int nearestRung(double[] betas, double beta) {
    int rung = betas.length - 1;
    while (rung > 0 && beta - betas[rung - 1] < betas[rung] - beta) {
      rung--;
    }
    return rung;
  }

  /** Takes in the ladder's last scan. */
  public void add() {
    scans++;
    for (int rung = 1; rung < betas.length; rung++) {
      double half = (betas[rung] - betas[rung - 1]) / 2;
      fromWarmer[rung].add(-half * ladder.energy(rung - 1), 0);
      fromColder[rung].add(half * ladder.energy(rung), 0);
    }
    for (int k = 0; k < wanted.length; k++) {
      double energy = ladder.energy(nearest[k]);
      fromNearest[k].add((betas[nearest[k]] - wanted[k]) * energy, energy);
      // Errors of rounding add up where many terms are alike, but they vary so little that a few
      // looks do.
      if (Integer.bitCount(scans) == 1) {
        roundedOff[k].add(0, ladder.roundedOff(model, nearest[k]));
      }
    }
  }

  /**
   * For each pair of rungs in turn, ln of the mean weight from the warmer and then from the colder.
   */
  public double[] logMeans() {
    return IntStream.range(2, 2 * betas.length)
        .mapToDouble(
            at -> (at % 2 == 0 ? fromWarmer : fromColder)[at / 2].logTotal() - Maths.log(scans))
        .toArray();
  }

  /** This ladder's own readings after at least one scan, given ln Z at β = 0. */
  public List<Reading> readings(double logMass) {
    double[] logZ = new double[betas.length];
    logZ[0] = logMass;
    for (int rung = 1; rung < betas.length; rung++) {
      logZ[rung] = logZ[rung - 1] + (fromWarmer[rung].logTotal() - fromColder[rung].logTotal());
    }
    return IntStream.range(0, wanted.length)
        .mapToObj(
            k ->
                new Reading(
                    logZ[nearest[k]]
                        + (fromNearest[k].logTotal() - Maths.log(scans))
                        - wanted[k] * roundedOff[k].mean(),
                    fromNearest[k].mean() + roundedOff[k].mean(),
                    fromNearest[k].variance()))
        .toList();
  }
}
