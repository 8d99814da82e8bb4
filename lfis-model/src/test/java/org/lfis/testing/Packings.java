package org.lfis.testing;

import java.util.Arrays;
import java.util.Random;
import org.lfis.model.FactorGraph;

/** Models with many values a variable, of which few are likely. */
public final class Packings {
  private Packings() {}

  /**
   * Soft discs on a strip, each at one of some places around its site. The first variables are
   * those of {@code beside}, with which they share no term.
   */
  public static FactorGraph discs(
      int rows, int columns, int places, long seed, FactorGraph beside) {
    Random random = new Random(seed);
    int first = beside.variableCount();
    int[] sizes = new int[first + rows * columns];
    Arrays.setAll(sizes, variable -> variable < first ? beside.domainSize(variable) : places);
    FactorGraph.Builder graph = FactorGraph.builder(sizes).addOffset(beside.offset());
    beside.factors().forEach(factor -> graph.addEnergies(factor.scope(), factor.energies()));

    double[][] x = new double[rows * columns][];
    double[][] y = new double[rows * columns][];
    for (int site = 0; site < x.length; site++) {
      int row = site % rows;
      int column = site / rows;
      x[site] = random.doubles(places, column - 0.7, column + 0.7).toArray();
      y[site] = random.doubles(places, row - 0.7, row + 0.7).toArray();
      graph.addEnergies(
          new int[] {first + site}, random.doubles(places).map(u -> 16 * Math.sqrt(u)).toArray());
      for (int other = Math.max(0, site - rows - 1); other < site; other++) {
        if (Math.abs(other % rows - row) <= 1 && column - other / rows <= 1) {
          double[] overlaps = new double[places * places];
          for (int entry = 0; entry < overlaps.length; entry++) {
            double across = x[other][entry / places] - x[site][entry % places];
            double down = y[other][entry / places] - y[site][entry % places];
            overlaps[entry] = 30 * Math.max(0, 0.5 - across * across - down * down);
          }
          graph.addEnergies(new int[] {first + other, first + site}, overlaps);
        }
      }
    }
    return graph.build();
  }

  public static FactorGraph discs(int rows, int columns, int places, long seed) {
    return discs(rows, columns, places, seed, FactorGraph.builder().build());
  }

  /** A grid whose mass is nearly all on the state of zeros, which each variable alone shuns. */
  public static FactorGraph needle(int side, long seed) {
    Random random = new Random(seed);
    int[] sizes = new int[side * side];
    Arrays.fill(sizes, 3);
    FactorGraph.Builder graph = FactorGraph.builder(sizes);
    for (int site = 0; site < sizes.length; site++) {
      graph.addEnergies(new int[] {site}, 5, random.nextDouble(), random.nextDouble());
      for (int other : new int[] {site % side > 0 ? site - 1 : -1, site - side}) {
        if (other >= 0) {
          graph.addEnergies(new int[] {other, site}, -3.5, 4, 4, 4, 0, 0.5, 4, 0.5, 0);
        }
      }
    }
    return graph.build();
  }
}
