package org.lfis.parallel.internal.run;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a caller asks for beside the settings, in the variables of the job's model.
 *
 * @param observables the functions h(x) whose expectations are wanted
 * @param starts states for an optimiser to start from
 * @param warmer lower β, ascending, at which a solver that passes them may fill in {@code
 *     Field.CURVE}
 */
public record Extras(
    List<ToDoubleFunction<int[]>> observables, List<int[]> starts, List<Double> warmer) {
  public static final Extras NONE = new Extras(List.of(), List.of(), List.of());
}
