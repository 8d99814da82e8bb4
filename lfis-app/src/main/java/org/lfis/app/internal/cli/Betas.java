package org.lfis.app.internal.cli;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.lfis.app.internal.text.UsageException;

/** The argument of --beta: numbers and FROM:TO:STEP ranges, separated by commas. */
final class Betas {
  private static final int MOST = 10_000;

  private Betas() {}

  static List<Double> parse(String text) {
    List<Double> betas = new ArrayList<>();
    for (String item : Splitter.on(',').split(text)) {
      List<BigDecimal> parts =
          Splitter.on(':').trimResults().splitToStream(item).map(Betas::number).toList();
      switch (parts.size()) {
        case 1 -> betas.add(parts.get(0).doubleValue());
        case 3 -> addRange(betas, parts.get(0), parts.get(1), parts.get(2));
        default -> throw new UsageException("--beta: a range is FROM:TO:STEP, as in 0.5:2:0.25");
      }
    }
    return betas;
  }

  /** Decimal arithmetic, so that 0.1:0.3:0.1 ends at 0.3. */
  private static void addRange(
      List<Double> betas, BigDecimal from, BigDecimal to, BigDecimal step) {
    if (step.signum() == 0 || from.compareTo(to) > 0) {
      throw new UsageException("--beta: FROM:TO:STEP needs FROM <= TO and STEP > 0");
    }
    for (BigDecimal beta = from;
        beta.compareTo(to) <= 0;
        beta = beta.add(step, MathContext.DECIMAL128)) {
      if (betas.size() >= MOST) {
        throw new UsageException("--beta: more than " + MOST + " values");
      }
      betas.add(beta.doubleValue());
    }
  }

  private static BigDecimal number(String text) {
    BigDecimal beta;
    try {
      beta = new BigDecimal(text);
    } catch (NumberFormatException notNumber) {
      throw new UsageException("--beta: '" + text + "' is not a number");
    }
    if (beta.signum() < 0 || Double.isInfinite(beta.doubleValue())) {
      throw new UsageException("--beta must be finite and not negative");
    }
    return beta;
  }
}
