package org.lfis.sampler.internal.block;

import java.util.Arrays;
import java.util.Optional;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.order.BlockChoice;

/**
 * A Boltzmann machine at one β with its larger layer summed out: a model of the other spins, whose
 * energy is the free energy. A summed spin in field f contributes 2 cosh βf.
 */
public final class CollapsedLayer implements Model {
  /** Odds, and products of their ratios, up to e to this power fit a double. */
  private static final double LARGEST_EXPONENT = 600;

  private static final int LEAST_SUMMED = 8;

  private final IsingModel whole;
  private final double beta;
  private final Block block;
  private final int[] kept;
  private final int[] summed;

  /**
   * The kept spins' own terms, and the part of each 2 cosh βf = e^-βf (1 + e^2βf) that is linear.
   */
  private final IsingModel linear;

  private final double[][] toSummed;

  /** By 2 × kept spin + its new value: what its flip multiplies each summed spin's odds by. */
  private final double[][] ratios;

  private final int ratiosAProduct;

  private CollapsedLayer(IsingModel whole, double beta, int[] summed) {
    this.whole = whole;
    this.beta = beta;
    this.summed = summed;
    block = Block.independent(whole, summed);
    kept = block.others();
    toSummed = new double[kept.length][summed.length];
    ratios = new double[2 * kept.length][];
    IsingModel.Builder terms = IsingModel.builder(kept.length).addOffset(whole.offset());
    Arrays.stream(summed).forEach(spin -> terms.addOffset(whole.field(spin)));
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < kept.length; i++) {
      terms.addField(i, whole.field(kept[i]));
      int[] neighbours = whole.neighbours(kept[i]);
      double[] couplings = whole.couplings(kept[i]);
      for (int k = 0; k < neighbours.length; k++) {
        int place = Arrays.binarySearch(summed, neighbours[k]);
        if (place >= 0) {
          toSummed[i][place] = couplings[k];
          terms.addField(i, couplings[k]);
          largest = Math.max(largest, Math.abs(4 * beta * couplings[k]));
        } else if (neighbours[k] < kept[i]) {
          terms.addCoupling(i, Arrays.binarySearch(kept, neighbours[k]), couplings[k]);
        }
      }
      ratios[2 * i] = Arrays.stream(toSummed[i]).map(j -> Maths.exp(-4 * beta * j)).toArray();
      ratios[2 * i + 1] = Arrays.stream(toSummed[i]).map(j -> Maths.exp(4 * beta * j)).toArray();
    }
    linear = terms.build();
    ratiosAProduct = (int) Math.min(summed.length, LARGEST_EXPONENT / largest);
  }

  /** Empty unless about half the spins share no coupling and have many, and β is moderate. */
  public static Optional<CollapsedLayer> of(IsingModel model, double beta, long maxTable) {
    int count = model.variableCount();
    int[] degrees = Models.degrees(model);
    int[] summed = BlockChoice.independent(model, maxTable, degrees);
    Arrays.sort(summed);
    long links = Arrays.stream(summed).mapToLong(spin -> degrees[spin]).sum();
    boolean fits =
        summed.length >= Math.max(LEAST_SUMMED, 0.45 * count)
            && links > 2L * summed.length
            && 3 * links >= (long) summed.length * (count - summed.length)
            && beta > Double.MIN_NORMAL * count
            && Arrays.stream(summed)
                .allMatch(spin -> 4 * beta * reach(model, spin) < LARGEST_EXPONENT);
    return fits ? Optional.of(new CollapsedLayer(model, beta, summed)) : Optional.empty();
  }

  private static double reach(IsingModel model, int spin) {
    double sum = Math.abs(model.field(spin));
    for (double coupling : model.couplings(spin)) {
      sum += Math.abs(coupling);
    }
    return sum;
  }

  /** The summed spins, as a block of the whole model. */
  public Block block() {
    return block;
  }

  /** A state of the whole model, with every summed spin at -1. */
  public int[] lift(int[] state) {
    int[] lifted = new int[whole.variableCount()];
    for (int i = 0; i < kept.length; i++) {
      lifted[kept[i]] = state[i];
    }
    return lifted;
  }

  /** A rough cost of one spin's local energies. */
  public double conditionalCost() {
    return 30 + 0.6 * summed.length;
  }

  @Override
  public int variableCount() {
    return kept.length;
  }

  @Override
  public int domainSize(int variable) {
    return 2;
  }

  private double[] summedFields(int[] state) {
    double[] fields = Arrays.stream(summed).mapToDouble(whole::field).toArray();
    for (int i = 0; i < kept.length; i++) {
      double spin = IsingModel.spin(state[i]);
      double[] row = toSummed[i];
      for (int k = 0; k < fields.length; k++) {
        fields[k] += spin * row[k];
      }
    }
    return fields;
  }

  @Override
  public double energy(int[] state) {
    double sum = 0;
    for (double field : summedFields(state)) {
      sum += Maths.softplus(2 * beta * field);
    }
    return linear.energy(state) - sum / beta;
  }

  @Override
  public State newState(int[] values) {
    return new Chances(values);
  }

  /** Keeps each summed spin's chance of being down and up, so that a flip needs no exponential. */
  private final class Chances implements State {
    private final State own;
    private final double[] down = new double[summed.length];
    private final double[] up = new double[summed.length];
    private final double[] factors = new double[summed.length];

    Chances(int[] values) {
      own = linear.newState(values);
      double[] fields = summedFields(values);
      for (int k = 0; k < fields.length; k++) {
        double odds = Maths.exp(2 * beta * fields[k]);
        up[k] = 1 / (1 + odds);
        down[k] = odds * up[k];
      }
    }

    @Override
    public int value(int variable) {
      return own.value(variable);
    }

    @Override
    public void set(int variable, int value) {
      if (value != own.value(variable)) {
        own.set(variable, value);
        double[] ratio = ratios[2 * variable + value];
        for (int k = 0; k < ratio.length; k++) {
          double scale = 1 / (up[k] + down[k] * ratio[k]);
          up[k] *= scale;
          down[k] *= ratio[k] * scale;
        }
      }
    }

    @Override
    public void localEnergies(int variable, double[] energies) {
      own.localEnergies(variable, energies);
      int other = 1 - own.value(variable);
      double[] ratio = ratios[2 * variable + other];
      for (int k = 0; k < ratio.length; k++) {
        factors[k] = up[k] + down[k] * ratio[k];
      }
      for (int from = 0; from < ratio.length; from += ratiosAProduct) {
        energies[other] -=
            Maths.log(product(from, Math.min(ratio.length, from + ratiosAProduct))) / beta;
      }
    }

    /** Four running products, since each multiplication waits for the one before. */
    private double product(int from, int to) {
      double a = 1;
      double b = 1;
      double c = 1;
      double d = 1;
      int k = from;
      for (; k + 3 < to; k += 4) {
        a *= factors[k];
        b *= factors[k + 1];
        c *= factors[k + 2];
        d *= factors[k + 3];
      }
      for (; k < to; k++) {
        a *= factors[k];
      }
      return (a * b) * (c * d);
    }
  }
}
