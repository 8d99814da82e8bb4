package org.lfis.model.internal.collapsed;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/**
 * A quick partition: greedy k-means++ seeds and a few of Lloyd's rounds, on a sample of the rows.
 */
final class KMeans {
  private static final int SAMPLED_A_CLUSTER = 200;
  private static final int CANDIDATES_A_SEED = 3;
  private static final int ROUNDS = 4;

  interface Points {
    double coordinate(int row, int axis);
  }

  private final Points points;
  private final int rows;
  private final int dimension;

  KMeans(Points points, int rows, int dimension) {
    this.points = points;
    this.rows = rows;
    this.dimension = dimension;
  }

  int[] partition(int clusters, UniformRandomProvider random) {
    double[][] sample = new double[Math.min(rows, SAMPLED_A_CLUSTER * clusters)][];
    for (int at = 0; at < sample.length; at++) {
      int row = sample.length == rows ? at : Draws.below(random, rows);
      sample[at] = point(row, new double[dimension]);
    }
    double[][] centres = seeds(sample, clusters, random);
    for (int round = 0; round < ROUNDS; round++) {
      centres = recentred(sample, centres);
    }
    int[] partition = new int[rows];
    double[] point = new double[dimension];
    for (int row = 0; row < rows; row++) {
      partition[row] = nearest(point(row, point), centres);
    }
    return partition;
  }

  private double[] point(int row, double[] into) {
    for (int axis = 0; axis < dimension; axis++) {
      into[axis] = points.coordinate(row, axis);
    }
    return into;
  }

  /** Each seed is the best of a few, drawn by their squared distance from the seeds so far. */
  private static double[][] seeds(double[][] sample, int clusters, UniformRandomProvider random) {
    double[][] seeds = new double[clusters][];
    seeds[0] = sample[Draws.below(random, sample.length)];
    double[] distances = new double[sample.length];
    Arrays.setAll(distances, at -> distance(sample[at], seeds[0]));
    for (int cluster = 1; cluster < clusters; cluster++) {
      double[] before = distances;
      double least = Double.POSITIVE_INFINITY;
      for (int tried = 0; tried < CANDIDATES_A_SEED; tried++) {
        double[] candidate = sample[Draws.weighted(random, before, before.length)];
        double[] after = new double[before.length];
        double total = 0;
        for (int at = 0; at < after.length; at++) {
          after[at] = Math.min(before[at], distance(sample[at], candidate));
          total += after[at];
        }
        if (total < least) {
          least = total;
          seeds[cluster] = candidate;
          distances = after;
        }
      }
    }
    return seeds;
  }

  private double[][] recentred(double[][] sample, double[][] centres) {
    double[][] means = new double[centres.length][dimension];
    int[] sizes = new int[centres.length];
    for (double[] point : sample) {
      int cluster = nearest(point, centres);
      double share = 1.0 / ++sizes[cluster];
      for (int axis = 0; axis < dimension; axis++) {
        means[cluster][axis] += share * (point[axis] - means[cluster][axis]);
      }
    }
    Arrays.setAll(means, cluster -> sizes[cluster] > 0 ? means[cluster] : centres[cluster]);
    return means;
  }

  private static int nearest(double[] point, double[][] centres) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int cluster = 0; cluster < centres.length; cluster++) {
      double distance = distance(point, centres[cluster]);
      if (distance < least) {
        least = distance;
        nearest = cluster;
      }
    }
    return nearest;
  }

  private static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int axis = 0; axis < a.length; axis++) {
      sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    }
    return sum;
  }
}
