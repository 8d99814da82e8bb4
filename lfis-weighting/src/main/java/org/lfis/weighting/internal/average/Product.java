package org.lfis.weighting.internal.average;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.CurvePoint;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** The estimate for a model from those for its independent parts. */
public final class Product {
  /** A part's estimate, and which of the whole model's variables it holds. */
  public record Part(int[] variables, Estimate estimate) {}

  private final List<Part> parts;
  private final int variables;

  /** The first part gives the trace. */
  public Product(List<Part> parts) {
    this.parts = parts;
    variables = parts.stream().mapToInt(part -> part.variables().length).sum();
  }

  private Stream<Estimate> each() {
    return parts.stream().map(Part::estimate);
  }

  /** ln Z, with every part's diagnostics. */
  public Estimate logZ() {
    double others = sum(each().skip(1), Field.LOG_Z);
    return Estimate.of(Basis.SAMPLED)
        .with(Field.LOG_Z, sum(each(), Field.LOG_Z))
        .with(Field.LOG_Z_ERROR, inQuadrature(Field.LOG_Z_ERROR))
        .with(Field.UPDATES, each().mapToLong(part -> part.get(Field.UPDATES)).sum())
        .with(
            Field.DIAGNOSTICS,
            each().flatMap(part -> part.get(Field.DIAGNOSTICS).stream()).toList())
        .with(Field.SELF_SHARE, known(Field.SELF_SHARE).max().orElse(Double.NaN))
        .with(Field.EFFECTIVE_SIZE, known(Field.EFFECTIVE_SIZE).min().orElse(Double.NaN))
        .with(
            Field.TRACE,
            parts.get(0).estimate().get(Field.TRACE).stream()
                .map(point -> new CurvePoint(point.at(), point.value() + others))
                .toList());
  }

  /** The same with the marginals and the energy's moments, which every part must have. */
  public Estimate marginals() {
    double[][] marginals = new double[variables][];
    for (Part part : parts) {
      for (int place = 0; place < part.variables().length; place++) {
        marginals[part.variables()[place]] = part.estimate().get(Field.MARGINALS)[place];
      }
    }
    return logZ()
        .with(Field.MARGINALS, marginals)
        .with(Field.MEAN_ENERGY, sum(each(), Field.MEAN_ENERGY))
        .with(Field.ENERGY_VARIANCE, sum(each(), Field.ENERGY_VARIANCE))
        .with(Field.MEAN_ENERGY_ERROR, inQuadrature(Field.MEAN_ENERGY_ERROR))
        .with(Field.ENERGY_VARIANCE_ERROR, inQuadrature(Field.ENERGY_VARIANCE_ERROR))
        .with(Field.MARGINAL_ERROR, errors(Field.MARGINAL_ERROR).max().orElseThrow());
  }

  public boolean hasSamples() {
    return each().noneMatch(part -> part.get(Field.SAMPLES).isEmpty());
  }

  /** Equally weighted states of the whole model, from each part's draws in a random order. */
  public List<Draw> joined(int count, UniformRandomProvider random) {
    int[][] states = new int[count][variables];
    double[] energies = new double[count];
    for (Part part : parts) {
      List<Draw> drawn = Resampling.shuffled(part.estimate().get(Field.SAMPLES), count, random);
      for (int draw = 0; draw < count; draw++) {
        for (int place = 0; place < part.variables().length; place++) {
          states[draw][part.variables()[place]] = drawn.get(draw).state()[place];
        }
        energies[draw] += drawn.get(draw).energy();
      }
    }
    return IntStream.range(0, count)
        .mapToObj(draw -> new Draw(states[draw], energies[draw], 0))
        .toList();
  }

  private DoubleStream known(Field<Double> field) {
    return each().filter(part -> part.has(field)).mapToDouble(part -> part.get(field));
  }

  private DoubleStream errors(Field<Double> field) {
    return each().mapToDouble(part -> part.basis() == Basis.EXACT ? 0 : part.get(field));
  }

  private double inQuadrature(Field<Double> field) {
    return Math.sqrt(errors(field).reduce(0, (sum, error) -> sum + error * error));
  }

  /** NaN, which stands for no value, when any part has none. */
  private static double sum(Stream<Estimate> estimates, Field<Double> field) {
    return estimates.mapToDouble(part -> part.get(field)).reduce(0, Double::sum);
  }
}
