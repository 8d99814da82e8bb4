package org.lfis.benchmarks;

import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.data.MixtureModel;
import org.lfis.model.data.RegressionModel;
import org.lfis.model.data.SyntheticData;
import org.lfis.model.data.TopicModel;
import org.lfis.model.internal.kinds.Collapsed;
import org.lfis.model.internal.kinds.CollapsedState;
import org.lfis.model.internal.math.Draws;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One Gibbs update of a model made from data, over the variables in order: ask, draw and set. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class CollapsedBenchmark {
  private static final int UPDATES = 10_000;

  @Param({"small-mixture", "large-mixture", "topics", "sparse-regression", "dense-regression"})
  public String kind = "";

  private final UniformRandomProvider random = Draws.stream(0, "collapsed");
  private CollapsedState state;
  private double[] weights;
  private int variables;
  private int next;

  @Setup
  public void build() {
    Collapsed model =
        switch (kind) {
          case "small-mixture" -> mixture(300, 2, 3);
          case "large-mixture" -> mixture(100_000, 10, 10);
          case "topics" ->
              TopicModel.builder(SyntheticData.topics(10_000, 100, 10_000, 10, 0)).build(10);
          case "sparse-regression" -> regression(10);
          case "dense-regression" -> regression(50);
          default -> throw new IllegalArgumentException(kind);
        };
    state = model.newCollapsedState(model.start(random));
    weights = new double[model.domainSize(0)];
    variables = model.variableCount();
  }

  private static Collapsed mixture(int rows, int columns, int components) {
    return MixtureModel.builder(SyntheticData.mixture(rows, columns, components, 0).rows())
        .build(components);
  }

  private static Collapsed regression(int active) {
    SyntheticData.Responses data = SyntheticData.regression(1000, 100, active, 0);
    return RegressionModel.builder(data.rows(), data.response()).inclusion(active / 100.0).build();
  }

  @Benchmark
  @OperationsPerInvocation(UPDATES)
  public void update() {
    for (int done = 0; done < UPDATES; done++) {
      state.localWeights(next, weights);
      state.set(next, Draws.weighted(random, weights, weights.length));
      next = next + 1 == variables ? 0 : next + 1;
    }
  }
}
