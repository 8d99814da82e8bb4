package org.lfis.parallel.internal.run;

import java.util.OptionalInt;
import org.lfis.parallel.Settings;

/**
 * The size of a method's units of work.
 *
 * @param settings they fix every size but the number of units
 * @param units how many the grant pays for, or the caller has asked for
 * @param mostUnits how many may run to fill a time limit or to reach a target
 * @param width how many threads one unit can keep busy
 */
public record Plan(Settings settings, double unitWork, int units, int mostUnits, int width) {
  /** With the caller's number of units where there is one. */
  public static Plan of(
      Settings settings, double unitWork, OptionalInt asked, int units, int mostUnits) {
    return new Plan(
        settings, unitWork, asked.orElse(Math.min(units, mostUnits)), asked.orElse(mostUnits), 1);
  }

  public Plan with(Settings others) {
    return new Plan(others, unitWork, units, mostUnits, width);
  }

  public Plan wide(int threads) {
    return new Plan(settings, unitWork, units, mostUnits, threads);
  }

  public double work() {
    return units * unitWork;
  }
}
