package org.lfis.model.internal.collapsed;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.pairs.Values;

/**
 * What all states of a normal mixture share. With z = (1, y) for a whitened row y, a component of n
 * rows has the matrix A = diag(κ, 1, ..., 1) + Σ zz' and the energy c(n) + (ν + n)/2 ln |A|. So a
 * row that moves changes two matrices, each by rank one.
 *
 * <p>The sums are held in fixed point, with 62 bits for the largest. They then depend on a
 * component's rows alone, and not on the order in which those came and went.
 */
public final class NormalMixture {
  /** Beyond this sum of squares, a double no longer holds a thousandth of the prior's scale. */
  private static final double LARGEST_SUM = 0x1p40;

  /**
   * The prior, apart from its whitening.
   *
   * @param concentration α of the weights' Dirichlet
   * @param shrinkage κ, the rows that the prior mean is worth
   * @param freedom ν of the inverse Wishart
   */
  public record Prior(double concentration, double shrinkage, double freedom) {}

  /** A component's posterior means, given its rows and in whitened coordinates. */
  public record Moments(double size, double weight, double[] mean, double[][] covariance) {}

  final Triangle triangle;

  /** Each row's z. */
  final double[] points;

  /** c(n), up to one more than the rows. */
  final double[] sizeEnergies;

  private final int rows;
  private final int components;
  private final Prior prior;
  private final Whitening whitening;
  private final double stepsAUnit;
  private final double step;
  private final double constant;

  public NormalMixture(Whitening whitening, int components, Prior prior) {
    this.whitening = whitening;
    this.components = components;
    this.prior = prior;
    rows = whitening.columns.rows();
    triangle = new Triangle(whitening.columns.count() + 1);
    points = new double[Math.multiplyExact(rows, triangle.order)];
    for (int row = 0; row < rows; row++) {
      points[row * triangle.order] = 1;
      whitening.whiten(row, points, row * triangle.order + 1);
    }
    double largest = largestSumOfSquares();
    checkArgument(
        largest < LARGEST_SUM,
        "the prior's scale is too small for the data's distance from its mean");
    stepsAUnit = Math.scalb(1.0, 61 - Math.getExponent(largest));
    step = 1 / stepsAUnit;
    sizeEnergies = new double[rows + 2];
    Arrays.setAll(sizeEnergies, this::sizeEnergy);
    constant =
        rows * whitening.logVolume() + LogGamma.rising(components * prior.concentration(), rows);
  }

  private double largestSumOfSquares() {
    double[] sums = new double[triangle.order];
    for (int at = 0; at < points.length; at++) {
      sums[at % sums.length] += points[at] * points[at];
    }
    return Arrays.stream(sums).max().orElseThrow();
  }

  /**
   * From the normal-inverse-Wishart evidence, in which the scale's determinant is |A| / (κ + n).
   */
  private double sizeEnergy(int size) {
    int dimension = dimension();
    double logCount = Maths.log(prior.shrinkage() + size);
    double energy =
        dimension * (size * Maths.log(Math.PI) + logCount - Maths.log(prior.shrinkage())) / 2
            - power(size) * logCount
            - LogGamma.rising(prior.concentration(), size);
    for (int axis = 0; axis < dimension; axis++) {
      energy -= LogGamma.rising((prior.freedom() - axis) / 2, size / 2.0);
    }
    return energy;
  }

  public int components() {
    return components;
  }

  public int dimension() {
    return triangle.order - 1;
  }

  /** (ν + n) / 2. */
  double power(int size) {
    return (prior.freedom() + size) * 0.5;
  }

  /** Writes a row's zz'. */
  void products(int row, double[] into) {
    int start = row * triangle.order;
    int[] rowOf = triangle.rowOf;
    int[] columnOf = triangle.columnOf;
    for (int entry = 0; entry < rowOf.length; entry++) {
      into[entry] = points[start + rowOf[entry]] * points[start + columnOf[entry]];
    }
  }

  long fixed(double product) {
    return (long) (product * stepsAUnit);
  }

  /** Σ zz' of each component. */
  long[][] sums(int[] state) {
    Values.check(state, rows, components);
    long[][] sums = new long[components][triangle.size];
    int[] rowOf = triangle.rowOf;
    int[] columnOf = triangle.columnOf;
    for (int row = 0, start = 0; row < rows; row++, start += triangle.order) {
      long[] own = sums[state[row]];
      for (int entry = 0; entry < own.length; entry++) {
        own[entry] += fixed(points[start + rowOf[entry]] * points[start + columnOf[entry]]);
      }
    }
    return sums;
  }

  /** The first coordinate of z is 1, so the first sum counts the rows. */
  private int size(long[] sums) {
    return (int) (sums[0] * step);
  }

  /** Writes A, and returns the same array. */
  double[] matrix(long[] sums, double[] into) {
    for (int entry = 0; entry < into.length; entry++) {
      into[entry] = sums[entry] * step;
    }
    into[0] += prior.shrinkage();
    for (int axis = 1; axis < triangle.order; axis++) {
      into[Triangle.index(axis, axis)] += 1;
    }
    return into;
  }

  public double energy(int[] state) {
    double[] matrix = new double[triangle.size];
    double[] scratch = new double[triangle.order];
    double energy = constant;
    for (long[] sums : sums(state)) {
      int size = size(sums);
      if (size > 0) {
        energy += sizeEnergies[size] + power(size) * triangle.sweep(matrix(sums, matrix), scratch);
      }
    }
    return energy;
  }

  public Moments[] moments(int[] state) {
    return Arrays.stream(sums(state)).map(this::moments).toArray(Moments[]::new);
  }

  private Moments moments(long[] sums) {
    int size = size(sums);
    double[] matrix = matrix(sums, new double[triangle.size]);
    int dimension = dimension();
    double[] mean = new double[dimension];
    Arrays.setAll(mean, axis -> matrix[Triangle.index(axis + 1, 0)] / matrix[0]);
    // An inverse Wishart with too few degrees of freedom has no mean, and its mode stands in.
    double freedom = prior.freedom() + size;
    double divisor = freedom > dimension + 1 ? freedom - dimension - 1 : freedom + dimension + 1;
    double[][] covariance = new double[dimension][dimension];
    for (int a = 0; a < dimension; a++) {
      for (int b = 0; b < dimension; b++) {
        covariance[a][b] =
            (matrix[Triangle.index(a + 1, b + 1)] - mean[a] * mean[b] * matrix[0]) / divisor;
      }
    }
    double weight = (prior.concentration() + size) / (components * prior.concentration() + rows);
    return new Moments(size, weight, mean, covariance);
  }

  /**
   * A k-means partition. Standardised columns suit round clusters and whitened ones suit long
   * parallel clusters, so a coin chooses between them.
   */
  public int[] start(UniformRandomProvider random) {
    KMeans.Points metric =
        random.nextLong() < 0
            ? whitening.columns::standardised
            : (row, axis) -> points[row * triangle.order + 1 + axis];
    return new KMeans(metric, rows, dimension()).partition(components, random);
  }
}
