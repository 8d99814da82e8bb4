package org.lfis.parallel.internal.anneal;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.Map;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.population.Scouting;
import org.lfis.sampler.internal.sweep.Moves;

/** A job's moves with the surveys made of them so far, which units of like size share. */
final class Surveys<M extends Moves<?>> {
  /** Each of a survey's two runs costs at most this share of a unit. */
  private static final double SHARE_OF_UNIT = 0.125;

  /** Scouts that are fewer than a unit's particles may make up to this many times more sweeps. */
  private static final double MOST_LENGTHENING = 2;

  private static final int LEAST_SWEEPS = 8;
  private static final int MOST_SWEEPS = 1 << 14;

  private final Job job;
  private final M moves;
  private final Map<Integer, Survey> made = new HashMap<>();

  Surveys(Job job, M moves) {
    this.job = job;
    this.moves = moves;
  }

  M moves() {
    return moves;
  }

  /** It follows from the size alone, so the settings repeat it. */
  Survey forSize(Settings size) {
    double affordable =
        SHARE_OF_UNIT
            * size.steps().orElseThrow()
            * Math.min(
                MOST_LENGTHENING, (double) size.chains().orElseThrow() / Scouting.size(moves));
    int sweeps =
        Integer.highestOneBit(
            (int) Doubles.constrainToRange(affordable, LEAST_SWEEPS, MOST_SWEEPS));
    Survey survey = made.computeIfAbsent(sweeps, count -> Survey.of(job, moves, count));
    if (job.mustStop()) {
      made.clear();
    }
    return survey;
  }
}
