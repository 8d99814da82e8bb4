package org.lfis.sampler.internal.anneal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoublePredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;

/**
 * Starts near the target, for Boltzmann machines, in which plain annealing has to cross a
 * transition. Elsewhere a fit would hide the valleys that it missed from every population alike.
 */
public final class TiltFits {
  /** Smaller models anneal well enough, and on larger ones fitting takes too long. */
  private static final int LEAST_SPINS = 200;

  private static final int MOST_SPINS = 200_000;

  private static final int MACHINE_CHAINS = 64;
  private static final int MACHINE_SWEEPS = 120;
  private static final int SWEEPS_A_LOOK = 4;
  private static final double MACHINE_PRIOR = 0.01;

  private TiltFits() {}

  public static boolean suitsSize(Model model) {
    return model.variableCount() >= LEAST_SPINS && model.variableCount() <= MOST_SPINS;
  }

  /**
   * The means of a restricted Boltzmann machine's larger layer, as quenched chains show them; else
   * empty. The other layer starts uniform, and so stays open to modes that the chains missed.
   */
  public static Optional<Tilt> ofMachine(
      IsingModel model,
      Moves<? extends Swarm> moves,
      double beta,
      UniformRandomProvider random,
      BooleanSupplier stop) {
    Optional<int[]> layers = colours(model, coupling -> true);
    if (layers.isEmpty()) {
      return Optional.empty();
    }
    Swarm chains = moves.start(MACHINE_CHAINS, random, stop);
    double[] ups = new double[model.variableCount()];
    int states = 0;
    for (int sweep = 1; sweep <= MACHINE_SWEEPS; sweep++) {
      if (stop.getAsBoolean()) {
        return Optional.empty();
      }
      chains.move(beta, new double[MACHINE_CHAINS]);
      if (2 * sweep > MACHINE_SWEEPS && sweep % SWEEPS_A_LOOK == 0) {
        for (int chain = 0; chain < MACHINE_CHAINS; chain++, states++) {
          int[] values = chains.values(chain);
          Arrays.setAll(ups, spin -> ups[spin] + values[spin]);
        }
      }
    }
    int smaller = 2 * Arrays.stream(layers.get()).sum() > ups.length ? 0 : 1;
    for (int spin = 0; spin < ups.length; spin++) {
      ups[spin] = layers.get()[spin] == smaller ? states / 2.0 : ups[spin];
    }
    return Optional.of(Tilt.fitted(ups, states, MACHINE_PRIOR, beta));
  }

  /** A state that satisfies every coupling, unless they are frustrated. */
  static Optional<int[]> groundState(IsingModel model) {
    return colours(model, coupling -> coupling > 0);
  }

  /** Values 0 and 1 that differ across just the couplings that oppose, if there are such. */
  private static Optional<int[]> colours(IsingModel model, DoublePredicate opposes) {
    int[] colours = new int[model.variableCount()];
    Arrays.fill(colours, -1);
    int[] queue = new int[colours.length];
    for (int root = 0, done = 0, queued = 0; root < colours.length; root++) {
      if (colours[root] < 0) {
        colours[root] = 0;
        queue[queued++] = root;
      }
      for (; done < queued; done++) {
        int[] neighbours = model.neighbours(queue[done]);
        double[] couplings = model.couplings(queue[done]);
        for (int k = 0; k < neighbours.length; k++) {
          int wanted = colours[queue[done]] ^ (opposes.test(couplings[k]) ? 1 : 0);
          if (colours[neighbours[k]] < 0) {
            colours[neighbours[k]] = wanted;
            queue[queued++] = neighbours[k];
          } else if (colours[neighbours[k]] != wanted) {
            return Optional.empty();
          }
        }
      }
    }
    return Optional.of(colours);
  }
}
