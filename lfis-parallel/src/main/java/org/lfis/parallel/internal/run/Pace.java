package org.lfis.parallel.internal.run;

/** Judges from its progress whether work that is all or nothing will end by a deadline. */
public final class Pace {
  /** Before this share of the time, the JIT compiler still decides the speed. */
  private static final double FIRST_JUDGED = 0.2;

  /** Work that reports no progress gets this share of the time. */
  private static final double UNMEASURED = 0.6;

  private final Deadline deadline;
  private final double seconds;
  private volatile double done;
  private volatile boolean abandoned;

  public Pace(Deadline deadline) {
    this.deadline = deadline;
    seconds = deadline.remaining();
  }

  void reached(double fraction) {
    done = fraction;
  }

  /** Once true, it stays true. */
  boolean tooSlow() {
    if (deadline.limited() && isBehind(1 - deadline.remaining() / seconds, done)) {
      abandoned = true;
    }
    return abandoned;
  }

  /** Work that is nearly done goes on, as nothing else could use the little time that is left. */
  static boolean isBehind(double spent, double done) {
    return done == 0
        ? spent > UNMEASURED
        : spent > FIRST_JUDGED && spent < UNMEASURED && done < spent;
  }
}
