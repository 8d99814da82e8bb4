package org.lfis.parallel.internal.run;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.Settings.MoveSize;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.Walker;
import org.lfis.sampler.internal.flip.FlipKernels;

/**
 * Short chains, on streams of their own, that choose Γ and an optimiser's β. Candidates race on
 * equal work from the same starts, and the best third go on to longer chains. Nothing that the
 * pilots find enters the answer, so their choice repeats it without them.
 */
public final class MovePilots {
  /** A β and a range of Γ. */
  public record Choice(double beta, MoveSize move) {}

  /** Where a chain starts. */
  public interface Starts {
    int[] draw(int index, UniformRandomProvider random, BooleanSupplier stop);
  }

  private static final double MOVE_STEP = 2.5;
  private static final int SHORTEST_MOVE = 3;

  /** The most by which a colder β may slow a flip, by leaving the fastest kernel. */
  private static final double MOST_SLOWDOWN = 4;

  /** Ranges whose ends are within this factor are neighbours. */
  private static final double NEAR = 3;

  private static final int SURVIVOR_DIVISOR = 3;
  private static final int ROUNDS_A_RACE = 2;
  private static final int RACES_TO_OPTIMIZE = 3;

  private static final int LEAST_CHAINS = 2;
  private static final int USUAL_CHAINS = 4;
  private static final int MOST_CHAINS = 16;

  /** A shorter chain has hardly come down from its start. */
  private static final double LEAST_FLIPS_A_VARIABLE = 1;

  /** Beyond this, more chains tell more than longer ones. */
  private static final double AMPLE_FLIPS_A_VARIABLE = 16;

  /** The visited states by whose mass a sampling chain is judged. */
  private static final int JUDGED_STATES = 16;

  /** Without a time limit the pilots cost this, but as much as a few chains and at most many. */
  private static final double USUAL_NANOS = 2e8;

  private static final double LEAST_CHAINS_WORTH = 4;
  private static final double MOST_CHAINS_WORTH = 96;
  private static final double SHARE_IN_A_PILOT = 0.15;
  private static final double SHARE_TO_SAMPLE = 0.04;
  private static final double SHARE_TO_OPTIMIZE = 0.2;

  /** How much longer than planned the pilots may take on a slow machine. */
  private static final double MOST_OVERRUN = 1.6;

  private final Job job;
  private final Model model;
  private final double flips;
  private final double nanos;
  private final Starts starts;
  private final int[][] drawn = new int[MOST_CHAINS][];
  private int rounds;

  private MovePilots(Job run, long flips, double share, Starts starts) {
    job = run.with(run.settings(), run.deadline().share(MOST_OVERRUN * share));
    model = run.model();
    this.flips = (double) flips;
    this.starts = starts;
    double chain = this.flips * FlipKernels.nanosPerFlip(model);
    double usual = (run.pilot() ? SHARE_IN_A_PILOT : 1) * USUAL_NANOS;
    nanos =
        Math.min(
            MOST_CHAINS_WORTH * chain,
            run.deadline().limited() && !run.pilot()
                ? share * run.coldNanos(Integer.MAX_VALUE)
                : Math.max(usual, LEAST_CHAINS_WORTH * chain));
  }

  /** The Γ under which chains of about that length visit the most mass at the job's β. */
  public static MoveSize toSample(Job job, LargeFlips walker, long flips, Starts starts) {
    return remembered(
        job,
        () -> {
          MovePilots pilots = new MovePilots(job, flips, SHARE_TO_SAMPLE, starts);
          List<Choice> moves = pilots.moves(job.beta());
          return pilots
              .race(moves, walker, pilots.nanos, JUDGED_STATES)
              .orElse(moves.get(0))
              .move();
        });
  }

  /** The Γ and, unless the settings give it, the β under which chains reach the lowest energy. */
  public static Choice toOptimize(Job job, double usualBeta, long flips) {
    Starts anywhere = (index, random, stop) -> job.model().start(random);
    Supplier<Choice> choice =
        Suppliers.memoize(
            () -> new MovePilots(job, flips, SHARE_TO_OPTIMIZE, anywhere).optimize(usualBeta));
    long beta =
        job.workers().remember("move beta", () -> Double.doubleToLongBits(choice.get().beta()));
    return new Choice(Double.longBitsToDouble(beta), remembered(job, () -> choice.get().move()));
  }

  private static MoveSize remembered(Job job, Supplier<MoveSize> choice) {
    long both =
        job.workers()
            .remember(
                "move size",
                () -> {
                  MoveSize move = choice.get();
                  return (long) move.min() << Integer.SIZE | move.max();
                });
    return new MoveSize((int) (both >> Integer.SIZE), (int) both);
  }

  /** Γ where it is cold, and so alone moves the chain; then β; then Γ again, against the usual. */
  private Choice optimize(double usualBeta) {
    Choice usual = new Choice(usualBeta, job.moveSize());
    LargeFlips walker = walker(usualBeta);
    if (job.settings().beta().isPresent()) {
      return race(moves(usualBeta), walker, nanos, 0).orElse(usual);
    }
    List<Double> betas = BetaLadder.of(job, usualBeta);
    // The tables of the coldest β that is quick enough serve all the warmer ones.
    while (betas.get(betas.size() - 1) > usualBeta) {
      LargeFlips colder = walker(betas.get(betas.size() - 1));
      if (colder.nanosPerFlip() <= MOST_SLOWDOWN * walker.nanosPerFlip()) {
        walker = colder;
        break;
      }
      betas.remove(betas.size() - 1);
    }
    double each = nanos / RACES_TO_OPTIMIZE;
    Choice first = race(moves(Collections.max(betas)), walker, each, 0).orElse(usual);
    List<Choice> cooled = betas.stream().map(beta -> new Choice(beta, first.move())).toList();
    Choice second = race(cooled, walker, each, 0).orElse(first);
    Stream<Choice> near =
        moves(second.beta()).stream()
            .filter(
                other ->
                    other.move().min() < NEAR * second.move().min()
                        && second.move().min() < NEAR * other.move().min());
    return race(Stream.concat(Stream.of(usual, second), near).distinct().toList(), walker, each, 0)
        .orElse(second);
  }

  private LargeFlips walker(double beta) {
    return LargeFlips.of(
        model,
        beta,
        SHORTEST_MOVE,
        2 * SHORTEST_MOVE,
        job.settings().rates(),
        job.settings().vector());
  }

  /** The paper's range, which wins a tie, and then ever longer ones. */
  private List<Choice> moves(double beta) {
    MoveSize usual = job.moveSize();
    List<Choice> moves = new ArrayList<>(List.of(new Choice(beta, usual)));
    for (double min = SHORTEST_MOVE; 2 * min <= model.variableCount() / 2.0; min *= MOVE_STEP) {
      if ((int) min != usual.min()) {
        moves.add(new Choice(beta, new MoveSize((int) min, 2 * (int) min)));
      }
    }
    return moves;
  }

  /**
   * The winner, with ties going to the earlier; empty when not one round could be run.
   *
   * @param judged how many of a chain's lowest states count; with 0, its lowest energy does
   */
  private Optional<Choice> race(
      List<Choice> entrants, LargeFlips walker, double budget, int judged) {
    List<Choice> left = entrants;
    Optional<Choice> leader = Optional.empty();
    for (int round = 0; round < ROUNDS_A_RACE && left.size() > 1; round++) {
      double each = budget / ROUNDS_A_RACE / left.size() / walker.nanosPerFlip();
      Optional<double[]> scores = scores(left, walker, each, judged);
      if (scores.isEmpty()) {
        break;
      }
      List<Integer> ranks =
          IntStream.range(0, left.size())
              .boxed()
              .sorted(Comparator.comparingDouble(k -> scores.get()[k]))
              .toList();
      leader = Optional.of(left.get(ranks.get(0)));
      int survivors = Math.max(2, (left.size() - 1) / SURVIVOR_DIVISOR + 1);
      left = ranks.stream().limit(survivors).sorted().map(left::get).toList();
    }
    return leader;
  }

  /** Each candidate's score from so many flips, lower being better; empty if stopped or too few. */
  private Optional<double[]> scores(
      List<Choice> candidates, LargeFlips walker, double each, int judged) {
    double wanted =
        Math.max(
            each / flips,
            Math.min(USUAL_CHAINS, each / AMPLE_FLIPS_A_VARIABLE / model.variableCount()));
    int chains = (int) Math.max(LEAST_CHAINS, Math.min(MOST_CHAINS, wanted));
    long length = (long) Math.min(flips, each / chains);
    if (length < Math.min(flips, LEAST_FLIPS_A_VARIABLE * model.variableCount())) {
      return Optional.empty();
    }
    String purpose = "move round " + rounds++ + ", chain ";
    job.workers().forEach(chains, job::mustStop, this::drawStart);
    double[][] scores = new double[candidates.size()][chains];
    job.workers()
        .forEach(
            candidates.size() * chains,
            job::mustStop,
            unit -> {
              Choice choice = candidates.get(unit / chains);
              int chain = unit % chains;
              Walker.Outcome walk =
                  walker
                      .with(choice.beta(), choice.move().min(), choice.move().max())
                      .run(
                          drawn[chain],
                          length,
                          judged,
                          Double.NEGATIVE_INFINITY,
                          job.workers().stream(purpose + chain),
                          job::mustStop);
              scores[unit / chains][chain] =
                  judged == 0 ? model.energy(walk.best()) : -logMass(walk);
            });
    return job.mustStop()
        ? Optional.empty()
        : Optional.of(Arrays.stream(scores).mapToDouble(MovePilots::finiteSum).toArray());
  }

  private void drawStart(int chain) {
    if (drawn[chain] == null) {
      drawn[chain] = starts.draw(chain, job.workers().stream("move start " + chain), job::mustStop);
    }
  }

  private double logMass(Walker.Outcome walk) {
    double[] terms =
        Arrays.stream(walk.lowest().energies()).map(energy -> -job.beta() * energy).toArray();
    return Maths.logSum(terms, terms.length);
  }

  /** A chain that finds no allowed start fails alike for every candidate, and so does not count. */
  private static double finiteSum(double[] scores) {
    return Arrays.stream(scores).filter(Double::isFinite).reduce(0, Double::sum);
  }
}
