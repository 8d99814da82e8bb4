package org.lfis.model.internal.pairs;

import static com.google.common.base.Preconditions.checkArgument;

/** Refuses a state that does not hold one index in range for each variable. */
public final class Values {
  private Values() {}

  public static void check(int[] state, int[] domainSizes) {
    checkLength(state, domainSizes.length);
    for (int variable = 0; variable < state.length; variable++) {
      checkOne(variable, state[variable], domainSizes[variable]);
    }
  }

  public static void check(int[] state, int variables, int domainSize) {
    checkLength(state, variables);
    for (int variable = 0; variable < state.length; variable++) {
      checkOne(variable, state[variable], domainSize);
    }
  }

  public static void checkOne(int variable, int value, int domainSize) {
    checkArgument(
        value >= 0 && value < domainSize,
        "variable %s has no value %s; values are indices from 0",
        variable,
        value);
  }

  private static void checkLength(int[] state, int variables) {
    checkArgument(
        state.length == variables, "a state needs %s values, not %s", variables, state.length);
  }
}
