package org.lfis.model.internal.collapsed;

import org.lfis.model.internal.kinds.CollapsedState;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.pairs.Values;

/**
 * A partition with each component's exact sums, and A⁻¹ and ln |A| as {@link NormalMixture} defines
 * them. With q = z'A⁻¹z, a row multiplies |A| by 1 + q when it joins and by 1 - q when it leaves.
 *
 * <p>A move of the row that was just asked about updates two inverses by rank one. Any other move,
 * as when one state is copied into another, changes only the sums, and the next question inverts
 * those afresh.
 */
public final class MixtureState implements CollapsedState {
  /** So many components' inverses are interleaved, and their q summed side by side. */
  private static final int LANES = 4;

  /** Rounding builds up over at most so many updates of an inverse. */
  private static final int UPDATES_AN_INVERSE = 256;

  /** An update that scales |A| by more than this would magnify rounding. */
  private static final double LARGEST_UPDATE = 4;

  /** Below this, 1 - q has lost too many digits. */
  private static final double LEAST_REMAINDER = 1e-3;

  private static final int NO_ROW = -1;

  private final NormalMixture mixture;
  private final Triangle triangle;
  private final short[] values;
  private final long[][] sums;
  private final int[] sizes;

  /** The entries off the diagonal are doubled, so that q is a dot product with zz'. */
  private final double[][] inverses;

  private final double[] logDeterminants;

  /**
   * A row's energy is joining + power ln(1 + q), or in its own, staying - (power - 1) ln(1 - q).
   */
  private final double[] joiningEnergies;

  private final double[] stayingEnergies;
  private final double[] powers;

  /** 0 for a component whose inverse is out of date. */
  private final int[] updatesLeft;

  private boolean outOfDate = true;

  /** The row of the last question, if nothing has moved since; its zz', ±q and ln(1 ± q) follow. */
  private int askedRow = NO_ROW;

  private final double[] products;
  private final double[] forms;
  private final double[] logRatios;
  private final double[] matrix;
  private final double[] vector;

  public MixtureState(NormalMixture mixture, int[] start) {
    this.mixture = mixture;
    triangle = mixture.triangle;
    sums = mixture.sums(start);
    values = new short[start.length];
    sizes = new int[mixture.components()];
    for (int row = 0; row < start.length; row++) {
      values[row] = (short) start[row];
      sizes[start[row]]++;
    }
    inverses = new double[(sizes.length + LANES - 1) / LANES][LANES * triangle.size];
    logDeterminants = new double[sizes.length];
    joiningEnergies = new double[sizes.length];
    stayingEnergies = new double[sizes.length];
    powers = new double[sizes.length];
    updatesLeft = new int[sizes.length];
    products = new double[triangle.size];
    forms = new double[LANES * inverses.length];
    logRatios = new double[sizes.length];
    matrix = new double[triangle.size];
    vector = new double[triangle.order];
  }

  @Override
  public int value(int row) {
    return values[row];
  }

  @Override
  public void set(int row, int component) {
    if (values[row] != component) {
      move(row, values[row], component);
    }
  }

  private void move(int row, int from, int to) {
    Values.checkOne(row, to, sizes.length);
    values[row] = (short) to;
    sizes[from]--;
    sizes[to]++;
    if (row == askedRow) {
      update(from, row, -1);
      update(to, row, 1);
    } else {
      mixture.products(row, products);
      updatesLeft[from] = 0;
      updatesLeft[to] = 0;
      outOfDate = true;
    }
    add(from, -1);
    add(to, 1);
    askedRow = NO_ROW;
  }

  private void add(int component, long sign) {
    long[] own = sums[component];
    for (int entry = 0; entry < own.length; entry++) {
      own[entry] += sign * mixture.fixed(products[entry]);
    }
  }

  /** Sherman and Morrison's formula for (A ± zz')⁻¹. */
  private void update(int component, int row, double sign) {
    double ratio = 1 + forms[component];
    if (--updatesLeft[component] == 0 || ratio > LARGEST_UPDATE || ratio < 1 / LARGEST_UPDATE) {
      updatesLeft[component] = 0;
      outOfDate = true;
      return;
    }
    logDeterminants[component] += logRatios[component];
    price(component);
    double[] inverse = inverses[component / LANES];
    double[] points = mixture.points;
    int start = row * vector.length;
    // The vector becomes the gradient of q, which is 2A⁻¹z.
    for (int a = 0, at = component % LANES; a < vector.length; a++, at += LANES) {
      double coordinate = points[start + a];
      double sum = 0;
      for (int b = 0; b < a; b++, at += LANES) {
        sum += inverse[at] * points[start + b];
        vector[b] += inverse[at] * coordinate;
      }
      vector[a] = sum + 2 * inverse[at] * coordinate;
    }
    double scale = 0.5 * sign / ratio;
    for (int a = 0, at = component % LANES; a < vector.length; a++, at += LANES) {
      double scaled = scale * vector[a];
      for (int b = 0; b < a; b++, at += LANES) {
        inverse[at] -= scaled * vector[b];
      }
      inverse[at] -= 0.5 * scaled * vector[a];
    }
  }

  private void invertAfresh() {
    for (int component = 0; component < sizes.length; component++) {
      if (updatesLeft[component] == 0) {
        logDeterminants[component] = sweepAfresh(component);
        double[] inverse = inverses[component / LANES];
        for (int entry = 0; entry < matrix.length; entry++) {
          double copies = triangle.rowOf[entry] == triangle.columnOf[entry] ? 1 : 2;
          inverse[LANES * entry + component % LANES] = -copies * matrix[entry];
        }
        updatesLeft[component] = UPDATES_AN_INVERSE;
        price(component);
      }
    }
    outOfDate = false;
  }

  @Override
  public void localEnergies(int row, double[] energies) {
    if (outOfDate) {
      invertAfresh();
    }
    mixture.products(row, products);
    sumForms();
    askedRow = row;
    int own = values[row];
    forms[own] = -forms[own];
    for (int component = 0; component < sizes.length; component++) {
      double logRatio = Maths.log(1 + forms[component]);
      logRatios[component] = logRatio;
      energies[component] = joiningEnergies[component] + powers[component] * logRatio;
    }
    if (!(1 + forms[own] > LEAST_REMAINDER)) {
      logRatios[own] = logRatioWithout(own);
    }
    energies[own] = stayingEnergies[own] - (powers[own] - 1) * logRatios[own];
  }

  private void price(int component) {
    int size = sizes[component];
    double[] sizeEnergies = mixture.sizeEnergies;
    double rest = 0.5 * logDeterminants[component];
    powers[component] = mixture.power(size + 1);
    joiningEnergies[component] = sizeEnergies[size + 1] - sizeEnergies[size] + rest;
    stayingEnergies[component] = sizeEnergies[size] - sizeEnergies[Math.max(0, size - 1)] + rest;
  }

  private void sumForms() {
    for (int block = 0; block < inverses.length; block++) {
      double[] inverse = inverses[block];
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int entry = 0; entry < products.length; entry++) {
        double product = products[entry];
        first += product * inverse[LANES * entry];
        second += product * inverse[LANES * entry + 1];
        third += product * inverse[LANES * entry + 2];
        fourth += product * inverse[LANES * entry + 3];
      }
      forms[LANES * block] = first;
      forms[LANES * block + 1] = second;
      forms[LANES * block + 2] = third;
      forms[LANES * block + 3] = fourth;
    }
  }

  /** ln(1 - q) from the sums, for a row that spans a direction of its component almost alone. */
  private double logRatioWithout(int component) {
    add(component, -1);
    double without = sweepAfresh(component);
    add(component, 1);
    return without - logDeterminants[component];
  }

  /** Leaves -A⁻¹ in the matrix, and returns ln |A|. */
  private double sweepAfresh(int component) {
    return triangle.sweep(mixture.matrix(sums[component], matrix), vector);
  }

  @Override
  public void localWeights(int row, double[] weights) {
    localEnergies(row, weights);
    Conditionals.exponentiate(weights, sizes.length);
  }
}
