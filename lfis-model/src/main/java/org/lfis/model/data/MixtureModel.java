package org.lfis.model.data;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.State;
import org.lfis.model.internal.collapsed.Columns;
import org.lfis.model.internal.collapsed.MixtureState;
import org.lfis.model.internal.collapsed.NormalMixture;
import org.lfis.model.internal.collapsed.Whitening;
import org.lfis.model.internal.kinds.Collapsed;

/**
 * A mixture of K normal distributions in d dimensions. A variable is a row, and its value the row's
 * component. The energy is -ln p(data, components), as a density in the data's own units.
 *
 * <p>The weights are Dirichlet(α, ..., α). Each component has Σ ~ inverse Wishart(ν, Λ) and μ ~
 * N(μ₀, Σ / κ), and may be empty. The defaults for the components follow Fraley and Raftery.
 *
 * <pre>{@code
 * MixtureModel model = MixtureModel.builder(rows).build(3);
 * Result result = Lfis.of(model).sample();
 * MixtureSummary summary =
 *     model.summarise(WeightedStates.of(result.samples(), Sample::state, Sample::logWeight));
 * }</pre>
 */
@SuppressWarnings("exports") // Only the samplers need to name the interface.
public final class MixtureModel implements Collapsed {
  private final Whitening whitening;
  private final NormalMixture mixture;
  private final int rows;
  private final int components;

  private MixtureModel(Whitening whitening, int rows, int components, NormalMixture.Prior prior) {
    this.whitening = whitening;
    this.rows = rows;
    this.components = components;
    mixture = new NormalMixture(whitening, components, prior);
  }

  /**
   * Starts a model of a copy of these rows, with the default prior.
   *
   * @throws IllegalArgumentException unless the rows are equally long and finite
   */
  public static Builder builder(double[][] rows) {
    return new Builder(new Columns(rows));
  }

  /** Returns the memberships and the components' parameters, with the labels aligned. */
  public MixtureSummary summarise(WeightedStates states) {
    return new MixtureSummary(mixture, whitening, states.ensemble(this));
  }

  @Override
  public int variableCount() {
    return rows;
  }

  @Override
  public int domainSize(int variable) {
    return components;
  }

  @Override
  public double energy(int[] state) {
    return mixture.energy(state);
  }

  @Override
  public State newState(int[] values) {
    return new MixtureState(mixture, values);
  }

  /** Returns a k-means partition from random seeds. */
  @Override
  public int[] start(UniformRandomProvider random) {
    return mixture.start(random);
  }

  @Override
  public boolean hasInterchangeableValues() {
    return true;
  }

  @Override
  public double updateCost() {
    double entries = (mixture.dimension() + 1) * (mixture.dimension() + 2) / 2.0;
    return 10 + 8 * components + entries * (1 + 0.3 * components);
  }

  /** Sets the prior. Its numbers α, κ and ν, and a multiple of S, lie from 1e-8 to 1e8. */
  public static final class Builder {
    private final Columns columns;
    private final int dimension;
    private List<String> names;
    private double concentration = 1;
    private double shrinkage = 0.01;
    private double freedom;
    private double[] mean;
    private @Nullable Double multiple;

    /** In the units of the standardised columns. */
    private double @Nullable [][] scale;

    private Builder(Columns columns) {
      this.columns = columns;
      dimension = columns.count();
      names = Arguments.numbered("column", dimension);
      freedom = dimension + 2;
      mean = new double[dimension];
      Arrays.setAll(mean, columns::mean);
    }

    /** Names the columns, for messages. */
    public Builder names(List<String> names) {
      this.names = Arguments.names(names, dimension);
      return this;
    }

    /** Sets α. The default is 1. */
    public Builder concentration(double concentration) {
      this.concentration = Arguments.prior("the concentration", concentration);
      return this;
    }

    /** Sets κ, the number of rows that μ₀ is worth. The default is 0.01. */
    public Builder shrinkage(double shrinkage) {
      this.shrinkage = Arguments.prior("the shrinkage", shrinkage);
      return this;
    }

    /** Sets ν, which must exceed d - 1. The default is d + 2. */
    public Builder degreesOfFreedom(double freedom) {
      checkArgument(
          freedom > dimension - 1,
          "the degrees of freedom must exceed %s, one less than the columns",
          dimension - 1);
      this.freedom = Arguments.prior("the degrees of freedom", freedom);
      return this;
    }

    /** Sets μ₀. The default is the columns' means. */
    public Builder mean(double... mean) {
      checkArgument(
          mean.length == dimension && Arrays.stream(mean).allMatch(Double::isFinite),
          "the mean needs a finite number for each of the %s columns",
          dimension);
      this.mean = mean.clone();
      return this;
    }

    /** Sets Λ to a multiple of the sample covariance S. The default multiple is 1 / K^(2/d). */
    public Builder scale(double multiple) {
      this.multiple = Arguments.prior("the scale", multiple);
      scale = null;
      return this;
    }

    /** Sets Λ to a positive definite matrix. Columns may then be constant or collinear. */
    public Builder scale(double[][] matrix) {
      checkArgument(
          matrix.length == dimension && Arrays.stream(matrix).allMatch(r -> r.length == dimension),
          "the scale needs %s rows and columns",
          dimension);
      double[][] standardised = new double[dimension][dimension];
      for (int a = 0; a < dimension; a++) {
        for (int b = 0; b <= a; b++) {
          checkArgument(
              Math.abs(matrix[a][b] - matrix[b][a])
                  <= 1e-9 * Math.sqrt(matrix[a][a]) * Math.sqrt(matrix[b][b]),
              "the scale must be finite, symmetric and positive definite");
          standardised[a][b] = matrix[a][b] / columns.deviation(a) / columns.deviation(b);
        }
      }
      scale = standardised;
      return this;
    }

    /**
     * Returns the model with 1 to 1000 components, which may be more than the rows.
     *
     * @throws IllegalArgumentException if Λ is singular, as S is for a constant or collinear column
     *     or for too few rows
     */
    public MixtureModel build(int components) {
      Arguments.components(components);
      Whitening whitening =
          scale == null
              ? whiteningByData(components)
              : new Whitening(columns, mean, scale, column -> "the scale is not positive definite");
      return new MixtureModel(
          whitening,
          columns.rows(),
          components,
          new NormalMixture.Prior(concentration, shrinkage, freedom));
    }

    private Whitening whiteningByData(int components) {
      checkArgument(
          columns.rows() > dimension,
          "the covariance of %s columns needs more than %s rows",
          dimension,
          columns.rows());
      columns.requireVariation(names);
      double times = multiple == null ? StrictMath.pow(components, -2.0 / dimension) : multiple;
      double[][] matrix = new double[dimension][dimension];
      for (int a = 0; a < dimension; a++) {
        for (int b = 0; b <= a; b++) {
          matrix[a][b] = times * columns.correlation(a, b);
        }
      }
      return new Whitening(
          columns,
          mean,
          matrix,
          column -> names.get(column) + " is a linear combination of the columns before it");
    }
  }
}
