package org.lfis.parallel.internal.guided;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.variational.BeliefPropagation;
import org.lfis.model.internal.variational.MiniBuckets;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.guide.Guide;
import org.lfis.sampler.internal.guide.GuidedPass;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.verdict.Spread;

/** Rough guesses at the marginals of a model without zeros, with different blind spots. */
final class Likely {
  private static final int ITERATIONS = 15;
  private static final double DAMPING = 0.2;

  private static final int CHAINS = 16;
  private static final int SWEEPS = 32;

  /** The last sweeps, which count. */
  private static final int COUNTED = 8;

  private static final long SCOUT_TABLE = 256;
  private static final int SCOUT_PASSES = 2;
  private static final int SCOUT_PARTICLES = 64;

  private Likely() {}

  /**
   * Small populations on the whole model. Its guide is a bound, which weighs modes roughly but
   * never too low, and so leads to narrow ones. Each draws a state.
   */
  static List<Population> scouts(Job job, FactorGraph graph) {
    MiniBuckets buckets =
        new MiniBuckets(graph, job.beta(), job.structure().anyOrder(), SCOUT_TABLE, job::mustStop);
    if (!buckets.tighten(SCOUT_PASSES)) {
      return List.of();
    }
    Guide guide = new Guide(buckets);
    long salt = job.workers().stream("thinned scouts").nextLong();
    return job.workers()
        .map(
            Spread.LEAST,
            index -> {
              GuidedPass.Outcome pass =
                  GuidedPass.run(
                      guide,
                      SCOUT_PARTICLES,
                      1,
                      Draws.stream(salt + index, "scout"),
                      job::mustStop);
              return new Population(new double[] {pass.logZ()}, pass.states());
            });
  }

  /** Messages see past what blocks a chain, but they settle on one mode. */
  static double[][] byMessages(Job job, FactorGraph graph) {
    BeliefPropagation bp =
        new BeliefPropagation(graph, job.beta(), job.workers().stream("likely messages"));
    for (int done = 0; done < ITERATIONS && !job.mustStop(); done++) {
      bp.iterate(DAMPING, 0);
    }
    return bp.marginals();
  }

  /** Chains that cool from uniform states end in many modes, the wide ones above all. */
  static double[][] byCooling(Job job, FactorGraph graph, String name) {
    long salt = job.workers().stream(name).nextLong();
    return mean(
        job.workers()
            .map(
                CHAINS,
                index -> {
                  UniformRandomProvider random = Draws.stream(salt + index, "chain");
                  return chain(job, graph.newState(Models.uniformState(random, graph)), 1, random);
                }));
  }

  /** Chains that are too cold to leave the modes of some states. */
  static double[][] around(Job job, FactorGraph graph, List<int[]> states) {
    UniformRandomProvider random = job.workers().stream("likely surroundings");
    return mean(
        states.stream()
            .map(state -> chain(job, graph.newState(state), SWEEPS - COUNTED, random))
            .toList());
  }

  private static double[][] chain(
      Job job, State state, int firstSweep, UniformRandomProvider random) {
    Model graph = job.model();
    double[][] shares = new double[graph.variableCount()][];
    Arrays.setAll(shares, variable -> new double[graph.domainSize(variable)]);
    double[] chances = new double[Models.largestDomain(graph)];
    for (int sweep = firstSweep; sweep <= SWEEPS && !job.mustStop(); sweep++) {
      double counts = sweep > SWEEPS - COUNTED ? 1.0 / COUNTED : 0;
      for (int variable = 0; variable < shares.length; variable++) {
        state.localEnergies(variable, chances);
        addConditional(chances, job.beta() * sweep / SWEEPS, shares[variable], counts);
        state.set(variable, Draws.weighted(random, chances, shares[variable].length));
      }
    }
    return shares;
  }

  /** Turns energies into weights, and adds a multiple of their shares to some sums. */
  private static void addConditional(double[] energies, double beta, double[] sums, double counts) {
    double least = energies[0];
    for (int value = 1; value < sums.length; value++) {
      least = energies[value] < least ? energies[value] : least;
    }
    double total = 0;
    for (int value = 0; value < sums.length; value++) {
      energies[value] = Maths.exp(beta * (least - energies[value]));
      total += energies[value];
    }
    double scale = counts / total;
    for (int value = 0; value < sums.length; value++) {
      sums[value] += scale * energies[value];
    }
  }

  static double[][] mean(List<double[][]> guesses) {
    double[][] mean = new double[guesses.get(0).length][];
    for (int variable = 0; variable < mean.length; variable++) {
      mean[variable] = new double[guesses.get(0)[variable].length];
      for (double[][] guess : guesses) {
        for (int value = 0; value < mean[variable].length; value++) {
          mean[variable][value] += guess[variable][value] / guesses.size();
        }
      }
    }
    return mean;
  }
}
