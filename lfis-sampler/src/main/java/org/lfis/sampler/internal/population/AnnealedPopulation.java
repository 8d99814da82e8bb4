package org.lfis.sampler.internal.population;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import com.google.common.primitives.Doubles;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Loop;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.sweep.Moves;
import org.lfis.sampler.internal.sweep.Swarm;

/**
 * Weighted particles on their way from β = 0: annealed importance sampling or, with resampling,
 * sequential Monte Carlo. A particle that starts on a forbidden state has weight 0.
 *
 * <p>The particles stand in a few swarms with a stream each, which threads may move side by side
 * between two looks at the weights. How they are cut depends on their number alone.
 */
public final class AnnealedPopulation {
  private static final int MOST_SWARMS = 8;

  /** Sweeps get at least this many times the work of crossings. */
  private static final int SWEEPING_PER_CROSSING = 2;

  private final Moves<?> moves;
  private final int size;
  private final int swarmSize;
  private final boolean resamples;
  private final UniformRandomProvider random;
  private final Loop loop;
  private final BooleanSupplier stop;
  private final Swarm[] swarms;

  /** By swarm. Between calls they sum to 1 over all. */
  private final double[][] logWeights;

  private double logZ;
  private double beta;

  /** Whether the sweep at this β is still to come, so that it follows any resampling. */
  private boolean owesSweep;

  private int sweepsBeforeCrossing;

  /** Once {@code stop} is true the particles move no more, and only their weights go on. */
  public AnnealedPopulation(
      Moves<?> moves,
      int size,
      boolean resamples,
      SplittableUniformRandomProvider random,
      Loop loop,
      BooleanSupplier stop) {
    this.moves = moves;
    this.size = size;
    this.resamples = resamples;
    this.random = random;
    this.loop = loop;
    this.stop = stop;
    swarmSize = swarmSize(moves, size);
    swarms = new Swarm[width(moves, size)];
    logWeights = new double[swarms.length][];
    List<? extends UniformRandomProvider> streams =
        Stream.generate(random::split).limit(swarms.length).toList();
    loop.forEach(
        swarms.length,
        k -> {
          Swarm swarm =
              moves.start(Math.min(swarmSize, size - k * swarmSize), streams.get(k), stop);
          double each = swarm.logMass() - Maths.log(size);
          swarms[k] = swarm;
          logWeights[k] =
              IntStream.range(0, swarm.size())
                  .mapToDouble(i -> each + Maths.logWeight(0, swarm.energy(i)))
                  .toArray();
        });
    normalise();
  }

  private static int swarmSize(Moves<?> moves, int size) {
    int least = moves.leastSwarm();
    return least * IntMath.divide(size, least * MOST_SWARMS, RoundingMode.CEILING);
  }

  /** How many threads a population of that size can keep busy. */
  public static int width(Moves<?> moves, int size) {
    return IntMath.divide(size, swarmSize(moves, size), RoundingMode.CEILING);
  }

  /**
   * Starts anew from these particles, each standing for nothing but its own mass at this β. Z is
   * the sum over all states of what such a start gives, so Ẑ is then at most Z on average.
   */
  public void keepOwnMass() {
    logZ = 0;
    for (int i = 0; i < size; i++) {
      logWeights[i / swarmSize][i % swarmSize] = Maths.logWeight(beta, energy(i)) - Maths.log(size);
    }
    normalise();
  }

  public double beta() {
    return beta;
  }

  public double logZ() {
    return logZ;
  }

  /** What rounding the terms takes off an energy, which differs little between particles. */
  public double roundedOff(Model model) {
    double[] all = Doubles.concat(logWeights);
    int heaviest = Doubles.indexOf(all, Doubles.max(all));
    return logZ == Double.NEGATIVE_INFINITY ? 0 : model.energy(values(heaviest)) - energy(heaviest);
  }

  private double energy(int particle) {
    return swarms[particle / swarmSize].energy(particle % swarmSize);
  }

  /** How fast a particle's log weight falls with β. */
  double slope(int particle) {
    return swarms[particle / swarmSize].slope(particle % swarmSize);
  }

  private int[] values(int particle) {
    return swarms[particle / swarmSize].values(particle % swarmSize);
  }

  /** Goes through some β with a sweep at each, and then resamples if half the weight is lost. */
  public void pass(double... betas) {
    loop.forEach(
        swarms.length,
        k -> {
          for (int step = 0; step < betas.length; step++) {
            boolean stopped = stop.getAsBoolean();
            if ((step > 0 || owesSweep) && !stopped) {
              swarms[k].move(step == 0 ? beta : betas[step - 1], logWeights[k]);
            }
            double from = step == 0 ? beta : betas[step - 1];
            step = stopped ? betas.length - 1 : step;
            swarms[k].reweigh(from, betas[step], logWeights[k]);
          }
        });
    beta = betas[betas.length - 1];
    owesSweep = true;
    sweepsBeforeCrossing -= betas.length;
    if (normalise() * size > 2 && resamples && !stop.getAsBoolean()) {
      resample();
      if (sweepsBeforeCrossing <= 0) {
        sweepsBeforeCrossing = SWEEPING_PER_CROSSING * moves.cross(List.of(swarms), random, loop);
      }
    }
  }

  /** Makes the sweep at the latest β. */
  void settle() {
    if (owesSweep && !stop.getAsBoolean()) {
      loop.forEach(swarms.length, k -> swarms[k].move(beta, logWeights[k]));
    }
    owesSweep = false;
  }

  /** What the particles say of a nearby β, by the model's own energies. They stay as they are. */
  public Reading read(Model model, double nearby) {
    double[] energies = energies(model);
    double[] all = Doubles.concat(logWeights);
    EnergySums sums = new EnergySums();
    for (int i = 0; i < size; i++) {
      if (all[i] > Double.NEGATIVE_INFINITY) {
        sums.add(
            all[i] + beta * (energy(i) - energies[i]) + (beta - nearby) * energies[i], energies[i]);
      }
    }
    return sums.reading(logZ + sums.logTotal());
  }

  private double[] energies(Model model) {
    double[] energies = new double[size];
    loop.forEach(
        swarms.length,
        k -> {
          for (int i = 0; i < swarms[k].size(); i++) {
            energies[k * swarmSize + i] = model.energy(swarms[k].values(i));
          }
        });
    return energies;
  }

  /** Ends at the latest β, and reweighs from the energies that the moves saw to the model's own. */
  public Reading finish(Model model) {
    settle();
    double[] energies = energies(model);
    for (int i = 0; i < size; i++) {
      logWeights[i / swarmSize][i % swarmSize] = ownWeight(i, energies[i]);
    }
    normalise();
    EnergySums sums = new EnergySums();
    for (int i = 0; i < size; i++) {
      sums.add(logWeights[i / swarmSize][i % swarmSize], energies[i]);
    }
    return sums.reading(logZ);
  }

  private double ownWeight(int particle, double ownEnergy) {
    double logWeight = logWeights[particle / swarmSize][particle % swarmSize];
    return logWeight == Double.NEGATIVE_INFINITY
        ? logWeight
        : logWeight - beta * (ownEnergy - energy(particle));
  }

  /**
   * Shows each particle with ln of its part of Ẑ, by the model's own energies. They stay as they
   * are.
   */
  public void visit(Model model, ObjDoubleConsumer<int[]> visitor) {
    settle();
    double[] energies = energies(model);
    for (int i = 0; i < size; i++) {
      visitor.accept(values(i), logZ + ownWeight(i, energies[i]));
    }
  }

  /** Moves the weights' sum into Ẑ, and returns the sum of their squares after that. */
  private double normalise() {
    double total = Maths.logSum(Doubles.concat(logWeights), size);
    logZ += total;
    double squares = 0;
    for (double[] own : logWeights) {
      for (int i = 0; i < own.length && total > Double.NEGATIVE_INFINITY; i++) {
        own[i] -= total;
        squares += Maths.exp(2 * own[i]);
      }
    }
    return squares;
  }

  /** Systematic, in place: the extra copies take the places of the particles that get none. */
  private void resample() {
    int[] copies = Draws.systematic(random, Doubles.concat(logWeights), size);
    for (int i = 0, free = 0; i < size; i++) {
      for (; copies[i] > 1; copies[i]--) {
        while (copies[free] != 0) {
          free++;
        }
        swarms[free / swarmSize].copy(swarms[i / swarmSize], i % swarmSize, free % swarmSize);
        copies[free] = 1;
      }
    }
    Arrays.stream(logWeights).forEach(own -> Arrays.fill(own, -Maths.log(size)));
  }

  /** Equally weighted states; none when every particle is forbidden. */
  public List<int[]> draw(int count) {
    List<int[]> states = Lists.transform(IntStream.range(0, size).boxed().toList(), this::values);
    return logZ > Double.NEGATIVE_INFINITY && count > 0
        ? Draws.evenly(random, states, Doubles.concat(logWeights), count)
        : List.of();
  }
}
