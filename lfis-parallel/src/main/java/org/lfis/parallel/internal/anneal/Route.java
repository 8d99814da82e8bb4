package org.lfis.parallel.internal.anneal;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.parallel.Schedule;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.anneal.Moves;
import org.lfis.sampler.internal.anneal.Scouting;
import org.lfis.sampler.internal.anneal.Swarm;
import org.lfis.sampler.internal.anneal.Tilt;
import org.lfis.sampler.internal.anneal.TiltFits;

/**
 * The way from β = 0 to the target: plain, or from a fitted start where short trials favour that.
 * The choice depends on the model, β and the seed alone.
 *
 * @param plain the moves without the tilt
 */
record Route(Moves<? extends Swarm> plain, Moves<? extends Swarm> moves, Optional<Tilt> tilt) {
  private static final int TRIAL_SWEEPS = 96;

  /** A trial whose ln Ẑ is this much higher has clearly lost less on its way. */
  private static final double CLEAR_NATS = 3;

  static Route plain(Moves<? extends Swarm> moves) {
    return new Route(moves, moves, Optional.empty());
  }

  static Route of(Job job) {
    if (!(job.model() instanceof IsingModel ising)
        || !AnnealingMoves.storesFields(ising)
        || !TiltFits.suitsSize(ising)
        || job.beta() == 0
        || job.settings().schedule() == Schedule.LINEAR) {
      return plain(AnnealingMoves.forPopulations(job));
    }
    UniformRandomProvider random = job.workers().stream("fitted start");

    Moves<? extends Swarm> moves = AnnealingMoves.forPopulations(job);
    return TiltFits.ofMachine(ising, moves, job.beta(), random, job::mustStop)
        .flatMap(tilt -> tilted(moves, tilt))
        .filter(route -> route.beatsPlain(job))
        .orElse(plain(moves));
  }

  private static Optional<Route> tilted(Moves<? extends Swarm> plain, Tilt tilt) {
    return plain.from(tilt).map(moves -> new Route(plain, moves, Optional.of(tilt)));
  }

  private boolean beatsPlain(Job job) {
    List<Scouting> trials =
        Survey.sideBySide(
            job,
            () -> Survey.scout(job, plain, TRIAL_SWEEPS),
            () -> Survey.scout(job, moves, TRIAL_SWEEPS));
    return trials.get(1).logZ() > trials.get(0).logZ() + CLEAR_NATS;
  }
}
