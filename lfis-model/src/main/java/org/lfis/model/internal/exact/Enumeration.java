package org.lfis.model.internal.exact;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.Models;

/** Every state of a model in reflected Gray code, cut into blocks that can run in parallel. */
public final class Enumeration {
  private static final int STATES_A_BLOCK = 1 << 16;

  private final Model model;
  private final int[] sizes;
  private final int inner;

  public Enumeration(Model model) {
    this.model = model;
    sizes = Models.domainSizes(model);
    int walked = 0;
    for (double states = 1; walked < sizes.length && states < STATES_A_BLOCK; walked++) {
      states *= sizes[walked];
    }
    inner = walked;
  }

  public static double states(Model model) {
    return Arrays.stream(Models.domainSizes(model)).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  public int blocks() {
    return Arrays.stream(sizes, inner, sizes.length).reduce(1, Math::multiplyExact);
  }

  /** Shows the visitor each allowed state of a block, in an array that it must not keep. */
  public void walk(int block, ObjDoubleConsumer<int[]> visitor) {
    int[] values = new int[sizes.length];
    for (int variable = inner, rest = block; variable < sizes.length; variable++) {
      values[variable] = rest % sizes[variable];
      rest /= sizes[variable];
    }
    int[] directions = new int[inner];
    Arrays.fill(directions, 1);
    State state = model.newState(values);
    double[] local = new double[Models.largestDomain(model)];
    double energy = model.energy(values);
    while (true) {
      if (energy < Double.POSITIVE_INFINITY) {
        visitor.accept(values, energy);
      }
      int variable = 0;
      while (variable < inner
          && values[variable] == (directions[variable] > 0 ? sizes[variable] - 1 : 0)) {
        directions[variable] = -directions[variable];
        variable++;
      }
      if (variable == inner) {
        return;
      }
      state.localEnergies(variable, local);
      int before = values[variable];
      values[variable] += directions[variable];
      state.set(variable, values[variable]);
      // Recomputing now and then keeps rounding from building up along the walk.
      boolean afresh = energy == Double.POSITIVE_INFINITY || variable >= 8;
      energy = afresh ? model.energy(values) : energy + (local[values[variable]] - local[before]);
    }
  }
}
