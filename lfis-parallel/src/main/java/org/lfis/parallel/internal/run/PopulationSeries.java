package org.lfis.parallel.internal.run;

import com.google.common.primitives.Ints;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.lfis.parallel.Settings;
import org.lfis.weighting.internal.average.Population;
import org.lfis.weighting.internal.average.Populations;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.verdict.Spread;

/** Independent populations of one size, each an estimate of Z with some states. */
public abstract class PopulationSeries implements Series<Population> {
  /** Bounds the memory of the states that are kept: later populations draw none. */
  private static final int MOST_DRAWING = 192;

  private static final int DRAWN_VALUES = 1 << 20;

  /** What averaging a drawn state costs, for each variable. */
  private static final double AVERAGING_WORK = 40;

  protected final Job job;
  private final int draws;
  private final int drawing;
  private final Supplier<Unit<Population>> units;
  private final List<Population> done = new ArrayList<>();

  /**
   * Refuses a plan that does not fit the heap.
   *
   * @param mostDraws the states that a population could give
   * @param bytes what a population takes while it runs
   */
  protected PopulationSeries(
      Job whole, Plan plan, String name, String key, int mostDraws, double bytes) {
    job = whole.with(plan.settings());
    draws =
        job.task() == Task.LOG_Z
            ? 0
            : Ints.constrainToRange(DRAWN_VALUES / job.model().variableCount(), 1, mostDraws);
    drawing = Math.min(plan.mostUnits(), MOST_DRAWING);
    int running = Math.min(plan.units(), job.workers().threads());
    Job.requireHeap(
        running * bytes + Math.min(plan.units(), drawing) * draws * job.sampleBytes(),
        plan.units() + " populations of " + plan.settings().chains().orElseThrow());
    units =
        job.workers()
            .units(
                stage(name, key),
                (index, random, stop) -> run(index, index < drawing ? draws : 0, random, stop));
  }

  public static Stage<Population> stage(String name, String key) {
    return new Stage<>(name, key, PopulationSeries::write, PopulationSeries::read);
  }

  /** The most populations that may fill a time limit, whose states must fit the heap. */
  public static int most(Job job) {
    double fitting = Job.fitting(Math.max(job.sampleBytes(), 2.0 * Integer.BYTES * DRAWN_VALUES));
    return job.task() == Task.LOG_Z || fitting >= MOST_DRAWING
        ? 1 << 12
        : (int) Math.max(Spread.LEAST, fitting);
  }

  protected abstract Population run(
      int index, int wantedDraws, SplittableUniformRandomProvider random, BooleanSupplier stop);

  /** ln Z with its error and diagnostics, from at least one population. */
  protected abstract Estimate judge(List<Population> populations, BooleanSupplier stop);

  /** The populations with the weights that their states have among each other. */
  protected List<Population> weighed(List<Population> populations) {
    return populations;
  }

  @Override
  public Settings settings() {
    return job.settings();
  }

  @Override
  public Unit<Population> next() {
    return units.get();
  }

  @Override
  public boolean add(Population population) {
    done.add(population);
    if (Integer.bitCount(done.size()) <= 2) {
      job.workers().showEstimate(Populations.logMean(Population.logEstimates(done), done.size()));
    }
    return true;
  }

  @Override
  public double closingWork(int count) {
    return AVERAGING_WORK * Math.min(count, drawing) * draws * job.model().variableCount();
  }

  @Override
  public Finding finding(BooleanSupplier stop) {
    return new Finding(
        settings().withPopulations(done.size()),
        Populations.withSamples(
            judge(done, stop), job.model(), weighed(done), job.task() == Task.MARGINALS));
  }

  private static void write(DataOutput out, Population population) throws IOException {
    Stage.writeDoubles(out, population.path());
    Stage.writeStates(out, population.states());
  }

  private static Population read(DataInput in) throws IOException {
    return new Population(Stage.readDoubles(in), Stage.readStates(in));
  }
}
