package org.lfis.parallel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.Draws;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;
import org.lfis.sampler.internal.EnergyScale;
import org.lfis.sampler.internal.FlipKernels;
import org.lfis.sampler.internal.LargeFlips;
import org.lfis.sampler.internal.LowestStates;
import org.lfis.sampler.internal.Sweep;

/**
 * The paper's pipeline up to the weights: chains, selection, the sweep and Eq. 14.
 *
 * @param swept each chain's swept state, with ln π̃ / μ̂ as its log weight
 * @param halves the best visited states of the even and of the odd chains
 * @param whole false when chains were cut short, which no settings repeat
 */
record LfisRun(
    Settings settings,
    List<Sample> swept,
    double[] selfShares,
    List<LowestStates> halves,
    long flips,
    boolean whole) {
  private static final int USUAL_CHAINS = 1000;
  private static final int LEAST_CHAINS = 64;
  private static final int MOST_KEPT_A_CHAIN = 256;
  private static final double DEFAULT_NANOS = 4e9;

  private record Chain(
      int[] selected, int[] swept, double ownLogDensity, long flips, LowestStates lowest) {
    void write(DataOutput out) throws IOException {
      Stage.writeInts(out, selected);
      Stage.writeInts(out, swept);
      out.writeDouble(ownLogDensity);
      out.writeLong(flips);
      lowest.write(out);
    }

    static Chain read(DataInput in, Model model) throws IOException {
      return new Chain(
          Stage.readInts(in),
          Stage.readInts(in),
          in.readDouble(),
          in.readLong(),
          LowestStates.read(in, model));
    }
  }

  /** Runs it, keeping up to {@code keep} of the best visited states in each half of the chains. */
  static LfisRun of(Job job, int keep) {
    Model model = job.model();
    Settings asked = job.settings();
    Settings.MoveSize move =
        asked
            .moveSize()
            .orElse(
                new Settings.MoveSize(
                    LargeFlips.defaultMinMove(model), LargeFlips.defaultMaxMove(model)));
    LargeFlips walker = LargeFlips.of(model, job.beta(), move.min(), move.max(), asked.vector());
    int most = (int) job.workers().remember("lfis chains", () -> affordableChains(job, walker));
    int count =
        job.deadline().limited()
            ? Math.min(most, asked.chains().orElse(most))
            : asked.chains().orElse(most);
    long flips =
        asked
            .flips()
            .orElseGet(
                () ->
                    job.workers().remember("lfis flips", () -> affordableFlips(job, walker, most)));
    Job.requireHeap(count * (32.0 * model.variableCount() + 400), count + " chains");
    List<Chain> chains = new ArrayList<>();
    List<LowestStates> halves =
        List.of(new LowestStates(model, keep), new LowestStates(model, keep));
    LowestStates none = new LowestStates(model, 0);
    Workers.Batch<Chain> batch =
        job.workers()
            .run(
                new Stage<Chain>(
                    "chains",
                    flips + " " + keep,
                    (out, chain) -> chain.write(out),
                    in -> Chain.read(in, model)),
                count,
                job.deadline().share(0.7),
                (index, random, stop) ->
                    sweep(
                        job,
                        random,
                        walker.run(
                            Draws.uniformState(random, model),
                            flips,
                            Math.min(keep, MOST_KEPT_A_CHAIN),
                            Double.NEGATIVE_INFINITY,
                            random,
                            stop)),
                chain -> {
                  halves.get(chains.size() % 2).addAll(chain.lowest());
                  return chains.add(
                      new Chain(
                          chain.selected(),
                          chain.swept(),
                          chain.ownLogDensity(),
                          chain.flips(),
                          none));
                });
    if (chains.isEmpty()) {
      chains.addAll(batch.cutShort());
      chains.forEach(chain -> halves.get(0).addAll(chain.lowest()));
    }
    Settings done = asked.withChains(chains.size()).withFlips(flips).withMoveSize(move);
    return weigh(job, done, chains, halves, batch.completed() > 0);
  }

  private static Chain sweep(Job job, UniformRandomProvider random, LargeFlips.Outcome outcome) {
    Sweep sweep = new Sweep(job.model(), job.beta());
    int[] parent = outcome.selected();
    int[] swept = sweep.draw(parent, random);
    double own =
        sweep.logDensity(job.model().newState(parent), parent, swept, Double.NEGATIVE_INFINITY);
    return new Chain(parent, swept, own, outcome.flips(), outcome.lowest());
  }

  private static LfisRun weigh(
      Job job, Settings done, List<Chain> chains, List<LowestStates> halves, boolean whole) {
    double[] own = chains.stream().mapToDouble(Chain::ownLogDensity).toArray();
    int[][] targets = chains.stream().map(Chain::swept).toArray(int[][]::new);
    double[] logSums =
        MixtureReduction.logSums(
            job.model(),
            job.beta(),
            job.workers(),
            chains.stream().map(Chain::selected).toList(),
            targets,
            own);
    Sample[] swept = new Sample[own.length];
    double[] selfShares = new double[own.length];
    job.workers()
        .forEach(
            own.length,
            i -> {
              // The two ways of working out the own term may differ by rounding.
              double logSum = Math.max(logSums[i], own[i]);
              double energy = job.model().energy(targets[i]);
              swept[i] =
                  new Sample(
                      targets[i],
                      energy,
                      Maths.logWeight(job.beta(), energy) - (logSum - Maths.log(own.length)));
              selfShares[i] = Maths.exp(own[i] - logSum);
            });
    return new LfisRun(
        done,
        Arrays.asList(swept),
        selfShares,
        halves,
        chains.stream().mapToLong(Chain::flips).sum(),
        whole);
  }

  /** Settings for about a tenth of a default run. */
  static Settings pilot(Job job, Settings settings) {
    int chains =
        Models.hasTables(job.model()) && job.model().variableCount() <= 1000
            ? 2 * LEAST_CHAINS
            : LEAST_CHAINS / 2;
    double flips = 0.08 * DEFAULT_NANOS / chains / FlipKernels.nanosPerFlip(job.model());
    // Such short chains end before the JIT compiler has made the vector kernels fast.
    return settings
        .withVector(false)
        .withChains(chains)
        .withFlips(1 + (long) Math.min(flips, 10.0 * job.model().variableCount()));
  }

  /** A short timed run is mostly over before the JIT compiler has made the kernels fast. */
  private static double flipNanos(Job job, LargeFlips walker) {
    return walker.nanosPerFlip()
        * (job.deadline().limited() ? 1.5 + 8 / (0.1 + job.deadline().remaining()) : 1);
  }

  private static double nanos(Job job) {
    return job.deadline().limited()
        ? 1e9 * job.deadline().remaining() * job.workers().threads()
        : DEFAULT_NANOS;
  }

  /**
   * Leaves time for Eq. 14, which cannot be cut short, and for chains long enough to find modes.
   */
  private static long affordableChains(Job job, LargeFlips walker) {
    int variables = job.model().variableCount();
    double pairNanos =
        job.model() instanceof IsingModel
            ? 20 + (job.beta() * EnergyScale.of(job.model()) < 30 ? 0.5 : 2) * variables
            : variables * (40 + walker.nanosPerFlip() / 8);
    double byReduction = Math.sqrt(0.2 * nanos(job) / pairNanos);
    if (job.settings().chains().isPresent() || job.settings().flips().isPresent()) {
      boolean timed = job.deadline().limited();
      return timed
          ? (long) Math.min(job.settings().chains().orElse(50_000), Math.max(2, byReduction))
          : job.settings().chains().orElse(USUAL_CHAINS);
    }
    double byChains =
        Math.max(LEAST_CHAINS, 0.4 * nanos(job) / (25.0 * variables * flipNanos(job, walker)));
    return (long)
        Math.max(
            2,
            Math.min(
                Math.min(byReduction, byChains),
                job.deadline().limited() ? 4 * USUAL_CHAINS : USUAL_CHAINS));
  }

  private static long affordableFlips(Job job, LargeFlips walker, int chains) {
    double affordable = 0.4 * nanos(job) / chains / flipNanos(job, walker);
    return 1
        + (long)
            (job.deadline().limited()
                ? affordable
                : Math.min(affordable, Math.max(1000, 100.0 * job.model().variableCount())));
  }

  double meanSelfShare() {
    double sum = 0;
    for (double share : selfShares) {
      sum += share;
    }
    return sum / selfShares.length;
  }

  /**
   * The result so far: its settings, self share, and the warnings that any use of the run needs.
   */
  Result.Builder begin(Method method) {
    Result.Builder found =
        new Result.Builder(settings.withMethod(method), Status.UNCONVERGED)
            .updates(flips)
            .selfShare(meanSelfShare());
    if (!whole) {
      found.warn("No chain finished in time, so these settings do not repeat the result.");
    } else if (swept.size() < LEAST_CHAINS / 2) {
      found.warn(
          "There are too few chains to judge the error. Use at least " + LEAST_CHAINS / 2 + ".");
    }
    return found;
  }
}
