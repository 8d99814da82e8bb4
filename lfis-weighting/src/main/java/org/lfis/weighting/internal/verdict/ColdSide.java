package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/**
 * An answer from cooling, beside quenched particles that were warmed up to the same β. Their Ẑ is
 * on average at most Z, and usually far less.
 *
 * @param excess their ln Ẑ above the answer's
 * @param depth β times their energy below the answer's mean
 * @param width β times the standard deviation of the answer's energy
 */
public record ColdSide(double excess, double error, double depth, double width)
    implements Diagnostic {
  /**
   * Markov's inequality allows such an excess by chance in one run of 150, and far fewer show it.
   */
  private static final double CHANCE_EXCESS = 5;

  private static final double ERRORS_APART = 3;

  /** Another phase matters from this many nats below the answer, since reheating understates it. */
  private static final double MATERIAL_SHORTFALL = 4;

  private static final double WIDTHS_APART = 5;

  public static ColdSide of(double beta, Estimate answer, double logZ, double meanEnergy) {
    return new ColdSide(
        logZ - answer.value(Field.LOG_Z),
        answer.error(Field.LOG_Z, 1),
        beta * (answer.value(Field.MEAN_ENERGY) - meanEnergy),
        beta * Math.sqrt(answer.value(Field.ENERGY_VARIANCE)));
  }

  @Override
  public List<Doubt> doubts() {
    boolean heavier = excess > CHANCE_EXCESS + ERRORS_APART * error;
    boolean otherPhase = excess > -MATERIAL_SHORTFALL && depth > 1 + WIDTHS_APART * width;
    return heavier || otherPhase
        ? List.of(
            Doubt.unsure(
                    "Quenched particles found mass that cooling missed, as it does past a first-order"
                        + " transition, so ln Z is too low.",
                    "")
                .orTry("stratified"))
        : List.of();
  }
}
