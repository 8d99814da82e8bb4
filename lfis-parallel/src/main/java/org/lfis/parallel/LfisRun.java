package org.lfis.parallel;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.lfis.model.Model;
import org.lfis.model.internal.Maths;
import org.lfis.parallel.LfisChains.Chain;
import org.lfis.sampler.internal.LowestStates;
import org.lfis.weighting.internal.MixtureTiles;

/**
 * The paper's pipeline up to the weights: chains, selection, the sweep and Eq. 14.
 *
 * @param logWeights ln π̃ / μ̂ of each chain's swept state
 * @param halves the best visited states of the even and of the odd chains
 * @param whole false when chains were cut short, which no settings repeat
 */
record LfisRun(
    Settings settings,
    List<Chain> chains,
    double[] logWeights,
    double[] selfShares,
    List<LowestStates> halves,
    boolean whole) {
  private static final double SHARE_FOR_CHAINS = 0.7;
  private static final double SHARE_FOR_MIXTURE = 0.8;
  private static final double MOST_EARLY_WORK = 4e6;

  /** How long a cancelled run may spend on weighing the chains that it has. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  static double bytesPerChain(Job job) {
    return 32.0 * job.model().variableCount() + 400;
  }

  /** Runs it, keeping up to {@code keep} of the best visited states in each half of the chains. */
  static LfisRun of(LfisChains kind, int keep) {
    Job job = kind.job();
    Model model = job.model();
    LfisPlan plan = LfisPlan.of(kind);
    Job.requireHeap(plan.chains() * bytesPerChain(job), plan.chains() + " chains");
    Collected all = new Collected(model, keep);
    Workers.Batch<Chain> batch =
        job.workers()
            .run(
                new Stage<Chain>(
                    "chains",
                    plan.flips() + " " + keep,
                    (out, chain) -> chain.write(out),
                    in -> Chain.read(in, model)),
                plan.chains(),
                job.deadline().share(SHARE_FOR_CHAINS),
                (index, random, stop) -> kind.run(index, plan.flips(), keep, random, stop),
                chain -> {
                  all.add(chain);
                  showEarlyEstimate(kind, all.chains);
                  return true;
                });
    if (batch.completed() == 0) {
      batch.cutShort().forEach(all::add);
    }
    double[] logSums = mostThatFit(kind, all.chains);
    int count = logSums.length;
    double[] logWeights = new double[count];
    double[] selfShares = new double[count];
    for (int i = 0; i < count; i++) {
      Chain chain = all.chains.get(i);
      // The two ways of working out the own term may differ by rounding.
      double logSum = Math.max(logSums[i], chain.ownLogDensity());
      logWeights[i] = chain.logMass() - (logSum - Maths.log(count));
      selfShares[i] = Maths.exp(chain.ownLogDensity() - logSum);
    }
    Settings done =
        job.settings().withChains(count).withFlips(plan.flips()).withMoveSize(kind.move());
    return new LfisRun(
        done,
        all.chains.subList(0, count),
        logWeights,
        selfShares,
        all.halvesAfter(count),
        batch.completed() > 0);
  }

  /** Eq. 14 for all the chains or, when time is short, for the first 2ᵏ of them. */
  private static double[] mostThatFit(LfisChains kind, List<Chain> chains) {
    Job job = kind.job();
    if (!job.deadline().limited()) {
      Optional<double[]> all = logSums(kind, chains, job.workers()::cancelled);
      if (all.isPresent()) {
        return all.get();
      }
    }
    Deadline deadline =
        job.workers().cancelled() ? Deadline.after(GRACE) : job.deadline().share(SHARE_FOR_MIXTURE);
    boolean late = job.workers().cancelled();
    BooleanSupplier stop = () -> deadline.passed() || (!late && job.workers().cancelled());
    double[] best = {chains.get(0).ownLogDensity()};
    double secondsAPair = 0;
    while (best.length < chains.size()) {
      // Doubling costs little while the sizes are small, and it measures the speed.
      boolean fits =
          16L * best.length > chains.size()
              && secondsAPair * chains.size() * chains.size() < deadline.remaining();
      int next = fits ? chains.size() : Math.min(chains.size(), 2 * best.length);
      double before = deadline.remaining();
      Optional<double[]> sums = logSums(kind, chains.subList(0, next), stop);
      if (sums.isEmpty()) {
        break;
      }
      best = sums.get();
      secondsAPair = (before - deadline.remaining()) / next / next;
    }
    return best;
  }

  private static Optional<double[]> logSums(
      LfisChains kind, List<Chain> chains, BooleanSupplier stop) {
    Job job = kind.job();
    return MixtureReduction.logSums(
        kind.tiles(),
        job.workers(),
        chains.stream().map(Chain::parent).toList(),
        targets(chains),
        stop);
  }

  private static MixtureTiles.Block targets(List<Chain> chains) {
    return new MixtureTiles.Block(
        chains.stream().map(Chain::swept).toArray(int[][]::new),
        chains.stream().mapToDouble(Chain::ownLogDensity).toArray());
  }

  /** Eq. 16 over the first chains, for progress reports, while that costs next to nothing. */
  private static void showEarlyEstimate(LfisChains kind, List<Chain> chains) {
    int count = chains.size();
    if (Integer.bitCount(count) == 1
        && (1.0 + kind.sites().length) * count * count <= MOST_EARLY_WORK
        && kind.job().workers().watched()) {
      double[] logSums =
          kind.tiles().logSums(targets(chains), chains.stream().map(Chain::parent).toList());
      Arrays.setAll(logSums, i -> chains.get(i).logMass() - logSums[i]);
      kind.job().workers().showEstimate(Maths.logSum(logSums, count));
    }
  }

  /** The chains in order, and their best states as they stood after each power of two. */
  private static final class Collected {
    final List<Chain> chains = new ArrayList<>();

    private final List<LowestStates> halves;
    private final Map<Integer, List<LowestStates>> earlier = new HashMap<>();
    private final LowestStates none;

    Collected(Model model, int keep) {
      halves = List.of(new LowestStates(model, keep), new LowestStates(model, keep));
      none = new LowestStates(model, 0);
    }

    void add(Chain chain) {
      halves.get(chains.size() % 2).addAll(chain.lowest());
      chains.add(chain.with(none));

      if (Integer.bitCount(chains.size()) == 1) {
        earlier.put(chains.size(), halves.stream().map(LowestStates::copy).toList());
      }
    }

    List<LowestStates> halvesAfter(int count) {
      return earlier.getOrDefault(count, halves);
    }
  }

  double meanSelfShare() {
    double sum = 0;
    for (double share : selfShares) {
      sum += share;
    }
    return sum / selfShares.length;
  }

  /** The entropy of one sweep: about ln of the chains that it takes for any two to overlap. */
  double sweepEntropy() {
    double sum = 0;
    for (Chain chain : chains) {
      sum -= chain.ownLogDensity();
    }
    return sum / chains.size();
  }

  /**
   * The result so far: its settings, self share, and the warnings that any use of the run needs.
   */
  Result.Builder begin(Method method) {
    Result.Builder found =
        new Result.Builder(settings.withMethod(method), Status.UNCONVERGED)
            .updates(chains.stream().mapToLong(Chain::flips).sum())
            .selfShare(meanSelfShare());
    found.unfinished = !whole;
    if (!whole) {
      found.warn("No chain finished in time, so these settings do not repeat the result.");
    } else if (chains.size() < LfisPlan.LEAST_CHAINS) {
      found.warn(
          "There are too few chains to judge the error. Use at least "
              + LfisPlan.LEAST_CHAINS
              + ".");
    }
    return found;
  }
}
