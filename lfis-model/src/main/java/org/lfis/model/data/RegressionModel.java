package org.lfis.model.data;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.State;
import org.lfis.model.internal.collapsed.Columns;
import org.lfis.model.internal.collapsed.Correlations;
import org.lfis.model.internal.collapsed.RegressionState;
import org.lfis.model.internal.collapsed.SubsetFit;
import org.lfis.model.internal.collapsed.ZellnerPrior;
import org.lfis.model.internal.kinds.Collapsed;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.pairs.Values;

/**
 * Which predictors a linear regression includes, under Zellner's g-prior. A variable is a
 * predictor, with the value 1 when it is in. The energy is -ln(prior × Bayes factor), so Z is the
 * evidence relative to the intercept alone. With n rows, k predictors have the Bayes factor (1 +
 * g)^((n - 1 - k)/2) / (1 + g(1 - R²))^((n - 1)/2).
 *
 * <p>No subset is forbidden. R² is taken with a ridge of 1e-10 on the correlations, so a predictor
 * that is a combination of the others, as every one beyond n - 1 is, explains nothing and still
 * costs its factor of √(1 + g).
 */
@SuppressWarnings("exports") // Only the samplers need to name the interface.
public final class RegressionModel implements Collapsed {
  /** With less of its variance to itself, a predictor is within reach of the ridge. */
  private static final double LEAST_OWN_SHARE = 1e-8;

  /** About so many predictors join those that the prior expects, as a guess at the cost. */
  private static final double USUAL_FINDINGS = 15;

  private final Columns columns;
  private final Correlations correlations;
  private final ZellnerPrior prior;
  private final double inclusion;

  private RegressionModel(Columns columns, double g, double inclusion) {
    this.columns = columns;
    this.inclusion = inclusion;
    correlations = new Correlations(columns);
    prior = new ZellnerPrior(columns.rows(), columns.count() - 1, g, inclusion);
  }

  /**
   * Starts a model of copies of these data, with the default prior. The intercept is always in, and
   * needs no column.
   *
   * @param rows the predictors' values, in one row for each value of the response
   * @throws IllegalArgumentException unless there are three rows and a predictor, all finite
   */
  public static Builder builder(double[][] rows, double[] response) {
    checkArgument(
        rows.length == response.length,
        "there are %s rows for %s responses",
        rows.length,
        response.length);
    checkArgument(
        rows.length >= 3 && rows[0].length >= 1, "a regression needs three rows and a predictor");
    double[][] joined = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      joined[row] = Arrays.copyOf(rows[row], rows[row].length + 1);
      joined[row][rows[row].length] = response[row];
    }
    return new Builder(new Columns(joined));
  }

  /** Returns the prior probability that a predictor is in. */
  public double inclusion() {
    return inclusion;
  }

  /**
   * Returns the first predictor that the earlier ones and the intercept determine, to within 1e-8
   * of its variance. That costs up to a fit of the full model.
   */
  public OptionalInt firstCollinear() {
    SubsetFit fit = new SubsetFit(correlations);
    for (int predictor = 0; predictor < variableCount(); predictor++) {
      if (fit.add(predictor) < LEAST_OWN_SHARE) {
        return OptionalInt.of(predictor);
      }
    }
    return OptionalInt.empty();
  }

  /** Returns the inclusion probabilities and the averaged coefficients. */
  public RegressionSummary summarise(WeightedStates states) {
    return new RegressionSummary(columns, correlations, prior, states.ensemble(this));
  }

  @Override
  public int variableCount() {
    return columns.count() - 1;
  }

  @Override
  public int domainSize(int variable) {
    return 2;
  }

  @Override
  public double energy(int[] state) {
    Values.check(state, variableCount(), 2);
    return prior.energy(new SubsetFit(correlations).refit(state));
  }

  @Override
  public State newState(int[] values) {
    return new RegressionState(correlations, prior, values);
  }

  /**
   * Returns the empty subset after a Gibbs sweep in random order. A uniform subset holds half of
   * the predictors, and is slow to fit and far from any mode.
   */
  @Override
  public int[] start(UniformRandomProvider random) {
    int[] values = new int[variableCount()];
    int[] order = new int[values.length];
    for (int predictor = 0; predictor < order.length; predictor++) {
      int place = Draws.below(random, predictor + 1);
      order[predictor] = order[place];
      order[place] = predictor;
    }
    RegressionState state = new RegressionState(correlations, prior, values);
    double[] weights = new double[2];
    for (int predictor : order) {
      state.localWeights(predictor, weights);
      values[predictor] = Draws.weighted(random, weights, 2);
      state.set(predictor, values[predictor]);
    }
    return values;
  }

  @Override
  public double updateCost() {
    double size = Math.min(variableCount(), USUAL_FINDINGS + inclusion * variableCount() / 2);
    return 60 + size * (4 + 0.05 * size);
  }

  /** Sets the prior. */
  public static final class Builder {
    private static final double EXPECTED_PREDICTORS = 5;

    private final Columns columns;
    private List<String> names;
    private double inclusion;
    private double g;

    private Builder(Columns columns) {
      this.columns = columns;
      names = Arguments.numbered("predictor", columns.count() - 1);
      inclusion = Math.min(0.5, EXPECTED_PREDICTORS / names.size());
      g = columns.rows();
    }

    /** Names the predictors, for messages. */
    public Builder names(List<String> names) {
      this.names = Arguments.names(names, columns.count() - 1);
      return this;
    }

    /** Sets the probability that a predictor is in. The default is 5 / p, and 1/2 at most. */
    public Builder inclusion(double probability) {
      checkArgument(
          probability > 0 && probability < 1, "the inclusion probability must lie between 0 and 1");
      inclusion = probability;
      return this;
    }

    /** Sets g, from 1e-8 to 1e8. The default is the number of rows. */
    public Builder g(double g) {
      this.g = Arguments.prior("g", g);
      return this;
    }

    /**
     * Returns the model.
     *
     * @throws IllegalArgumentException if a predictor or the response is constant
     */
    public RegressionModel build() {
      columns.requireVariation(
          ImmutableList.<String>builder().addAll(names).add("the response").build());
      return new RegressionModel(columns, g, inclusion);
    }
  }
}
