package org.lfis.weighting.internal.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.lfis.model.internal.math.Maths;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.average.RunningMoments;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.verdict.Spread;
import org.lfis.weighting.internal.verdict.Valleys;

/**
 * The sum of the bridges' shared masses at one reach. Its error is the jackknife's, which leaves
 * out each search with its anneal, and so covers both. A short reach is noisy, as like fits quarrel
 * over each state. A long one leaks: it gives a share of one valley to the fits of another.
 */
public final class BridgeEstimate {
  /** A longer reach is taken only if it divides the error by this much. */
  private static final double CLEARLY_BETTER = 1.25;

  /** An error below this is not worth any risk of a leak. */
  private static final double SLIGHT_ERROR = 0.003;

  private final int level;
  private final double[] logMasses;
  private final double logZ;

  /** By bridge, the share of Ẑ that is left without it. */
  private final double[] without;

  private final double noise;

  /**
   * The share of Ẑ that no second bridge makes up for: after Good and Turing, about what all
   * missed.
   */
  private final double foundOnce;

  private final double leaked;

  /** The share of Z that particles took out of their valleys, and that nothing brought back. */
  private final double escaped;

  private BridgeEstimate(
      List<Bridge> bridges, List<Portions> portions, List<BridgeEstimate> sharper) {
    int count = bridges.size();
    level = sharper.size();
    logMasses = new double[count];
    Arrays.setAll(
        logMasses, own -> bridges.get(own).logZ() + Maths.log(portions.get(own).meanKept(level)));
    logZ = Maths.logSum(logMasses, count);
    without = new double[count];
    for (int own = 0; own < count; own++) {
      for (int other = 0; other < count; other++) {
        without[other] +=
            Maths.exp(
                bridges.get(own).logZ()
                    + Maths.log(portions.get(own).without()[level][other])
                    - logZ);
      }
    }
    double gone = 0;
    for (int own = 0; own < count; own++) {
      gone +=
          Maths.exp(logMasses[own] - logZ)
              * (1 - (1 - bridges.get(own).relabelled()) * (1 - portions.get(own).lost(level)));
    }
    // A few that leave are a loss. Where half or more do, they travel freely, and their weights
    // make up for it.
    escaped = gone * Math.max(0, 1 - 2 * gone);
    RunningMoments left = moments(own -> without[own]);
    noise = (count - 1) * left.standardError();
    foundOnce = Math.max(0, (count - 1) * (1 - left.mean()));
    leaked = sharper.stream().mapToDouble(this::shortfall).filter(gap -> gap > 0).max().orElse(0);
  }

  private RunningMoments moments(IntToDoubleFunction ofBridge) {
    RunningMoments moments = new RunningMoments();
    IntStream.range(0, without.length).mapToDouble(ofBridge).forEach(moments::add);
    return moments;
  }

  /**
   * How far this is below a sharper estimate, beyond one error of the gap for each doubling
   * between.
   */
  private double shortfall(BridgeEstimate sharper) {
    double error =
        (without.length - 1) * moments(own -> sharper.without[own] - without[own]).standardError();
    return sharper.logZ - logZ - (level - sharper.level) * error;
  }

  /** At the shortest reach that is about as good as any. */
  public static BridgeEstimate of(List<Bridge> bridges, List<Portions> portions) {
    List<BridgeEstimate> ladder = new ArrayList<>();
    while (ladder.size() < Portions.REACHES) {
      ladder.add(new BridgeEstimate(bridges, portions, ladder));
    }
    double least = ladder.stream().mapToDouble(BridgeEstimate::error).min().orElseThrow();
    return ladder.stream()
        .filter(own -> !(own.error() > Math.max(SLIGHT_ERROR, CLEARLY_BETTER * least)))
        .findFirst()
        .orElseThrow();
  }

  /** The place of its reach among the {@link Portions}. */
  public int level() {
    return level;
  }

  /** ln of what a bridge adds. */
  public double logMass(int bridge) {
    return logMasses[bridge];
  }

  /** About how many bridges the mass is spread over. */
  private double carrying() {
    return 1
        / Arrays.stream(logMasses).map(own -> Maths.exp(2 * (own - logZ))).reduce(0, Double::sum);
  }

  private double error() {
    double spread = Populations.widening(carrying()) * noise;
    return Math.max(
        Populations.LEAST_ERROR,
        Math.sqrt(spread * spread + foundOnce * foundOnce + leaked * leaked + escaped * escaped));
  }

  /**
   * About the share of Z whose states are in no sample. A valley that is lighter than the error of
   * ln Z can be missing without a sign.
   */
  public double unseen() {
    return Math.max(error(), foundOnce + leaked + escaped);
  }

  /** ln Z with its error and diagnostics. */
  public Estimate estimate(String advice) {
    int count = logMasses.length;
    Estimate found =
        Estimate.of(Basis.SAMPLED)
            .with(Field.LOG_Z, new Measured(logZ, error()))
            .diagnosed(new Valleys(foundOnce, carrying()))
            .diagnosed(
                new Spread(count, logZ, error(), count / (1 + count * noise * noise), advice));
    return logZ == Double.NEGATIVE_INFINITY ? found : found.with(Field.EFFECTIVE_SIZE, carrying());
  }
}
