package org.lfis.model.internal.collapsed;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.lfis.model.State;

/**
 * Weighted states, and the distribution that they were drawn from.
 *
 * @param weights sum to 1
 * @param findings for some variables, a weight for each value; an observation has a single 1
 * @param drawn false for a state that stands for itself alone, such as a best one
 */
public record Ensemble(
    List<int[]> states,
    double[] weights,
    double beta,
    Map<Integer, double[]> findings,
    boolean drawn) {

  /**
   * Writes the probability of each of a variable's values given the rest of a state. Its average is
   * the marginal, with less noise than the average of the value itself (Rao and Blackwell).
   */
  public void conditional(State state, int variable, double[] probabilities) {
    if (!drawn) {
      Arrays.fill(probabilities, 0);
      probabilities[state.value(variable)] = 1;
      return;
    }
    state.localEnergies(variable, probabilities);
    double[] finding = findings.isEmpty() ? null : findings.get(variable);
    for (int value = 0; value < probabilities.length; value++) {
      probabilities[value] *= beta;
      probabilities[value] -= finding == null ? 0 : StrictMath.log(finding[value]);
    }
    Conditionals.exponentiate(probabilities, probabilities.length);
    double total = 0;
    for (double weight : probabilities) {
      total += weight;
    }
    for (int value = 0; value < probabilities.length; value++) {
      probabilities[value] /= total;
    }
  }

  /** Whether swapping two labels keeps the distribution. */
  boolean maySwap(int a, int b) {
    return a == b || (drawn && findings.values().stream().allMatch(found -> found[a] == found[b]));
  }
}
