package org.lfis.weighting.internal.verdict;

import java.util.List;
import org.lfis.weighting.internal.estimate.Diagnostic;
import org.lfis.weighting.internal.estimate.Doubt;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/**
 * Log weights so large that rounding shows in their differences.
 *
 * @param size that of a typical log weight
 */
public record Rounding(double size) implements Diagnostic {
  private static final double RELATIVE = 0x1p-50;
  private static final double LARGEST_TRUSTED = 0.01;

  public static Rounding of(Estimate found) {
    double logZ = found.value(Field.LOG_Z, 0);
    return new Rounding(Double.isFinite(logZ) ? logZ : 0);
  }

  public double nats() {
    return RELATIVE * Math.abs(size);
  }

  /** The estimate, with no error below what rounding causes. */
  public Estimate floor(Estimate found) {
    return found
        .map(Field.LOG_Z, logZ -> logZ.atLeast(nats()))
        .map(Field.MARGINALS, marginals -> marginals.atLeast(nats()));
  }

  @Override
  public List<Doubt> doubts() {
    return nats() > LARGEST_TRUSTED
        ? List.of(
            Doubt.unsure(
                    "Beta times the energy is so large that rounding decides the states' weights.",
                    "Lower beta, or take the offset out of the model.")
                .orTry("exact"))
        : List.of();
  }
}
