package org.lfis.sampler.internal.vector;

/** Decides, in one place, whether kernels may use the Vector API. */
public final class Vectorization {
  private static final int NARROWEST_USEFUL_BITS = 128;
  private static final int BITS = detect();

  private Vectorization() {}

  /** Whether to use vector kernels, given whether the caller wants them. */
  public static boolean use(boolean wanted) {
    return bits(wanted) > 0;
  }

  /** The width of the vectors in use; 0 for scalar code. */
  public static int bits(boolean wanted) {
    return wanted ? BITS : 0;
  }

  private static int detect() {
    try {
      int bits = Hardware.bits();
      return bits >= NARROWEST_USEFUL_BITS ? bits : 0;
    } catch (LinkageError moduleAbsent) {
      return 0;
    }
  }

  /** A class of its own, so that a missing module fails this one call and nothing else. */
  private static final class Hardware {
    private Hardware() {}

    static int bits() {
      return jdk.incubator.vector.IntVector.SPECIES_PREFERRED.vectorBitSize();
    }
  }
}
