package org.lfis.weighting.internal.mixture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.block.Block;

/**
 * Eq. 14 in O(M) a pair. At site k the field is a from the target's earlier sites plus b from the
 * parent's later ones, so 1 / K = Π (1 + exp(2β s a) exp(2β s b)) from exponentials stored once a
 * state. The inner loops run over parents, with no sum across them, so the JVM may vectorise them
 * at any width.
 */
final class IsingTiles implements MixtureTiles<IsingTiles.Targets, IsingTiles.Parents> {
  /** So many sites are multiplied in registers, and so many states share a pass over a row. */
  private static final int GROUP = 4;

  private static final int TARGETS_IN_CACHE = 16;

  /** Four exponentials up to this size multiply with room to spare. */
  private static final double LARGEST_GROUPED_POWER = 1e25;

  /** New products for every tile would come from memory, and not from the cache. */
  private static final ThreadLocal<InverseDensities[]> SCRATCH =
      ThreadLocal.withInitial(
          () ->
              Stream.generate(() -> new InverseDensities(0))
                  .limit(TARGETS_IN_CACHE)
                  .toArray(InverseDensities[]::new));

  /** By target, then site: 2β s a and its exponential. */
  record Targets(Block block, double[][] exponents, double[][] powers, boolean moderate) {}

  /** By site, then parent: 2β b; and by 2 × site + value, then parent: exp(2β s b). */
  record Parents(
      double[] logCounts,
      double[] counts,
      double[][] exponents,
      double[][] powers,
      boolean moderate) {}

  private final IsingModel model;
  private final double beta;
  private final int[] sites;

  /** By site: its couplings to the sites that the sweep has drawn before it, and to all others. */
  private final Row[] earlier;

  private final Row[] later;

  private record Row(int[] columns, double[] weights) {
    static Row of(int[] columns, double[] weights, BitSet drawn, boolean wanted) {
      int[] keptColumns = new int[columns.length];
      double[] keptWeights = new double[columns.length];
      int kept = 0;
      for (int k = 0; k < columns.length; k++) {
        if (drawn.get(columns[k]) == wanted) {
          keptColumns[kept] = columns[k];
          keptWeights[kept++] = weights[k];
        }
      }
      return new Row(Arrays.copyOf(keptColumns, kept), Arrays.copyOf(keptWeights, kept));
    }

    /** The fields from a group of states, whose spins are interleaved. */
    void fields(double[] spins, double[] fields, int first) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int k = 0; k < columns.length; k++) {
        int at = GROUP * columns[k];
        a += weights[k] * spins[at];
        b += weights[k] * spins[at + 1];
        c += weights[k] * spins[at + 2];
        d += weights[k] * spins[at + 3];
      }
      fields[first] = a;
      fields[first + 1] = b;
      fields[first + 2] = c;
      fields[first + 3] = d;
    }
  }

  IsingTiles(IsingModel model, double beta, int[] sites) {
    this.model = model;
    this.beta = beta;
    this.sites = sites;
    earlier = new Row[sites.length];
    later = new Row[sites.length];
    BitSet drawn = new BitSet();
    for (int site = 0; site < sites.length; site++) {
      int[] columns = model.neighbours(sites[site]);
      double[] weights = model.couplings(sites[site]);
      earlier[site] = Row.of(columns, weights, drawn, true);
      later[site] = Row.of(columns, weights, drawn, false);
      drawn.set(sites[site]);
    }
  }

  /** By site, then state, padded to whole groups. */
  private double[][] fields(Row[] rows, int[][] states) {
    double[][] fields = new double[rows.length][(states.length + GROUP - 1) / GROUP * GROUP];
    double[] spins = new double[GROUP * model.variableCount()];
    for (int first = 0; first < states.length; first += GROUP) {
      for (int j = first; j < Math.min(states.length, first + GROUP); j++) {
        for (int variable = 0; variable < states[j].length; variable++) {
          spins[GROUP * variable + j - first] = IsingModel.spin(states[j][variable]);
        }
      }
      for (int site = 0; site < rows.length; site++) {
        rows[site].fields(spins, fields[site], first);
      }
    }
    return fields;
  }

  @Override
  public Targets targets(int[][] states, double[] ownLogDensities) {
    double[][] fields = fields(earlier, states);
    int[][] swept = new int[states.length][sites.length];
    double[][] exponents = new double[states.length][sites.length];
    double[][] powers = new double[states.length][sites.length];
    boolean moderate = true;
    for (int i = 0; i < states.length; i++) {
      for (int site = 0; site < sites.length; site++) {
        swept[i][site] = states[i][sites[site]];
        double field = model.field(sites[site]) + fields[site][i];
        exponents[i][site] = 2 * beta * IsingModel.spin(swept[i][site]) * field;
        powers[i][site] = Maths.exp(exponents[i][site]);
        moderate &= Math.abs(exponents[i][site]) < InverseDensities.LARGEST_EXPONENT;
      }
    }
    return new Targets(new Block(swept, ownLogDensities), exponents, powers, moderate);
  }

  @Override
  public Parents parents(int[][] states, double[] logCounts) {
    double[][] exponents = fields(later, states);
    double[][] powers = new double[2 * sites.length][states.length];
    boolean moderate = true;
    for (int site = 0; site < sites.length; site++) {
      for (int j = 0; j < states.length; j++) {
        exponents[site][j] *= 2 * beta;
        powers[2 * site + 1][j] = Maths.exp(exponents[site][j]);
        powers[2 * site][j] = 1 / powers[2 * site + 1][j];
        moderate &= Math.abs(exponents[site][j]) < InverseDensities.LARGEST_EXPONENT;
      }
    }
    double[] counts = new double[states.length];
    Arrays.setAll(counts, j -> Maths.exp(logCounts[j]));
    return new Parents(logCounts, counts, exponents, powers, moderate);
  }

  @Override
  public double[] logSums(Targets targets, Parents parents, BooleanSupplier stop) {
    double[] sums = new double[targets.powers().length];
    if (targets.moderate() && parents.moderate()) {
      for (int first = 0; first < sums.length; first += TARGETS_IN_CACHE) {
        byProducts(targets, first, Math.min(sums.length - first, TARGETS_IN_CACHE), parents, sums);
      }
    } else {
      Arrays.setAll(sums, i -> byLogarithms(targets, i, parents));
    }
    return sums;
  }

  /** Sites outside and targets inside, so that a parent's powers come from memory only once. */
  private void byProducts(Targets targets, int first, int count, Parents parents, double[] sums) {
    InverseDensities[] inverses = SCRATCH.get();
    for (int i = 0; i < count; i++) {
      inverses[i] = inverses[i].reset(parents.counts().length);
    }
    for (int site = 0; site < sites.length; site += GROUP) {
      for (int i = 0; i < count; i++) {
        multiplyGroup(
            inverses[i].products,
            site,
            targets.block().states()[first + i],
            targets.powers()[first + i],
            parents.powers());
        if ((site + GROUP) % InverseDensities.BITS_BETWEEN_RESCALES == 0) {
          inverses[i].rescale();
        }
      }
    }
    for (int i = 0; i < count; i++) {
      sums[first + i] = inverses[i].logSum(parents.counts());
    }
  }

  private static void multiplyGroup(
      double[] products, int first, int[] state, double[] own, double[][] powers) {
    int end = Math.min(state.length, first + GROUP);
    boolean grouped = end - first == GROUP;
    for (int site = first; site < end; site++) {
      grouped &= own[site] < LARGEST_GROUPED_POWER && own[site] > 1 / LARGEST_GROUPED_POWER;
    }
    if (grouped) {
      multiplyFour(
          products,
          own,
          first,
          powers[2 * first + state[first]],
          powers[2 * first + 2 + state[first + 1]],
          powers[2 * first + 4 + state[first + 2]],
          powers[2 * first + 6 + state[first + 3]]);
    } else {
      for (int site = first; site < end; site++) {
        multiply(products, own[site], powers[2 * site + state[site]]);
      }
    }
  }

  /** 1 + x y = x (1 / x + y), which saves a multiplication for all but one of the sites. */
  private static void multiplyFour(
      double[] products, double[] own, int first, double[] a, double[] b, double[] c, double[] d) {
    double scale = own[first] * own[first + 1] * own[first + 2] * own[first + 3];
    double ia = 1 / own[first];
    double ib = 1 / own[first + 1];
    double ic = 1 / own[first + 2];
    double id = 1 / own[first + 3];
    for (int j = 0; j < products.length; j++) {
      products[j] *= (ia + a[j]) * (ib + b[j]) * ((ic + c[j]) * (id + d[j]) * scale);
    }
  }

  private static void multiply(double[] products, double own, double[] powers) {
    for (int j = 0; j < products.length; j++) {
      products[j] *= 1 + own * powers[j];
    }
  }

  private static double byLogarithms(Targets targets, int i, Parents parents) {
    double[] terms = parents.logCounts().clone();
    int[] state = targets.block().states()[i];
    double floor = targets.block().values()[i] - NEGLIGIBLE;
    for (int j = 0; j < terms.length; j++) {
      double sum = 0;
      for (int site = 0; site < state.length && sum >= floor; site++) {
        double x =
            targets.exponents()[i][site]
                + IsingModel.spin(state[site]) * parents.exponents()[site][j];
        sum -= x < -45 ? 0 : Maths.softplus(x);
      }
      terms[j] += sum >= floor ? sum : Double.NEGATIVE_INFINITY;
    }
    return Maths.logSum(terms, terms.length);
  }
}
