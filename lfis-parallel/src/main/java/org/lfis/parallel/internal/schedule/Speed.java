package org.lfis.parallel.internal.schedule;

/** How fast this machine does one method's work just now, which its price cannot tell. */
final class Speed {
  /** The steps that a thread does in a second, by the kernels' prices. */
  static final double NOMINAL = 1e9;

  /** A shorter stretch shows mostly pauses, and classes being loaded. */
  private static final double TELLING_SECONDS = 0.1;

  private volatile double ofUnits;
  private volatile double ofClosing = NOMINAL / 4;
  private volatile boolean measured;
  private double work;
  private double seconds;
  private int units;

  Speed(int threads) {

    ofUnits = NOMINAL * threads;
  }

  /** Whether it rests on anything but the price. */
  boolean measured() {
    return measured;
  }

  /** The work of units that all threads do in so long. */
  double workIn(double duration) {
    return ofUnits * duration;
  }

  double secondsFor(double unitWork) {
    return unitWork / ofUnits;
  }

  double secondsToClose(double closingWork) {
    return closingWork / ofClosing;
  }

  /**
   * Takes note of a unit that ran beside so many others.
   *
   * @return whether the speed is new
   */
  synchronized boolean unitTook(double unitWork, double duration, int abreast) {
    work += unitWork;
    seconds += duration / abreast;
    if (++units < abreast || seconds < TELLING_SECONDS) {
      return false;
    }
    settle();
    return true;
  }

  /** Goes by the units since the last time, if there were any. */
  synchronized void settle() {
    if (seconds > (measured ? TELLING_SECONDS / 10 : 0)) {
      ofUnits = work / seconds;
      measured = true;
    }
    work = 0;
    seconds = 0;
    units = 0;
  }

  void closingTook(double closingWork, double duration) {
    if (closingWork > 0 && (duration > TELLING_SECONDS || closingWork / duration > ofClosing)) {
      ofClosing = closingWork / duration;
    }
  }
}
