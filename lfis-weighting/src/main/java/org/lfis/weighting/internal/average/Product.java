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
import org.lfis.weighting.internal.estimate.Measured;
import org.lfis.weighting.internal.estimate.Tables;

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
    double others = sum(each().skip(1), Field.LOG_Z).value();
    return Estimate.of(Basis.SAMPLED)
        .with(Field.LOG_Z, sum(each(), Field.LOG_Z))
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
        marginals[part.variables()[place]] = part.estimate().get(Field.MARGINALS).entries()[place];
      }
    }
    return logZ()
        .with(
            Field.MARGINALS,
            new Tables<>(
                marginals,
                each()
                    .filter(part -> part.basis() != Basis.EXACT)
                    .mapToDouble(part -> part.get(Field.MARGINALS).error())
                    .max()
                    .orElseThrow()))
        .with(Field.MEAN_ENERGY, sum(each(), Field.MEAN_ENERGY))
        .with(Field.ENERGY_VARIANCE, sum(each(), Field.ENERGY_VARIANCE));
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

  /** The errors add in quadrature. There is no value, or no error, when a sampled part has none. */
  private static Measured sum(Stream<Estimate> estimates, Field<Measured> field) {
    return estimates
        .map(
            part ->
                part.basis() == Basis.EXACT ? new Measured(part.value(field), 0) : part.get(field))
        .reduce(
            new Measured(0, 0),
            (sum, part) ->
                new Measured(sum.value() + part.value(), sum.error()).widened(part.error()));
  }
}
