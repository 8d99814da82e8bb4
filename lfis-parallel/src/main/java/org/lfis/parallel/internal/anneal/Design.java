package org.lfis.parallel.internal.anneal;

import java.util.List;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.estimate.Estimate;

/** A method whose units of work are independent estimates of Z, which can come in any size. */
interface Design {
  /** Units of one size, with what they share. */
  interface Plan extends Workers.Unit<Population> {
    /** The wall time of the last unit that would not grow with more steps. */
    default double fixedNanos() {
      return 0;
    }

    /** ln Z with its error and diagnostics, from at least one unit. */
    Estimate judge(List<Population> units);

    /** The units with the weights that their states have among each other. */
    default List<Population> weighed(List<Population> units) {
      return units;
    }

    /** Adds what whole units say of other temperatures. */
    Estimate withCurves(Estimate found, List<Population> whole);
  }

  /** Names the stage and its streams. */
  String name();

  /** How many units tell the error well. */
  int usualUnits();

  double sweepNanos();

  /** The size that makes about so many sweeps in all, as far as the settings leave it open. */
  Size size(double sweeps);

  Plan plan(Size size);
}
