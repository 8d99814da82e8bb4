package org.lfis.sampler.internal.search;

import com.google.common.primitives.Ints;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.sampler.internal.sweep.Moves;
import org.lfis.sampler.internal.sweep.Swarm;

/**
 * Cools one swarm to find low states. Nothing is weighed, so the way need not keep any
 * distribution.
 *
 * @param selects whether the best replicas now and then take the places of the worst
 */
record Cooling(Moves<?> moves, boolean selects) {
  /**
   * Sets a swarm up for a stage that lies from 0 to 1 along the way, and returns its temperature.
   */
  interface Schedule {
    double enter(Swarm swarm, double progress);
  }

  private static final int MOST_STAGES = 128;

  /** Polishing a replica costs several sweeps, so a short anneal hands over few. */
  private static final int SWEEPS_PER_REPLICA = 8;

  /** A selection costs some tens of sweeps, so a short anneal makes few. */
  private static final int FEWEST_SWEEPS_BETWEEN_SELECTIONS = 256;

  private static final int MOST_SELECTIONS = 24;
  private static final int REPLICAS_PER_REPLACED = 4;
  private static final int QUENCH_SWEEPS = 8;

  /** Stands for no temperature at all, and leaves room to multiply. */
  static final double COLDEST = 1e200;

  /** The last states of the best replicas, best first; at least one, even when stopped. */
  List<int[]> run(
      int sweeps, Schedule schedule, UniformRandomProvider random, BooleanSupplier stop) {
    Swarm swarm = moves.start(moves.group(), random, stop);
    double[] unweighted = new double[swarm.size()];
    int stages = Ints.constrainToRange(sweeps / 2, 1, MOST_STAGES);
    int interval = Math.max(FEWEST_SWEEPS_BETWEEN_SELECTIONS, sweeps / MOST_SELECTIONS);
    for (int stage = 1, done = 0; stage <= stages && !stop.getAsBoolean(); stage++) {
      double beta = Math.min(COLDEST, 1 / schedule.enter(swarm, (double) stage / stages));
      while (done < (long) sweeps * stage / stages && !stop.getAsBoolean()) {
        swarm.move(beta, unweighted);
        if (++done % interval == 0 && selects && done <= sweeps - interval) {
          select(swarm, random, stop);
        }
      }
    }
    return ranking(swarm).stream()
        .limit(stop.getAsBoolean() ? 1 : 1 + sweeps / SWEEPS_PER_REPLICA)
        .map(swarm::values)
        .toList();
  }

  /** A quench of a copy shows each replica's valley through the heat. */
  private void select(Swarm swarm, UniformRandomProvider random, BooleanSupplier stop) {
    Swarm quenched = moves.start(swarm.size(), random, stop);
    for (int replica = 0; replica < swarm.size(); replica++) {
      quenched.copy(swarm, replica, replica);
    }
    for (int sweep = 0; sweep < QUENCH_SWEEPS; sweep++) {
      quenched.move(COLDEST, new double[swarm.size()]);
    }
    List<Integer> ranked = ranking(quenched);
    for (int rank = 0; rank < swarm.size() / REPLICAS_PER_REPLACED; rank++) {
      swarm.copy(swarm, ranked.get(rank), ranked.get(swarm.size() - 1 - rank));
    }
  }

  private static List<Integer> ranking(Swarm swarm) {
    return IntStream.range(0, swarm.size())
        .boxed()
        .sorted(Comparator.comparingDouble(swarm::energy))
        .toList();
  }
}
