package org.lfis.sampler.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;

/**
 * Anneals over local minima. A move is a large flip that the model finishes: a kick changes a few
 * variables and holds them, and steepest descent changes whatever must follow. That swaps the ones
 * of a one-hot group, carries in a slack variable and updates the products of a quadratised term,
 * so that Metropolis's rule sees the objective and not the penalties between two allowed states.
 *
 * <p>The temperature follows from the share of uphill moves that is to be accepted, and so passes
 * quickly between scales of energy, however far apart they are.
 */
record KickWalk(Landscape landscape) implements Walk {
  // Shares of the uphill moves that are accepted.
  private static final double HOT = 0.2;
  private static final double WARM = 0.02;
  private static final double COLD = 0.002;

  private static final int STAGES = 32;
  private static final int LARGEST_KICK = 4;

  /** A kick starts at the cheapest of 1, 2, 4 or 8 variables. */
  private static final int TOURNAMENT_SIZES = 4;

  private static final int PROBES = 64;

  /** How far ln T moves on one uphill move. */
  private static final double ADAPTATION = 0.05;

  private static final int COST_OF_A_KICK = 80;
  private static final long COST_BETWEEN_POLLS = 1 << 17;

  @Override
  public List<int[]> run(
      long work, List<int[]> known, UniformRandomProvider random, BooleanSupplier stop) {
    long polishing = known.isEmpty() ? 0 : (long) (POLISHING_SHARE * work);
    int[] fresh =
        new Chain(landscape.model().start(random), random, stop).anneal(HOT, work - polishing);
    if (known.isEmpty() || stop.getAsBoolean()) {
      return List.of(fresh);
    }
    int[] start = known.get(Draws.below(random, known.size()));
    return List.of(fresh, new Chain(start, random, stop).anneal(WARM, polishing));
  }

  private final class Chain {
    private final Position position;
    private final UniformRandomProvider random;
    private final BooleanSupplier stop;
    private final boolean[] held;
    private final int[] kicked = new int[LARGEST_KICK];

    // The variables that the move has touched, and one more than the value that each had.
    private final int[] touched;
    private final int[] before;
    private int touchedCount;
    private double rise;

    private double energy;

    /** Kept apart from the energy, which may be large enough to absorb it. */
    private double aboveBest;

    private final BestState best;

    private long nextPoll;
    private boolean stopped;

    Chain(int[] start, UniformRandomProvider random, BooleanSupplier stop) {
      this.random = random;
      this.stop = stop;
      position = landscape.at(landscape.descended(start, stop));
      best = new BestState(position.values);
      energy = landscape.model().energy(position.values);
      held = new boolean[start.length];
      touched = new int[start.length];
      before = new int[start.length];
    }

    int[] anneal(double firstShare, long work) {
      double temperature = probe(firstShare, work);
      for (int stage = 1; stage <= STAGES; stage++) {
        double share = firstShare * Maths.exp(Maths.log(COLD / firstShare) * stage / STAGES);
        double cooling = Maths.exp(-ADAPTATION * (1 - share));
        double warming = Maths.exp(ADAPTATION * share);
        while (goesOn(work / STAGES * stage)) {
          move();
          boolean uphill = rise > 0;
          boolean accepted = !uphill || rise <= -temperature * Maths.log(Draws.uniform(random));
          if (uphill && Double.isFinite(rise)) {
            temperature *= accepted ? cooling : warming;
          }
          finish(accepted);
        }
      }
      return best.state();
    }

    /** Takes only the moves that are not uphill, and returns a quantile of the others' rises. */
    private double probe(double quantile, long work) {
      double[] rises = new double[PROBES];
      int count = 0;
      while (count < PROBES && goesOn(count == 0 ? work : work / STAGES)) {
        move();
        if (rise > 0 && Double.isFinite(rise)) {
          rises[count++] = rise;
        }
        finish(rise <= 0);
      }
      Arrays.sort(rises, 0, count);
      return rises[(int) (quantile * count)];
    }

    private boolean goesOn(long work) {
      if (position.work >= nextPoll) {
        nextPoll = position.work + COST_BETWEEN_POLLS;
        stopped = stop.getAsBoolean();
      }
      return position.work < work && !stopped;
    }

    /** Goes to another local minimum, or comes back to the same, and works out the rise. */
    private void move() {
      position.work += COST_OF_A_KICK;
      position.takeRise();
      int size = Math.min(LARGEST_KICK, 1 + Long.numberOfTrailingZeros(random.nextLong()) / 2);
      int count = 0;
      for (int variable = cheapVariable(); count < size && !held[variable]; ) {
        change(variable, position.anyChange(variable, random));
        held[variable] = true;
        kicked[count++] = variable;
        variable = count < size ? position.anyNeighbour(variable, random) : variable;
      }
      descend();
      for (int k = 0; k < count; k++) {
        held[kicked[k]] = false;
      }
      descend();
      rise = position.takeRise();
      if (!Double.isFinite(rise + energy)) {
        rise = riseAcrossZeros();
      }
    }

    private double riseAcrossZeros() {
      position.work += landscape.flipCost();
      double now = landscape.model().energy(position.values);
      return now == energy ? 0 : now - energy;
    }

    private int cheapVariable() {
      int chosen = Draws.below(random, held.length);
      for (int rivals = (1 << Draws.below(random, TOURNAMENT_SIZES)) - 1; rivals > 0; rivals--) {
        int rival = Draws.below(random, held.length);
        chosen = position.costs[rival] < position.costs[chosen] ? rival : chosen;
      }
      return chosen;
    }

    private void descend() {
      for (long left = position.mostSteps(); left > 0 && goesOn(Long.MAX_VALUE); left--) {
        int variable = position.steepest(held, random);
        if (variable < 0) {
          return;
        }
        change(variable, position.bestChange(variable));
      }
    }

    private void change(int variable, int value) {
      if (before[variable] == 0) {
        before[variable] = position.values[variable] + 1;
        touched[touchedCount++] = variable;
      }
      position.set(variable, value);
    }

    /** Keeps the move or takes it back. */
    private void finish(boolean accepted) {
      while (touchedCount > 0) {
        int variable = touched[--touchedCount];
        int value = before[variable] - 1;
        before[variable] = 0;
        if (position.values[variable] == value) {
          continue;
        }
        if (accepted) {
          best.changed(variable);
        } else {
          position.set(variable, value);
        }
      }
      if (accepted) {
        energy = Double.isFinite(rise) ? energy + rise : landscape.model().energy(position.values);
        aboveBest += rise;
        if (aboveBest < 0) {
          aboveBest = 0;
          best.take();
        }
      }
    }
  }
}
