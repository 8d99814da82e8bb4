package org.lfis.sampler.internal.population;

/**
 * A measure of distance along β, from 0 on.
 *
 * @param lengths the distance to each knot, strictly ascending
 */
public record Stretch(double[] knots, double[] lengths) {
  public static Stretch linear(double beta) {
    return new Stretch(new double[] {0, beta}, new double[] {0, 1});
  }

  public double length() {
    return lengths[lengths.length - 1];
  }

  /** The first knot, the last, and the points that cut the way between into equal parts. */
  public double[] cut(int parts) {
    return cut(parts, 0, parts + 1);
  }

  /** Those of them from one place up to another. */
  public double[] cut(int parts, int from, int to) {
    double[] betas = new double[to - from];
    for (int part = from, knot = 1; part < to; part++) {
      double length = Math.min(length(), length() * part / parts);
      while (lengths[knot] < length) {
        knot++;
      }
      double share = (length - lengths[knot - 1]) / (lengths[knot] - lengths[knot - 1]);
      betas[part - from] =
          part == parts
              ? knots[knots.length - 1]
              : Math.min(knots[knot], knots[knot - 1] + share * (knots[knot] - knots[knot - 1]));
    }
    return betas;
  }
}
