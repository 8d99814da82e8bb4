package org.lfis.parallel.internal.anneal;

import com.google.common.primitives.Doubles;
import org.lfis.parallel.RefusedException;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.sampler.internal.anneal.Moves;
import org.lfis.sampler.internal.anneal.Replicas;

/** Parallel tempering as independent ladders, whose spread is the error. */
public final class TemperingSolver implements Solver {
  private static final int USUAL_LADDERS = 12;

  /** One rung for each unit of ∫ σ(E) dβ has about half of the swaps succeed, which is best. */
  private static final double RUNGS_A_LENGTH = 1;

  private static final int LEAST_RUNGS = 4;
  private static final int MOST_RUNGS = 4096;
  private static final int LEAST_SCANS = 16;
  private static final int MOST_SCANS = 100_000_000;

  /** The scouts that count the rungs make this many sweeps. */
  private static final int COUNTING_SWEEPS = 72;

  /** A replica's memory for each variable, at most. */
  private static final double BYTES = 24;

  @Override
  public Finding solve(Job job) {
    Moves<Replicas> moves = AnnealingMoves.forLadders(job);
    int rungs = job.settings().chains().orElseGet(() -> rungs(job, moves));
    if (rungs < 2) {
      throw new RefusedException("tempering needs at least 2 chains, one for each rung");
    }
    Job.requireHeap(
        BYTES * rungs * job.model().variableCount() * job.workers().threads(), rungs + " rungs");
    return Rounds.solve(job, new Tempering(job, moves, rungs));
  }

  private static int rungs(Job job, Moves<Replicas> moves) {

    double length =
        job.beta() == 0 ? 0 : Survey.scout(job, moves, COUNTING_SWEEPS).spread().length();
    double wanted = Doubles.constrainToRange(1 + RUNGS_A_LENGTH * length, LEAST_RUNGS, MOST_RUNGS);
    return (int) Math.ceil(wanted / moves.group()) * moves.group();
  }

  private record Tempering(Job job, Moves<Replicas> moves, int rungs) implements Design {
    @Override
    public String name() {
      return "tempering";
    }

    @Override
    public int usualUnits() {
      return USUAL_LADDERS;
    }

    @Override
    public double sweepNanos() {
      return moves.sweepNanos();
    }

    @Override
    public Size size(double sweeps) {
      return new Size(
          rungs,
          job.settings()
              .steps()
              .orElse((int) Doubles.constrainToRange(sweeps / rungs, LEAST_SCANS, MOST_SCANS)));
    }

    @Override
    public Plan plan(Size size) {
      return new TemperingPlan(job, moves, size);
    }
  }
}
