package org.lfis.parallel.internal.anneal;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.anneal.Moves;
import org.lfis.sampler.internal.anneal.Reading;
import org.lfis.sampler.internal.anneal.Reheating;
import org.lfis.sampler.internal.anneal.Scouting;
import org.lfis.sampler.internal.anneal.Stretch;
import org.lfis.weighting.internal.average.EnergyMoments;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.verdict.ColdSide;

/**
 * Two short runs before a round's units, on streams of their own. What they find is fixed before
 * the units start, so it cannot bias Ẑ.
 *
 * @param betas where readings are taken: the job's warmer β, and its own last
 * @param reheated a reading from the cold side for each of those; none at β = 0
 */
record Survey(double[] betas, Scouting scouting, List<Reading> reheated) {
  private static final int LEAST_SCOUTS = 8;

  /** Each of the two costs about this share of a unit. */
  private static final double SHARE_OF_UNIT = 0.3;

  /**
   * Up to this size they cost a whole unit: what is slow there is rare jumps, which take long to
   * see.
   */
  private static final int SMALL_MODEL = 128;

  /** Scouts that are fewer than a unit's particles may make up to this many times more sweeps. */
  private static final double MOST_LENGTHENING = 2;

  private static final int LEAST_SWEEPS = 8;
  private static final int MOST_SWEEPS = 1 << 14;

  static Survey of(Job job, Route route, Size size) {
    // From a fitted start, the particles pass no temperature of the model itself.
    List<Double> warmer = route.tilt().isPresent() ? List.of() : job.extras().warmer();
    double[] betas = Doubles.concat(Doubles.toArray(warmer), new double[] {job.beta()});
    if (job.beta() == 0) {
      return new Survey(betas, new Scouting(Stretch.linear(0), Stretch.linear(0), 0), List.of());
    }
    double affordable =
        (job.model().variableCount() <= SMALL_MODEL ? 1 : SHARE_OF_UNIT)
            * size.steps()
            * Math.min(MOST_LENGTHENING, (double) size.chains() / scouts(route.moves()));
    int sweeps = (int) Doubles.constrainToRange(affordable, LEAST_SWEEPS, MOST_SWEEPS);
    Supplier<Scouting> scouting = Suppliers.memoize(() -> scout(job, route.moves(), sweeps));
    Supplier<List<Reading>> reheated =
        Suppliers.memoize(() -> reheat(job, route.plain(), betas, sweeps));
    sideBySide(job, scouting::get, reheated::get);
    return new Survey(betas, scouting.get(), reheated.get());
  }

  private static int scouts(Moves<?> moves) {
    return Math.max(LEAST_SCOUTS, moves.group());
  }

  static Scouting scout(Job job, Moves<?> moves, int sweeps) {
    UniformRandomProvider random = job.workers().stream("scouts");
    return Scouting.of(
        job.model(),
        () -> moves.start(scouts(moves), random, job::mustStop),
        job.beta(),
        sweeps,
        random,
        job::mustStop);
  }

  private static List<Reading> reheat(Job job, Moves<?> moves, double[] betas, int sweeps) {
    UniformRandomProvider random = job.workers().stream("reheating");
    return Reheating.of(
        job.model(),
        moves.start(scouts(moves), random, job::mustStop),
        betas,
        sweeps,
        random,
        job::mustStop);
  }

  static <T> List<T> sideBySide(Job job, Supplier<T> first, Supplier<T> second) {
    List<Supplier<T>> both = List.of(first, second);
    Map<Integer, T> results = new ConcurrentSkipListMap<>();
    job.workers().forEach(both.size(), index -> results.put(index, both.get(index).get()));
    return List.copyOf(results.values());
  }

  /** The place of the job's own β. */
  int last() {
    return betas.length - 1;
  }

  /** ln Z and the energy's moments at one of the β, held against the reading from the cold side. */
  Estimate estimate(int index, List<Logbook> books, String advice) {
    double[] logZ = Logbook.logEstimates(books, index);
    return estimate(index, books, logZ, Populations.estimate(logZ, advice));
  }

  /** The same from a ln Z that is known, and the units' log weights. */
  Estimate estimate(int index, List<Logbook> books, double[] logWeights, Estimate known) {
    List<Reading> readings = books.stream().map(book -> book.readings().get(index)).toList();
    Estimate found =
        new EnergyMoments(
                betas[index],
                logWeights,
                readings.stream().mapToDouble(Reading::meanEnergy).toArray(),
                readings.stream().mapToDouble(Reading::energyVariance).toArray(),
                books.get(0).draws())
            .addTo(known);
    return reheated.isEmpty()
        ? found
        : found.diagnosed(
            ColdSide.of(
                betas[index], found, reheated.get(index).logZ(), reheated.get(index).meanEnergy()));
  }

  /** Only the samples speak for the energy, unless a curve asks for it. */
  Estimate withoutMoments(Estimate found) {
    return last() > 0 ? found : EnergyMoments.removedFrom(found);
  }

  Estimate withCurve(Estimate found, IntFunction<Estimate> at) {
    Map<Double, Estimate> curve = new TreeMap<>();
    for (int index = 0; index < last(); index++) {
      curve.put(betas[index], at.apply(index));
    }
    return found.with(Field.CURVE, curve);
  }
}
