package org.lfis.parallel;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.lfis.model.internal.Maths;
import org.lfis.sampler.internal.LowestStates;

/**
 * The part of the space that is summed exactly: the best visited states and the chains' parents,
 * each with all the states that differ from it only in the summed block.
 */
final class Strata {
  private static final int BOTH_HALVES = 3;
  private static final int LEAST_ELIMINATIONS = 256;

  static final class Stratum {
    final int[] state;
    double logMass;
    private int halves;

    private Stratum(int[] state) {
      this.state = state;
    }
  }

  private final int[] sites;
  private final Map<ImmutableIntArray, Stratum> byKey = new LinkedHashMap<>();
  private final List<Stratum> heaviestFirst;

  Strata(LfisChains kind, LfisRun run, int keep) {
    sites = kind.sites();
    LowestStates kept = new LowestStates(kind.job().model(), keep);
    run.halves().forEach(kept::addAll);
    // With a block, each stratum costs an elimination, as each chain did.
    int most =
        kind.cover().summed().size() == 0
            ? keep
            : Math.max(LEAST_ELIMINATIONS, run.chains().size());
    for (int[] state : kept.states()) {
      if (byKey.size() < most) {
        add(state);
      }
    }
    for (int i = 0; i < run.chains().size(); i++) {
      add(run.chains().get(i).parent()).halves |= 1 << (i % 2);
    }
    for (int half = 0; half < 2; half++) {
      for (int[] state : run.halves().get(half).states()) {
        Stratum known = byKey.get(key(state));
        if (known != null) {
          known.halves |= 1 << half;
        }
      }
    }
    heaviestFirst = new ArrayList<>(byKey.values());
    kind.job()
        .workers()
        .forEach(
            heaviestFirst.size(),
            i -> heaviestFirst.get(i).logMass = kind.logMass(heaviestFirst.get(i).state));
    heaviestFirst.sort(Comparator.comparingDouble(stratum -> -stratum.logMass));
    byKey.values().removeIf(stratum -> stratum.logMass == Double.NEGATIVE_INFINITY);
  }

  private Stratum add(int[] state) {
    return byKey.computeIfAbsent(key(state), key -> new Stratum(state));
  }

  private ImmutableIntArray key(int[] state) {
    return ImmutableIntArray.copyOf(Arrays.stream(sites).map(site -> state[site]));
  }

  boolean contains(int[] state) {
    return byKey.containsKey(key(state));
  }

  List<Stratum> all() {
    return heaviestFirst;
  }

  double logMass() {
    return logMass(heaviestFirst, stratum -> true);
  }

  /** What only one half of the chains saw, or lies at the set's edge, hints at what lies beyond. */
  double logMassNearlyMissed() {
    int count = heaviestFirst.size();
    return Maths.logAdd(
        logMass(heaviestFirst, stratum -> stratum.halves != BOTH_HALVES),
        logMass(heaviestFirst.subList(count - count / 2, count), stratum -> true));
  }

  private static double logMass(List<Stratum> strata, Predicate<Stratum> test) {
    double[] terms = strata.stream().filter(test).mapToDouble(stratum -> stratum.logMass).toArray();
    return Maths.logSum(terms, terms.length);
  }
}
