package org.lfis.examples.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.lfis.weighting.LfisRun;
import org.lfis.weighting.LfisSetup;

/** A run as it travels. Each executor reads it once, and its tasks share the tables. */
final class ShippedRun implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] setup;
  private transient @Nullable LfisRun run;

  ShippedRun(LfisSetup setup) {
    this.setup = setup.toBytes();
  }

  synchronized LfisRun get() {
    if (run == null) {
      run = LfisRun.of(LfisSetup.fromBytes(setup));
    }
    return run;
  }
}
