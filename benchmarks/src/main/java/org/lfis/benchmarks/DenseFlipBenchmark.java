package org.lfis.benchmarks;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Generators;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.LargeFlipSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A flip of a 1000-spin SK model at β = 20, between its floor and the textbook loop. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(3)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class DenseFlipBenchmark {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int SIZE = 1000;
  private static final int PADDED_SIZE = 1008;
  private static final double BETA = 20;
  private static final int FLIPS = 100_000;
  private static final int TEXTBOOK_FLIPS = 10_000;
  private static final int MIN_MOVE = SIZE / 8;
  private static final int MAX_MOVE = SIZE / 6;

  private final UniformRandomProvider random = Draws.stream(0, "dense");
  private final IsingModel model = Generators.sk(SIZE, 1);
  private final LargeFlipSampler vector = LargeFlipSampler.of(model, BETA);
  private final LargeFlipSampler scalar =
      LargeFlipSampler.of(model, BETA, MIN_MOVE, MAX_MOVE, false);
  private final double[][] rows = new double[SIZE][SIZE];
  private final float[][] floatRows = new float[SIZE][PADDED_SIZE];

  @Setup
  public void copyCouplings() {
    for (int i = 0; i < SIZE; i++) {
      int[] neighbours = model.neighbours(i);
      double[] couplings = model.couplings(i);
      for (int k = 0; k < neighbours.length; k++) {
        rows[i][neighbours[k]] = couplings[k];
        floatRows[i][neighbours[k]] = (float) couplings[k];
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(FLIPS)
  public Object flip() {
    return Workloads.chain(vector, model, FLIPS, random);
  }

  @Benchmark
  @OperationsPerInvocation(FLIPS)
  public Object scalarFlip() {
    return Workloads.chain(scalar, model, FLIPS, random);
  }

  /** The least that any flip must do: add one row to the fields. */
  @Benchmark
  @OperationsPerInvocation(FLIPS)
  public float[] bareRowUpdate() {
    float[] fields = new float[PADDED_SIZE];
    for (int flip = 0; flip < FLIPS; flip++) {
      addRow(floatRows[Draws.below(random, SIZE)], flip % 2 == 0 ? 2 : -2, fields);
    }
    return fields;
  }

  private static void addRow(float[] row, float factor, float[] fields) {
    for (int site = 0; site < fields.length; site += FLOATS.length()) {
      FloatVector.fromArray(FLOATS, row, site)
          .mul(factor)
          .add(FloatVector.fromArray(FLOATS, fields, site))
          .intoArray(fields, site);
    }
  }

  /** Fig. 3 as written: doubles, and one {@code Math.exp} a free site. */
  @Benchmark
  @OperationsPerInvocation(TEXTBOOK_FLIPS)
  public int[] textbookFlip() {
    int[] spins = Arrays.stream(Models.uniformState(random, model)).map(IsingModel::spin).toArray();
    double[] fields = new double[SIZE];
    for (int site = 0; site < SIZE; site++) {
      addRow(rows[site], spins[site], fields);
    }
    double[] rates = new double[SIZE];
    boolean[] tabu = new boolean[SIZE];
    for (int flip = 0, remaining = 0; flip < TEXTBOOK_FLIPS; flip++, remaining--) {
      if (remaining == 0) {
        Arrays.fill(tabu, false);
        remaining = MIN_MOVE + Draws.below(random, MAX_MOVE - MIN_MOVE + 1);
      }
      double total = 0;
      for (int site = 0; site < SIZE; site++) {
        rates[site] = tabu[site] ? 0 : 1 / (1 + Math.exp(-2 * BETA * spins[site] * fields[site]));
        total += rates[site];
      }
      int chosen = 0;
      double rest = Draws.uniform(random) * total;
      while (chosen < SIZE - 1 && rest >= rates[chosen]) {
        rest -= rates[chosen++];
      }
      tabu[chosen] = true;
      spins[chosen] = -spins[chosen];
      addRow(rows[chosen], 2 * spins[chosen], fields);
    }
    return spins;
  }

  private static void addRow(double[] row, double factor, double[] fields) {
    for (int site = 0; site < fields.length; site++) {
      fields[site] += factor * row[site];
    }
  }
}
