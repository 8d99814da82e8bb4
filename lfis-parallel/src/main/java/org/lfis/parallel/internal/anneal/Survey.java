package org.lfis.parallel.internal.anneal;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.lfis.parallel.internal.run.Job;
import org.lfis.sampler.internal.population.Reading;
import org.lfis.sampler.internal.population.Reheating;
import org.lfis.sampler.internal.population.Scouting;
import org.lfis.sampler.internal.population.Stretch;
import org.lfis.sampler.internal.sweep.Moves;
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
  static Survey of(Job job, Moves<?> moves, int sweeps) {
    if (job.beta() == 0) {
      return new Survey(job.betas(), new Scouting(Stretch.linear(0), Stretch.linear(0)), List.of());
    }
    Supplier<Scouting> scouting = Suppliers.memoize(() -> scout(job, moves, sweeps));
    Supplier<List<Reading>> reheated =
        Suppliers.memoize(
            () ->
                Reheating.of(
                    job.model(),
                    moves,
                    job.betas(),
                    sweeps,
                    job.workers().stream("reheating"),
                    job::mustStop));
    job.workers().prepare(scouting, reheated);
    return new Survey(job.betas(), scouting.get(), reheated.get());
  }

  static Scouting scout(Job job, Moves<?> moves, int sweeps) {
    return Scouting.of(
        job.model(), moves, job.beta(), sweeps, job.workers().stream("scouts"), job::mustStop);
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

  /** The estimate at the job's own β, with the others as its curve. */
  Estimate all(IntFunction<Estimate> at) {
    Map<Double, Estimate> curve = new TreeMap<>();
    for (int index = 0; index < last(); index++) {
      curve.put(betas[index], at.apply(index));
    }
    // Only the samples speak for the energy, unless a curve asks for it.
    return curve.isEmpty()
        ? EnergyMoments.removedFrom(at.apply(last()))
        : at.apply(last()).with(Field.CURVE, curve);
  }
}
