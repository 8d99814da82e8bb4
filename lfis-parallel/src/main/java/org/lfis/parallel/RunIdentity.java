package org.lfis.parallel;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.Draws;
import org.lfis.model.internal.Models;

/** What ties a checkpoint to its run. */
final class RunIdentity {
  private static final int PROBES = 64;

  private RunIdentity() {}

  static String of(Model model, Task task, Settings settings, int observables) {
    return "model "
        + fingerprint(model)
        + ", task "
        + task
        + ", observables "
        + observables
        + ", "
        + settings.identity();
  }

  private static String fingerprint(Model model) {
    Hasher hasher = Hashing.sha256().newHasher();
    Arrays.stream(Models.domainSizes(model)).forEach(hasher::putInt);
    if (model instanceof IsingModel ising) {
      hasher.putDouble(ising.offset());
      for (int i = 0; i < ising.variableCount(); i++) {
        put(hasher.putDouble(ising.field(i)), ising.neighbours(i), ising.couplings(i));
      }
    } else {
      Models.asFactorGraph(model)
          .ifPresentOrElse(graph -> put(hasher, graph), () -> probe(hasher, model));
    }
    return hasher.hash().toString().substring(0, 24);
  }

  private static void put(Hasher hasher, FactorGraph graph) {
    hasher.putDouble(graph.offset());
    for (Factor factor : graph.factors()) {
      put(hasher, factor.scope(), factor.energies());
    }
  }

  private static void put(Hasher hasher, int[] variables, double[] coefficients) {
    hasher.putInt(variables.length);
    Arrays.stream(variables).forEach(hasher::putInt);
    Arrays.stream(coefficients).forEach(hasher::putDouble);
  }

  /** A caller's own model shows only energies: those of fixed states, from sparse to uniform. */
  private static void probe(Hasher hasher, Model model) {
    UniformRandomProvider random = Draws.stream(0, "fingerprint");
    for (int probe = 0; probe < PROBES; probe++) {
      int[] state = Draws.uniformState(random, model);
      for (int variable = 0; variable < state.length; variable++) {
        state[variable] = Draws.below(random, PROBES) <= probe ? state[variable] : 0;
      }
      hasher.putDouble(model.energy(state));
    }
  }
}
