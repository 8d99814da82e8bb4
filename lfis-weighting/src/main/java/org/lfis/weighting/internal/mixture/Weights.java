package org.lfis.weighting.internal.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.verdict.Overlap;

/**
 * The chains' importance weights, and the estimate of Eq. 16.
 *
 * @param logWeights ln π̃ / μ̂ of each swept state
 * @param selfShares the part of each μ̂ that comes from the state's own parent
 */
public record Weights(List<SweptChain> chains, double[] logWeights, double[] selfShares) {
  /** From the sums of Eq. 14, which may cover only the first of the chains. */
  public static Weights of(List<SweptChain> chains, double[] logSums) {
    int count = logSums.length;
    double[] logWeights = new double[count];
    double[] selfShares = new double[count];
    for (int i = 0; i < count; i++) {
      SweptChain chain = chains.get(i);
      logWeights[i] =
          logWeight(chain.swept().logWeight(), chain.ownLogDensity(), logSums[i], count);
      selfShares[i] = Maths.exp(Math.min(0, chain.ownLogDensity() - logSums[i]));
    }
    return new Weights(chains.subList(0, count), logWeights, selfShares);
  }

  /** ln π̃ / μ̂ of one state, from its sum over so many chains. */
  public static double logWeight(double logTarget, double ownLogDensity, double logSum, int count) {
    // The two ways of working out the own term may differ by rounding.
    return logTarget - (Math.max(logSum, ownLogDensity) - Maths.log(count));
  }

  /** Eq. 16 alone. */
  public double logZ() {
    return ImportanceEstimate.of(logWeights, selfShares).logZ();
  }

  /** Eq. 16, with the weighted states that Eq. 15 averages over. */
  public Estimate estimate(Model model) {
    ImportanceEstimate all = ImportanceEstimate.of(logWeights, selfShares);
    double unseen = unseenShare(all);
    double error = Math.sqrt(all.relativeError() * all.relativeError() + unseen * unseen);
    return judged(model, all, all.logZ(), error)
        .with(Field.SAMPLES, draws(logWeights))
        .with(Field.TRACE, Populations.trace(logWeights, Double.NEGATIVE_INFINITY))
        .with(Field.NOISE, all.noise(1, error));
  }

  /** Mass that no chain reached is in no weight, so it is not in their spread either. */
  double unseenShare(ImportanceEstimate all) {
    return Math.max(all.weightedSelfShare(), 1.0 / chains.size());
  }

  List<Draw> draws(double[] weights) {
    return IntStream.range(0, weights.length)
        .mapToObj(i -> chains.get(i).swept().weighing(weights[i]))
        .toList();
  }

  /** An estimate of ln Z from these chains, with how well their sweeps overlap. */
  Estimate judged(Model model, ImportanceEstimate all, double logZ, double error) {
    int count = chains.size();
    double selfShare = Arrays.stream(selfShares).reduce(0, Double::sum) / count;
    double entropy =
        -chains.stream().mapToDouble(SweptChain::ownLogDensity).reduce(0, Double::sum) / count;
    boolean found = logZ > Double.NEGATIVE_INFINITY;
    return Estimate.of(Basis.SAMPLED)
        .with(Field.LOG_Z, new Measured(logZ, found ? error : Double.NaN))
        .with(Field.EFFECTIVE_SIZE, all.effectiveSize())
        .with(Field.SELF_SHARE, selfShare)
        .with(Field.UPDATES, chains.stream().mapToLong(SweptChain::flips).sum())
        .diagnosed(
            new Overlap(
                count,
                all.effectiveSize(),
                Math.max(selfShare, all.weightedSelfShare()),
                entropy,
                found,
                Models.mayHaveZeros(model)));
  }
}
