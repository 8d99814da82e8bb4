package org.lfis.sampler.internal.ladder;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.population.Stretch;
import org.lfis.sampler.internal.sweep.Replicas;

/**
 * Non-reversible parallel tempering (Syed, Bouchard-Côté, Deligiannidis and Doucet): after each
 * sweep the even pairs of rungs try to swap, or the odd ones, in strict turn. A replica thus keeps
 * its direction until a swap fails. Replicas stay where they are and exchange their β. One thread's
 * own.
 */
public final class Ladder {
  /** Keeps rungs apart where no swap fails. */
  private static final double LEAST_REJECTION = 1e-3;

  private enum Heading {
    UNKNOWN,
    COLDER,
    WARMER
  }

  private final Replicas replicas;
  private final Supplier<Optional<int[]>> fresh;
  private final UniformRandomProvider random;

  /** By rung, from β = 0 on. */
  private double[] betas;

  private final int[] holders;
  private final double[] energies;

  /** By replica. */
  private final double[] ownBetas;

  private final Heading[] headings;

  /** By the colder rung of a pair, since the last tuning. */
  private final double[] rejections;

  private boolean evenTurn = true;
  private int scans;
  private int roundTrips;

  /**
   * Puts one replica on each rung.
   *
   * @param fresh a new state for β = 0, where a sweep cannot reach every allowed one
   */
  public Ladder(
      Replicas replicas,
      double[] betas,
      Supplier<Optional<int[]>> fresh,
      UniformRandomProvider random) {
    this.replicas = replicas;
    this.betas = betas;
    this.fresh = fresh;
    this.random = random;
    holders = IntStream.range(0, betas.length).toArray();
    energies = new double[betas.length];
    ownBetas = new double[betas.length];
    rejections = new double[betas.length];
    headings = new Heading[betas.length];
    Arrays.fill(headings, Heading.UNKNOWN);
  }

  /** A sweep of each replica at a share of its rung's β, by which a ladder can start warm. */
  public void sweep(double share) {
    for (int rung = 0; rung < betas.length; rung++) {
      ownBetas[holders[rung]] = share * betas[rung];
    }
    replicas.move(ownBetas);
  }

  /** A sweep, and a turn of swaps. */
  public void scan() {
    fresh.get().ifPresent(state -> replicas.set(holders[0], state));
    sweep(1);
    for (int rung = 0; rung < betas.length; rung++) {
      energies[rung] = replicas.energy(holders[rung]);
    }
    for (int rung = evenTurn ? 1 : 2; rung < betas.length; rung += 2) {
      double gain = (betas[rung] - betas[rung - 1]) * (energies[rung] - energies[rung - 1]);
      double chance = Maths.exp(Math.min(0, gain));
      rejections[rung] += 1 - chance;
      if (Draws.uniform(random) < chance) {
        swap(rung - 1, rung);
      }
    }
    evenTurn = !evenTurn;
    scans++;
    roundTrips += headings[holders[0]] == Heading.WARMER ? 1 : 0;
    headings[holders[0]] = Heading.COLDER;
    if (headings[holders[betas.length - 1]] == Heading.COLDER) {
      headings[holders[betas.length - 1]] = Heading.WARMER;
    }
  }

  private void swap(int warmer, int colder) {
    int holder = holders[warmer];
    holders[warmer] = holders[colder];
    holders[colder] = holder;
    double energy = energies[warmer];
    energies[warmer] = energies[colder];
    energies[colder] = energy;
  }

  /** Moves the rungs so that all pairs would have refused equally often since the last tuning. */
  public void tune() {
    double[] lengths = new double[betas.length];
    for (int rung = 1; rung < betas.length; rung++) {
      lengths[rung] =
          lengths[rung - 1] + 2 * rejections[rung] / Math.max(1, scans) + LEAST_REJECTION;
    }
    betas = new Stretch(betas, lengths).cut(betas.length - 1);
    Arrays.fill(rejections, 0);
    scans = 0;
  }

  /** How often a replica has gone from β = 0 to the coldest rung and back. */
  public int roundTrips() {
    return roundTrips;
  }

  public int[] coldest() {
    return replicas.values(holders[betas.length - 1]);
  }

  /** What rounding has taken off the energy at a rung. */
  double roundedOff(Model model, int rung) {
    return model.energy(replicas.values(holders[rung])) - energies[rung];
  }

  public double[] betas() {
    return betas;
  }

  double energy(int rung) {
    return energies[rung];
  }
}
