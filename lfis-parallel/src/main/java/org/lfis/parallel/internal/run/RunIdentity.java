package org.lfis.parallel.internal.run;

import com.google.common.base.Joiner;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.parallel.Method;
import org.lfis.parallel.Settings;

/** What ties a checkpoint to its run. */
public final class RunIdentity {
  private static final int PROBES = 64;

  private RunIdentity() {}

  public static String of(Model model, Task task, Settings settings, Extras extras) {
    Hasher starts = Hashing.sha256().newHasher();
    extras.starts().forEach(state -> Arrays.stream(state).forEach(starts::putInt));
    return "model "
        + fingerprint(model)
        + ", task "
        + task
        + ", observables "
        + extras.observables().size()
        + (extras.starts().isEmpty() ? "" : ", starts " + starts.hash().asLong())
        + (extras.warmer().isEmpty() ? "" : ", curve " + exact(extras.warmer()).hashCode())
        + ", "
        + describe(settings);
  }

  /** All but the speed, and the amounts that extend a run. */
  private static String describe(Settings settings) {
    Map<String, Object> fixed = new LinkedHashMap<>(settings.withVector(true).asMap());
    fixed.keySet().removeAll(List.of("timeLimit", "targetError", "populations", "rounds"));
    if (!List.of(Method.SMC, Method.AIS, Method.GUIDED, Method.BRIDGED)
        .contains(settings.method())) {
      fixed.remove("chains");
    }

    fixed.replaceAll((name, value) -> exact(value));
    return Joiner.on(", ").withKeyValueSeparator(' ').join(fixed);
  }

  /** Decimal digits differ between Java versions. */
  private static Object exact(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(RunIdentity::exact).toList();
    }
    return value instanceof Double real ? Double.toHexString(real) : value;
  }

  private static String fingerprint(Model model) {
    Hasher hasher = Hashing.sha256().newHasher();
    Arrays.stream(Models.domainSizes(model)).forEach(hasher::putInt);
    if (model instanceof IsingModel ising) {
      hasher.putDouble(ising.offset());
      for (int i = 0; i < ising.variableCount(); i++) {
        put(hasher.putDouble(ising.field(i)), ising.neighbours(i), ising.couplings(i));
      }
    } else if (model instanceof TermModel terms) {
      put(hasher, terms.tables());
      terms.terms().forEach(term -> put(hasher, term));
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

  private static void put(Hasher hasher, Term term) {
    hasher.putBoolean(term.isParity()).putDouble(term.weight()).putInt(term.arity());
    IntStream.range(0, term.arity())
        .forEach(at -> hasher.putInt(2 * term.variable(at) + term.mark(at)));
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
      int[] state = Models.uniformState(random, model);
      for (int variable = 0; variable < state.length; variable++) {
        state[variable] = Draws.below(random, PROBES) <= probe ? state[variable] : 0;
      }
      hasher.putDouble(model.energy(state));
    }
  }
}
