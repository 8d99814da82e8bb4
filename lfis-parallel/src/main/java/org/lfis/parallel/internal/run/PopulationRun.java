package org.lfis.parallel.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;

/**
 * A stage of independent populations.
 *
 * @param whole those that ran to their end, in order
 * @param cutShort those that were stopped
 */
public record PopulationRun(List<Population> whole, List<Population> cutShort) {
  /** Bounds the memory of the states that are kept: later populations draw none. */
  public static final int MOST_DRAWING = 192;

  public static PopulationRun of(
      Job job, String name, String key, int count, Workers.Unit<Population> unit) {
    return of(job, name, key, count, unit, whole -> true);
  }

  /** The same, but it ends once {@code goOn} turns down the whole ones so far. */
  public static PopulationRun of(
      Job job,
      String name,
      String key,
      int count,
      Workers.Unit<Population> unit,
      Predicate<List<Population>> goOn) {
    List<Population> whole = new ArrayList<>();
    Workers.Batch<Population> batch =
        job.workers()
            .run(
                new Stage<>(name, key, PopulationRun::write, PopulationRun::read),
                count,
                // Averaging the drawn states takes time of its own.
                job.deadline().share(job.task() == Task.LOG_Z ? 0.98 : 0.92),
                unit,
                population -> {
                  whole.add(population);
                  if (whole.size() < 64 || whole.size() % 64 == 0) {
                    job.workers()
                        .showEstimate(
                            Populations.logMean(Population.logEstimates(whole), whole.size()));
                  }
                  return goOn.test(whole);
                });
    return new PopulationRun(whole, batch.cutShort());
  }

  private static void write(DataOutput out, Population population) throws IOException {
    Stage.writeDoubles(out, population.path());
    out.writeInt(population.states().size());
    for (int[] state : population.states()) {
      Stage.writeInts(out, state);
    }
  }

  private static Population read(DataInput in) throws IOException {
    double[] path = Stage.readDoubles(in);
    List<int[]> states = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      states.add(Stage.readInts(in));
    }
    return new Population(path, states);
  }
}
