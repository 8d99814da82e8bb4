package org.lfis.app.internal.cli;

/**
 * Turns the incubating Vector API on from inside the process. {@code --add-modules} does the same,
 * but makes the JVM print a warning on every run that no flag silences.
 */
public final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /** Returns whether the module is on. Without it the scalar kernels give the same results. */
  public static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      // The jar's manifest exports this package to us.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException unavailable) {
      return false;
    }
  }
}
