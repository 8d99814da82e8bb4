package org.lfis.weighting.internal.verdict;

import java.util.ArrayList;
import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;

/**
 * How well the sweeps of Eq. 14 overlap.
 *
 * @param selfShare the part of a state's mixture density that comes from its own parent
 * @param sweepEntropy about ln of the chains that it takes for any two sweeps to overlap
 * @param found whether any chain met an allowed state
 * @param zeros whether the model may have zeros, which leave a sweep without full support
 */
public record Overlap(
    int chains,
    double effectiveSize,
    double selfShare,
    double sweepEntropy,
    boolean found,
    boolean zeros)
    implements Diagnostic {
  /** Fewer chains say nothing about the error. */
  public static final int LEAST_CHAINS = 32;

  private static final double MOST_SELF_SHARE = 0.2;
  private static final double MOST_SELF_SHARE_WITH_ZEROS = 0.15;
  private static final double LEAST_EFFECTIVE_SHARE = 0.1;
  private static final double HOPELESS_SELF_SHARE = 0.95;
  private static final double HOPELESS_ENTROPY = 12;

  @Override
  public List<Doubt> doubts() {
    List<Doubt> doubts = new ArrayList<>();
    if (chains < LEAST_CHAINS) {
      doubts.add(
          new Doubt(
              Doubt.Weight.TOO_FEW,
              "There are too few chains to judge the error.",
              "Use at least " + LEAST_CHAINS + "."));
    }
    if (!found) {
      doubts.add(
          Doubt.unsure("No allowed state was found, but Z = 0 is not proven.", "")
              .orTry("guided", "exact"));
    } else if (selfShare > HOPELESS_SELF_SHARE && sweepEntropy > HOPELESS_ENTROPY) {
      doubts.add(
          new Doubt(
                  Doubt.Weight.HOPELESS,
                  "The mass is spread so thin that the chains' sweeps do not overlap, and ln Z is"
                      + " probably far too low.",
                  "More chains will not help.")
              .orTry("smc", "tempering"));
    } else if (selfShare > (zeros ? MOST_SELF_SHARE_WITH_ZEROS : MOST_SELF_SHARE)) {
      doubts.add(
          Doubt.unsure(
                  "The chains' sweeps overlap too little (see the self share), so ln Z is probably too"
                      + " low.",
                  "Try more chains.")
              .orTry("stratified", "smc"));
    } else if (effectiveSize < LEAST_EFFECTIVE_SHARE * chains) {
      doubts.add(
          Doubt.unsure(
                  "A few samples carry most of the weight, so the error bar is unsure.",
                  "Try more chains.")
              .orTry("stratified", "smc"));
    }
    return doubts;
  }
}
