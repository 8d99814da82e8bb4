package org.lfis.parallel.internal.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Maths;
import org.lfis.parallel.Settings.MoveSize;
import org.lfis.sampler.internal.chain.Gaps;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.Walker;

/**
 * Short chains, on streams of their own, that choose Γ and an optimiser's β. Candidates race on
 * equal work from the same starts, and the best third go on to longer chains. Nothing that the
 * pilots find enters the answer, so their choice repeats it without them.
 *
 * @param flips the length of the chains that are to follow
 */
public record MovePilots(Job job, long flips, double work, Workers.Body<int[]> starts) {
  /** A β and a range of Γ. */
  public record Choice(double beta, MoveSize move) {}

  private static final double MOVE_STEP = 2.5;
  private static final int SHORTEST_MOVE = 3;
  private static final int SURVIVOR_DIVISOR = 3;
  private static final int CHAINS = 4;

  /** The visited states by whose mass a sampling chain is judged. */
  private static final int JUDGED_STATES = 16;

  /** The coldest β that is tried, times the small gaps at a local minimum. */
  private static final double COLDEST = 8;

  /** The choice that a checkpoint of release 1.1.0 holds. */
  public static Optional<MoveSize> recalled(Job job) {
    return job.workers().recall("move size").stream()
        .mapToObj(both -> new MoveSize((int) (both >> Integer.SIZE), (int) both))
        .findAny();
  }

  /** The Γ under which chains visit the most mass at the job's β. */
  public MoveSize toSample(LargeFlips walker) {
    return race(moves(job.beta()).toList(), beta -> walker, JUDGED_STATES).move();
  }

  /**
   * The Γ and, unless the settings give it, the β under which chains reach the lowest energy.
   * Penalties swamp the usual β, which is taken at random states; the small gaps at a local minimum
   * show that of the objective.
   */
  public Choice toOptimize(double usual) {
    UniformRandomProvider random = job.workers().stream("move gaps");
    double[] gaps = Gaps.afterQuench(job.model(), job.model().start(random), random, job::mustStop);
    double cold = Math.max(4 * usual, COLDEST / gaps[Math.min(CHAINS, gaps.length - 1)]);
    List<Double> betas =
        job.settings().beta().isPresent()
            ? List.of(usual)
            : List.of(usual, usual / 4, Math.sqrt(usual) * Math.sqrt(cold), cold);
    Map<Double, LargeFlips> walkers =
        Maps.toMap(
            betas,
            beta ->
                LargeFlips.of(
                    job.model(), beta, 1, 1, job.settings().rates(), job.settings().vector()));
    return race(
        betas.stream().flatMap(this::moves).toList(), beta -> requireNonNull(walkers.get(beta)), 0);
  }

  /** The paper's range, which wins a tie, and then ever longer ones. */
  private Stream<Choice> moves(double beta) {
    return Stream.concat(
            Stream.of(job.moveSize()),
            DoubleStream.iterate(
                    SHORTEST_MOVE,
                    min -> 4 * min <= job.model().variableCount(),
                    min -> min * MOVE_STEP)
                .mapToObj(min -> new MoveSize((int) min, 2 * (int) min)))
        .map(move -> new Choice(beta, move));
  }

  /** Ties go to the earlier. With no states {@code judged}, a chain's lowest energy counts. */
  private Choice race(List<Choice> entrants, DoubleFunction<LargeFlips> walkers, int judged) {
    List<Choice> left = entrants;
    int heats = (int) Math.ceil(Maths.log(left.size()) / Maths.log(SURVIVOR_DIVISOR));
    Supplier<List<int[]>> drawn =
        Suppliers.memoize(
            () ->
                job.workers()
                    .map(
                        CHAINS,
                        chain ->
                            starts.run(
                                chain,
                                job.workers().stream("move start " + chain),
                                job::mustStop)));
    while (left.size() > 1 && !job.mustStop()) {
      List<Choice> racing = left;
      double each = work / heats / racing.size() / CHAINS;
      // A shorter chain has hardly come down from its start.
      if (each / walkers.apply(racing.get(0).beta()).flipCost()
          < Math.min(flips, job.model().variableCount())) {
        break;
      }
      List<int[]> states = drawn.get();
      List<Double> scores =
          job.workers()
              .map(
                  racing.size() * CHAINS,
                  unit -> {
                    Choice choice = racing.get(unit / CHAINS);
                    LargeFlips walker =
                        walkers
                            .apply(choice.beta())
                            .with(choice.beta(), choice.move().min(), choice.move().max());
                    return score(
                        walker.run(
                            states.get(unit % CHAINS),
                            (long) Math.min((double) flips, each / walker.flipCost()),
                            judged,
                            Double.NEGATIVE_INFINITY,
                            job.workers().stream(
                                "move race " + racing.size() + ", chain " + unit % CHAINS),
                            job::mustStop),
                        judged);
                  });
      left =
          IntStream.range(0, racing.size())
              .boxed()
              .sorted(
                  Comparator.comparingDouble(
                      k ->
                          scores.subList(k * CHAINS, (k + 1) * CHAINS).stream()
                              .reduce(0.0, Double::sum)))
              .limit((racing.size() - 1) / SURVIVOR_DIVISOR + 1)
              .sorted()
              .map(racing::get)
              .toList();
    }
    return left.get(0);
  }

  /** A chain that finds no allowed start fails alike for every candidate, and so does not count. */
  private double score(Walker.Outcome walk, int judged) {
    double[] terms =
        Arrays.stream(walk.lowest().energies()).map(energy -> -job.beta() * energy).toArray();
    double score =
        judged == 0 ? job.model().energy(walk.best()) : -Maths.logSum(terms, terms.length);
    return Double.isFinite(score) ? score : 0;
  }
}
