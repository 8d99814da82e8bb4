package org.lfis.model.data;

import java.util.Arrays;
import org.lfis.model.State;
import org.lfis.model.internal.collapsed.Alignment;
import org.lfis.model.internal.collapsed.Ensemble;
import org.lfis.model.internal.collapsed.MixtureState;
import org.lfis.model.internal.collapsed.NormalMixture;
import org.lfis.model.internal.collapsed.Whitening;

/**
 * A mixture's posterior means, with the labels aligned and the largest component first. They have
 * the sampling error of the states that they were made from.
 */
public final class MixtureSummary {
  private final Whitening whitening;
  private final int states;
  private final double[][] memberships;
  private final double[] sizes;
  private final double[] weights;

  // Whitened.
  private final double[][] means;
  private final double[][][] covariances;

  MixtureSummary(NormalMixture mixture, Whitening whitening, Ensemble ensemble) {
    this.whitening = whitening;
    int rows = ensemble.states().get(0).length;
    int components = mixture.components();
    int dimension = mixture.dimension();
    states = ensemble.states().size();
    memberships = new double[rows][components];
    sizes = new double[components];
    weights = new double[components];
    means = new double[components][dimension];
    covariances = new double[components][dimension][dimension];
    Alignment.align(ensemble, components, rows, row -> row);
    double[] conditional = new double[components];
    for (int at = 0; at < states; at++) {
      int[] values = ensemble.states().get(at);
      double weight = ensemble.weights()[at];
      State state = new MixtureState(mixture, values);
      for (int row = 0; row < rows; row++) {
        ensemble.conditional(state, row, conditional);
        add(memberships[row], weight, conditional);
      }
      addMoments(weight, mixture.moments(values));
    }
  }

  private void addMoments(double weight, NormalMixture.Moments[] all) {
    for (int component = 0; component < all.length; component++) {
      NormalMixture.Moments moments = all[component];
      sizes[component] += weight * moments.size();
      weights[component] += weight * moments.weight();
      add(means[component], weight, moments.mean());
      for (int axis = 0; axis < moments.mean().length; axis++) {
        add(covariances[component][axis], weight, moments.covariance()[axis]);
      }
    }
  }

  private static void add(double[] sums, double weight, double[] terms) {
    Arrays.setAll(sums, at -> sums[at] + weight * terms[at]);
  }

  /** Returns how many states were averaged. */
  public int states() {
    return states;
  }

  /** Returns K. */
  public int components() {
    return weights.length;
  }

  /** Returns the probability that a row belongs to each component. */
  public double[] memberships(int row) {
    return memberships[row].clone();
  }

  /** Returns a row's most probable component. */
  public int component(int row) {
    int best = 0;
    for (int component = 1; component < weights.length; component++) {
      best = memberships[row][component] > memberships[row][best] ? component : best;
    }
    return best;
  }

  /** Returns the expected number of rows in a component. */
  public double size(int component) {
    return sizes[component];
  }

  /** Returns a component's weight. */
  public double weight(int component) {
    return weights[component];
  }

  /** Returns a component's mean. */
  public double[] mean(int component) {
    return whitening.point(means[component]);
  }

  /**
   * Returns a component's covariance. In a state where ν + its rows is at most d + 1 that has no
   * mean, and its mode counts instead.
   */
  public double[][] covariance(int component) {
    return whitening.covariance(covariances[component]);
  }
}
