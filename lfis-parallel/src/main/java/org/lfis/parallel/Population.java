package org.lfis.parallel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What one population of particles found.
 *
 * @param path ln Ẑ at each reported temperature, the run's own last
 * @param states equally weighted draws at that temperature
 */
record Population(double[] path, List<int[]> states) {
  /** Bounds the memory of the states that are kept: later populations draw none. */
  static final int MOST_DRAWING = 192;

  double logZ() {
    return path[path.length - 1];
  }

  static double[] logEstimates(List<Population> populations) {
    return populations.stream().mapToDouble(Population::logZ).toArray();
  }

  /** Runs populations, and adds those that finish to {@code whole}; returns the others. */
  static List<Population> run(
      Job job,
      String name,
      String key,
      int count,
      Workers.Unit<Population> unit,
      List<Population> whole) {
    return job.workers()
        .run(
            new Stage<>(name, key, Population::write, Population::read),
            count,
            // Averaging the drawn states takes time of its own.
            job.deadline().share(job.task() == Task.LOG_Z ? 0.98 : 0.92),
            unit,
            population -> {
              whole.add(population);
              if (whole.size() < 64 || whole.size() % 64 == 0) {
                job.workers().showEstimate(Populations.logMean(logEstimates(whole), whole.size()));
              }
              return true;
            })
        .cutShort();
  }

  private static void write(DataOutput out, Population population) throws IOException {
    Stage.writeDoubles(out, population.path);
    out.writeInt(population.states.size());
    for (int[] state : population.states) {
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
