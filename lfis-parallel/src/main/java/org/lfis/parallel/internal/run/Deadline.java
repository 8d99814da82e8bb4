package org.lfis.parallel.internal.run;

import java.time.Duration;

/** A moment to be done by, or none. */
public record Deadline(long startNanos, double seconds) {
  public static final Deadline NONE = new Deadline(0, Double.POSITIVE_INFINITY);

  public static Deadline after(Duration duration) {
    return new Deadline(System.nanoTime(), duration.getSeconds() + duration.getNano() * 1e-9);
  }

  public boolean limited() {
    return seconds < Double.POSITIVE_INFINITY;
  }

  /** The seconds left: at least 0, and infinite without a limit. */
  public double remaining() {
    return Math.max(0, seconds - (System.nanoTime() - startNanos) * 1e-9);
  }

  public boolean passed() {
    return limited() && remaining() == 0;
  }

  /** The same, but no more than some seconds away, where it is limited. */
  public Deadline within(double most) {
    return limited() && remaining() > most ? new Deadline(System.nanoTime(), most) : this;
  }

  /** The deadline after a share of the time that is left. */
  public Deadline share(double fraction) {
    return limited() ? new Deadline(System.nanoTime(), fraction * remaining()) : this;
  }

  /** The deadline some seconds after this one, or after now if this one has passed. */
  public Deadline extended(double more) {
    return limited() ? new Deadline(System.nanoTime(), remaining() + more) : this;
  }
}
