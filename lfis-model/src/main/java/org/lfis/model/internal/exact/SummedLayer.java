package org.lfis.model.internal.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;

/**
 * ln Z of an Ising model by enumerating a few spins and summing out the others, which must share no
 * coupling, as in a restricted Boltzmann machine. A summed spin in field f gives 2 cosh βf.
 */
public final class SummedLayer {
  private static final int MOST_ENUMERATED = 36;
  private static final int WALKED_BITS = 10;

  /** The stored exponentials, and products of several, must stay within a double. */
  private static final double LARGEST_EXPONENT = 350;

  private final IsingModel model;
  private final double beta;
  private final int[] enumerated;
  private final int[] summed;
  private final double[][] toSummed;
  private final double[][] among;

  /** By 2 × enumerated spin + its new value: what its flip multiplies each exp(2βf) by. */
  private final double[][] ratios;

  private SummedLayer(IsingModel model, double beta, boolean[] isEnumerated) {
    this.model = model;
    this.beta = beta;
    enumerated = IntStream.range(0, isEnumerated.length).filter(v -> isEnumerated[v]).toArray();
    summed = IntStream.range(0, isEnumerated.length).filter(v -> !isEnumerated[v]).toArray();
    toSummed = new double[enumerated.length][summed.length];
    among = new double[enumerated.length][enumerated.length];
    ratios = new double[2 * enumerated.length][];
    for (int i = 0; i < enumerated.length; i++) {
      int[] neighbours = model.neighbours(enumerated[i]);
      double[] couplings = model.couplings(enumerated[i]);
      for (int k = 0; k < neighbours.length; k++) {
        boolean inside = isEnumerated[neighbours[k]];
        (inside ? among : toSummed)
                [i][Arrays.binarySearch(inside ? enumerated : summed, neighbours[k])] =
            couplings[k];
      }
      ratios[2 * i] = Arrays.stream(toSummed[i]).map(j -> Maths.exp(-4 * beta * j)).toArray();
      ratios[2 * i + 1] = Arrays.stream(toSummed[i]).map(j -> Maths.exp(4 * beta * j)).toArray();
    }
  }

  /** Empty when a greedy search leaves too many spins to enumerate, or the model is too cold. */
  public static Optional<SummedLayer> of(IsingModel model, double beta) {
    int count = model.variableCount();
    if (model.couplingCount() > (long) MOST_ENUMERATED * count || count > 100_000) {
      return Optional.empty();
    }
    int[] degrees = Models.degrees(model);
    boolean[] isEnumerated = new boolean[count];
    int needed = 0;
    for (int spin :
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingInt(v -> degrees[v]))
            .toList()) {
      if (!isEnumerated[spin]) {
        for (int other : model.neighbours(spin)) {
          needed += isEnumerated[other] ? 0 : 1;
          isEnumerated[other] = true;
        }
        double reach =
            Math.abs(model.field(spin)) + Arrays.stream(model.couplings(spin)).map(Math::abs).sum();
        if (needed > MOST_ENUMERATED || 2 * beta * reach > LARGEST_EXPONENT) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(new SummedLayer(model, beta, isEnumerated));
  }

  public double cost() {
    return Math.scalb(60.0 + 1.2 * summed.length + enumerated.length, enumerated.length);
  }

  public int blocks() {
    return 1 << Math.max(0, enumerated.length - WALKED_BITS);
  }

  /** ln of the mass of one block of the enumerated spins' states. */
  public double logSum(int block) {
    int walked = Math.min(WALKED_BITS, enumerated.length);
    int[] spins =
        IntStream.range(0, enumerated.length)
            .map(i -> i < walked ? -1 : IsingModel.spin((block >> (i - walked)) & 1))
            .toArray();
    double[] powers = Arrays.stream(summed).mapToDouble(model::field).toArray();
    // 2 cosh βf = exp(-βf) (1 + exp(2βf)), and the first part is linear in the enumerated spins.
    double energy = model.offset() + Arrays.stream(powers).sum();
    double[] fields = new double[enumerated.length];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = model.field(enumerated[i]);
      for (int k = 0; k < powers.length; k++) {
        fields[i] += toSummed[i][k];
        powers[k] += toSummed[i][k] * spins[i];
      }
      energy += spins[i] * (fields[i] + coupledField(i, spins) / 2);
    }
    Arrays.setAll(powers, k -> Maths.exp(2 * beta * powers[k]));
    double[] terms = new double[1 << walked];
    for (int step = 0; step < terms.length; step++) {
      if (step > 0) {
        int i = Integer.numberOfTrailingZeros(step);
        spins[i] = -spins[i];
        energy += 2 * spins[i] * (fields[i] + coupledField(i, spins));
        double[] ratio = ratios[2 * i + (spins[i] + 1) / 2];
        for (int k = 0; k < powers.length; k++) {
          powers[k] *= ratio[k];
        }
      }
      terms[step] = -beta * energy + logProduct(powers);
    }
    return Maths.logSum(terms, terms.length);
  }

  private double coupledField(int i, int[] spins) {
    double field = 0;
    for (int j = 0; j < spins.length; j++) {
      field += among[i][j] * spins[j];
    }
    return field;
  }

  /** Σ ln(1 + p), with a logarithm only when the running product grows large. */
  private static double logProduct(double[] powers) {
    double sum = 0;
    double product = 1;
    for (double power : powers) {
      product *= 1 + power;
      if (product > 1e150) {
        sum += Maths.log(product);
        product = 1;
      }
    }
    return sum + Maths.log(product);
  }
}
