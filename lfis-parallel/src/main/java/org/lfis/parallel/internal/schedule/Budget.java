package org.lfis.parallel.internal.schedule;

import org.lfis.parallel.Settings;

/**
 * What a run may spend: wall time or, where there is no limit, a multiple of a method's usual work.
 * No other class reads the clock to decide anything.
 *
 * @param seconds from the start; infinite without a limit
 * @param usualShare the multiple
 */
public record Budget(long startNanos, double seconds, double usualShare) {
  /** The limit that begins now, if there is one. */
  public static Budget of(Settings settings) {
    return new Budget(
        System.nanoTime(),
        settings
            .timeLimit()
            .map(limit -> limit.getSeconds() + limit.getNano() * 1e-9)
            .orElse(Double.POSITIVE_INFINITY),
        1);
  }

  static Budget ofSeconds(double seconds) {
    return new Budget(System.nanoTime(), seconds, 1);
  }

  public boolean timed() {
    return seconds < Double.POSITIVE_INFINITY;
  }

  double elapsed() {
    return (System.nanoTime() - startNanos) * 1e-9;
  }

  /** The seconds left: at least 0, and infinite without a limit. */
  double remaining() {
    return Math.max(0, seconds - elapsed());
  }

  public boolean over() {
    return timed() && remaining() == 0;
  }

  /** A share of what is left, from now on. */
  Budget share(double fraction) {
    return new Budget(System.nanoTime(), fraction * remaining(), fraction * usualShare);
  }

  /** The same for a step that gets its usual work where there is no limit. */
  public Budget shareOfTime(double fraction) {
    return timed() ? ofSeconds(fraction * remaining()) : this;
  }
}
