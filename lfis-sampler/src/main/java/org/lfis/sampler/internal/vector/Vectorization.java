package org.lfis.sampler.internal.vector;

/** Decides, in one place, whether kernels may use the Vector API. */
public final class Vectorization {
  private static final String MODULE = "jdk.incubator.vector";
  private static final int NARROWEST_USEFUL_BITS = 128;

  private Vectorization() {}

  /** Whether vector kernels can run, given whether the caller wants them; see {@link Twins}. */
  public static boolean use(boolean wanted) {
    return bits(wanted) > 0;
  }

  /** The width of the vectors; 0 for scalar code. The first call loads the API, which is slow. */
  public static int bits(boolean wanted) {
    return wanted ? Detected.BITS : 0;
  }

  private static final class Detected {
    static final int BITS = detect();

    private Detected() {}

    private static int detect() {
      try {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
          // The command's jar exports this package to the class path. --add-modules would do too,
          // but slows every start and makes the JVM print a warning that no flag silences.
          Class.forName("jdk.internal.module.Modules")
              .getMethod("loadModule", String.class)
              .invoke(null, MODULE);
        }
        int bits = Hardware.bits();
        return bits >= NARROWEST_USEFUL_BITS ? bits : 0;
      } catch (ReflectiveOperationException | LinkageError moduleAbsent) {
        return 0;
      }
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
