package org.lfis.parallel.internal.anneal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lfis.sampler.internal.population.Reading;
import org.lfis.weighting.internal.average.Population;

/**
 * What a unit measured. It travels, and is stored, as a population's path, of which others read
 * only the last number.
 *
 * @param draws about how many independent states are behind each reading
 * @param notes the method's own numbers
 */
record Logbook(List<Reading> readings, double draws, double[] notes) {
  private static final int NUMBERS_A_READING = 3;

  Population with(List<int[]> states) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    readings.forEach(r -> numbers.add(r.logZ()).add(r.meanEnergy()).add(r.energyVariance()));
    Arrays.stream(notes).forEach(numbers);
    return new Population(
        numbers.add(draws).add(readings.get(readings.size() - 1).logZ()).build().toArray(), states);
  }

  static double[] logEstimates(List<Logbook> books, int reading) {
    return books.stream().mapToDouble(book -> book.readings().get(reading).logZ()).toArray();
  }

  static Logbook of(Population unit, int readings) {
    double[] path = unit.path();
    int end = NUMBERS_A_READING * readings;
    return new Logbook(
        IntStream.iterate(0, at -> at < end, at -> at + NUMBERS_A_READING)
            .mapToObj(at -> new Reading(path[at], path[at + 1], path[at + 2]))
            .toList(),
        path[path.length - 2],
        Arrays.copyOfRange(path, end, path.length - 2));
  }
}
