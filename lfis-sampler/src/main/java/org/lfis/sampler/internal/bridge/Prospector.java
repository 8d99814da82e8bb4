package org.lfis.sampler.internal.bridge;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.block.Fit;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.chain.Repair;
import org.lfis.sampler.internal.flip.FlipKernels;
import org.lfis.sampler.internal.sweep.ReplicaMoves;
import org.lfis.sampler.internal.sweep.Replicas;

/**
 * Finds a valley and fits independent variables to it. Several walkers come down from different
 * starts and by different ways, and one is drawn with a leaning to the heaviest. Immutable.
 */
public final class Prospector {
  /**
   * Walkers are drawn by this root of their mass, so that lighter valleys come up more than their
   * due.
   */
  private static final double SOFTENING = 3;

  /** A walker sets out up to this many times warmer or colder than the target. */
  private static final double FARTHEST = 8;

  /**
   * The shares of a walker's work for large flips and for gauging its mass. The rest is for sweeps.
   */
  private static final double FLIPPING = 0.3;

  private static final double GAUGING = 0.1;

  /** The share of all the work that is for the fit. */
  private static final double FITTING = 0.25;

  /** The share of a walker's sweeps that are at the target's β. */
  private static final double SETTLING = 0.3;

  private static final double SWEEPS_A_WALKER = 16;
  private static final int MOST_WALKERS = 64;
  private static final int MOST_PROFILED = 1 << 10;
  private static final int KINDS_OF_START = 4;

  private final Model model;
  private final double beta;
  private final ReplicaMoves moves;
  private final Repair repair;
  private final double profileCost;
  private final double flipCost;
  private final Supplier<LargeFlips> largeFlips;

  public Prospector(Model model, double beta, ReplicaMoves moves, Supplier<LargeFlips> largeFlips) {
    this.model = model;
    this.beta = beta;
    this.moves = moves;
    this.largeFlips = Suppliers.memoize(largeFlips::get);
    repair = Repair.of(model);
    profileCost = model.variableCount() * MarkovChain.updateCost(model);
    flipCost = FlipKernels.flipCost(model);
  }

  /** The least that a search costs, whatever work it is given. */
  public double leastWork() {
    return (2 * moves.group() + 1) * profileCost;
  }

  /** The uniform start where no allowed state is found, or β is 0. */
  public Fit find(double work, UniformRandomProvider random, BooleanSupplier stop) {
    if (beta == 0) {
      return Fit.none(model);
    }
    double searching = (1 - FITTING) * work;
    double wanted =
        Math.min(MOST_WALKERS, Math.sqrt(searching / moves.sweepCost() / SWEEPS_A_WALKER));
    int count = moves.group() * (int) Math.max(1, wanted / moves.group());
    double each = searching / count;
    // Fewer large flips than there are variables would not get down to a mode.
    double flipping = FLIPPING * each >= flipCost * model.variableCount() ? FLIPPING : 0;
    List<int[]> starts = new ArrayList<>();
    for (int walker = 0; walker < count && (walker == 0 || !stop.getAsBoolean()); walker++) {
      start(walker, (long) (flipping * each / flipCost), random, stop).ifPresent(starts::add);
    }
    if (starts.isEmpty()) {
      return Fit.none(model);
    }
    List<int[]> ends =
        swept(starts, (int) ((1 - flipping - GAUGING) * each / moves.sweepCost()), random, stop);
    Profile profile = new Profile(model, beta, drawn(ends, profiled(GAUGING * each), random, stop));
    profile.sweep(profiled(FITTING * work), random, stop);
    return profile.fit();
  }

  /** One of the states, by a root of its valley's mass. */
  private int[] drawn(
      List<int[]> states, int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    double[] logWeights = new double[states.size()];
    Arrays.setAll(
        logWeights,
        walker ->
            walker > 0 && stop.getAsBoolean()
                ? Double.NEGATIVE_INFINITY
                : new Profile(model, beta, states.get(walker)).sweep(sweeps, random, stop)
                    / SOFTENING);
    return Draws.evenly(random, states, logWeights, 1).get(0);
  }

  private int profiled(double work) {
    return (int) Math.min(MOST_PROFILED, work / profileCost);
  }

  /**
   * Half start where the model would, and a quarter with one value throughout; these go on by large
   * flips (Fig. 3 and Eq. 13). The rest stay uniform, for the wide valleys that those would leave.
   */
  private Optional<int[]> start(
      int walker, long flips, UniformRandomProvider random, BooleanSupplier stop) {
    boolean uniform = walker % KINDS_OF_START == 1;
    int[] state =
        walker % 2 == 0
            ? model.start(random)
            : uniform ? Models.uniformState(random, model) : level(Draws.uniform(random));
    if (!repair.run(state, Math.max(flips, state.length), random, stop)) {
      return Optional.empty();
    }
    return Optional.of(
        uniform || flips == 0
            ? state
            : largeFlips
                .get()
                .run(state, flips, 0, Double.NEGATIVE_INFINITY, random, stop)
                .selected());
  }

  /** Every variable that far through its values. */
  private int[] level(double place) {
    return IntStream.range(0, model.variableCount())
        .map(variable -> (int) (place * model.domainSize(variable)))
        .toArray();
  }

  /**
   * Cold ways fall into narrow valleys, and warm ones forget a poor start. All end at the target.
   */
  private List<int[]> swept(
      List<int[]> starts, int sweeps, UniformRandomProvider random, BooleanSupplier stop) {
    if (stop.getAsBoolean()) {
      return starts;
    }
    Replicas walkers = moves.start(starts.size(), random, stop);
    double[] offsets = new double[starts.size()];
    for (int walker = 0; walker < offsets.length; walker++) {
      walkers.set(walker, starts.get(walker));
      double side = 2 * Draws.uniform(random) - 1;
      offsets[walker] = side * Math.abs(side) * Maths.log(FARTHEST);
    }
    double[] betas = new double[offsets.length];
    for (int sweep = 0; sweep < sweeps && !stop.getAsBoolean(); sweep++) {
      double left = Math.max(0, 1 - sweep / ((1 - SETTLING) * sweeps));
      Arrays.setAll(
          betas, walker -> Math.min(Double.MAX_VALUE, beta * Maths.exp(left * offsets[walker])));
      walkers.move(betas);
    }
    return IntStream.range(0, offsets.length).mapToObj(walkers::values).toList();
  }
}
