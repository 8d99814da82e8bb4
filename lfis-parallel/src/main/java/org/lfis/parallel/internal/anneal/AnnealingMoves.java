package org.lfis.parallel.internal.anneal;

import java.util.Arrays;
import java.util.Optional;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.anneal.LaneSwarm;
import org.lfis.sampler.internal.anneal.Moves;
import org.lfis.sampler.internal.anneal.NarrowSwarm;
import org.lfis.sampler.internal.anneal.Replicas;
import org.lfis.sampler.internal.anneal.SignSwarm;
import org.lfis.sampler.internal.anneal.SpinPolynomial;
import org.lfis.sampler.internal.anneal.SpinRows;
import org.lfis.sampler.internal.anneal.Swarm;
import org.lfis.sampler.internal.anneal.ValueRows;

/** Chooses how particles move, by the model and β alone. */
final class AnnealingMoves {
  /**
   * Weights undo a rounding of the energy, and one of this many nats costs them next to nothing.
   */
  private static final double REWEIGHED_NATS = 0.05;

  /** A ladder has no weights, so its rounding must vanish beside its error. */
  private static final double IGNORED_NATS = 1e-4;

  /** Single sites in lanes beat blocks, unless one holds this share of the spins. */
  private static final double UNLESS_SUMMED = 0.97;

  /** Finding that out is slow, so a larger model is tried only if it is nearly a tree. */
  private static final int MOST_TRIED_VARIABLES = 200;

  private static final double TREE_LIKE_DEGREE = 3;

  /** With more neighbours a spin than these, stored fields beat lanes of 16 and of 32 bits. */
  private static final int MOST_NARROW_DEGREE = 128;

  private static final int MOST_LANE_DEGREE = 48;

  /** Stored fields need rows that are not much emptier than this. */
  private static final int MOST_SPINS_A_NEIGHBOUR = 32;

  /** Less work than this ends before the JIT compiler has made a vector kernel fast. */
  private static final double LEAST_VECTOR_UPDATES = 1e8;

  private static final double LEAST_VECTOR_SECONDS = 1;

  private AnnealingMoves() {}

  static Moves<? extends Swarm> forPopulations(Job job) {
    double tolerance = REWEIGHED_NATS / job.beta();
    Optional<SpinPolynomial> spins = spins(job);
    Optional<Moves<Swarm>> narrow =
        spins
            .filter(known -> !isDense(known, MOST_NARROW_DEGREE))
            .flatMap(known -> NarrowSwarm.moves(known, tolerance, wantsVectors(job)));
    return narrow.isPresent() ? narrow.get() : replicas(job, spins, tolerance);
  }

  static Moves<Replicas> forLadders(Job job) {
    return replicas(job, spins(job), IGNORED_NATS / job.beta());
  }

  private static Moves<Replicas> replicas(
      Job job, Optional<SpinPolynomial> spins, double tolerance) {
    boolean vector = wantsVectors(job);
    return spins
        .flatMap(
            known ->
                isDense(known, MOST_LANE_DEGREE)
                    ? SignSwarm.moves(known).or(() -> SpinRows.moves(known, tolerance, vector))
                    : LaneSwarm.moves(known, tolerance, vector))
        .or(
            () ->
                suitsSingleSites(job)
                    ? ValueRows.of(job.model(), tolerance, vector)
                    : Optional.empty())
        .orElseGet(() -> BlockMoves.of(job));
  }

  private static Optional<SpinPolynomial> spins(Job job) {
    return SpinPolynomial.of(job.model()).filter(known -> suitsSingleSites(job));
  }

  private static boolean suitsSingleSites(Job job) {
    int count = job.model().variableCount();
    return (count > MOST_TRIED_VARIABLES
            && Arrays.stream(Models.degrees(job.model())).average().orElseThrow()
                > TREE_LIKE_DEGREE)
        || BlockMoves.cover(job).summed().size() < UNLESS_SUMMED * count;
  }

  private static boolean isDense(SpinPolynomial spins, int mostDegree) {
    int count = spins.model().variableCount();
    double degree = spins.links() / count;
    return spins.model() instanceof IsingModel
        && degree > mostDegree
        && MOST_SPINS_A_NEIGHBOUR * degree > count;
  }

  static boolean storesFields(IsingModel model) {
    return isDense(SpinPolynomial.of(model).orElseThrow(), MOST_LANE_DEGREE);
  }

  static boolean wantsVectors(Job job) {
    Settings asked = job.settings();
    double updates =
        (double) job.model().variableCount()
            * asked.chains().orElse(Integer.MAX_VALUE)
            * asked.steps().orElse(Integer.MAX_VALUE)
            * asked.populations().orElse(Integer.MAX_VALUE);
    return asked.vector()
        && updates >= LEAST_VECTOR_UPDATES
        && (job.pilot() || job.deadline().remaining() >= LEAST_VECTOR_SECONDS);
  }
}
