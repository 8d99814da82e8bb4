package org.lfis.sampler.internal.flip;

import static org.lfis.sampler.internal.flip.RateBounds.BARRED;
import static org.lfis.sampler.internal.flip.RateBounds.STRIPES;

import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.Rates;

/**
 * Flips of a dense Ising model, in one pass over a row. A spin is proposed in proportion to a bound
 * on its rate and accepted with the ratio of the two, so a flip needs about one exponential.
 */
final class DenseKernel extends FlipKernel {
  /** Below this total, the bounds that were cut off at their least value begin to count. */
  private static final double SMALLEST_TOTAL = 0x1p-80;

  private final double unit;
  private final Rates rates;
  private final int[][] doubledRows;
  private final RateBounds bounds;
  private final Supplier<BoundPass> pass;
  private final long[] stripeStarts = new long[STRIPES];
  private final double startEnergy;
  private long halfUnitsGained;
  private double natsPerUnit;
  private int barredCount;

  // The latest flip's row, which the next draw adds to the fields in its pass.
  private int[] owedRow;
  private int owedSign;

  // The latest draw.
  private int floor;
  private double total;
  private int proposals;

  DenseKernel(
      FixedPointIsing table,
      int[][] doubledRows,
      int[] start,
      double beta,
      Rates rates,
      Supplier<BoundPass> pass) {
    super(start, table.model.energy(start));
    unit = table.unit;
    this.rates = rates;
    this.doubledRows = doubledRows;
    startEnergy = energy;
    this.pass = pass;
    bounds = new RateBounds(start.length);
    owedRow = bounds.signs;
    for (int site = 0; site < start.length; site++) {
      bounds.signs[site] = -IsingModel.spin(start[site]);
      bounds.add(doubledRows[site], IsingModel.spin(start[site]));
    }
    for (int site = 0; site < start.length; site++) {
      bounds.fields[site] = bounds.fields[site] / 2 + table.round(table.model.field(site));
    }
    setBeta(beta);
  }

  @Override
  public void setBeta(double beta) {
    natsPerUnit = 2 * unit * beta;
    bounds.setNatsPerUnit(natsPerUnit);
  }

  @Override
  public void release() {
    Arrays.fill(bounds.gates, 0, values.length, 0);
    barredCount = 0;
  }

  @Override
  public boolean flip(UniformRandomProvider random, boolean tabu) {
    if (barredCount == values.length) {
      return false;
    }
    int site = draw(random);
    int spin = bounds.signs[site];
    halfUnitsGained += bounds.fields[site] * (long) spin;
    energy = startEnergy + 2 * unit * (double) halfUnitsGained;
    assign(site, 1 - values[site]);
    bounds.signs[site] = -spin;
    if (tabu) {
      bounds.gates[site] = BARRED;
      barredCount++;
    }
    owedRow = doubledRows[site];
    owedSign = spin;
    return true;
  }

  private int draw(UniformRandomProvider random) {
    // One call only: with more copies inlined, Java 17 gives up on the vectors and boxes them.
    for (floor = 0; ; floor = bounds.lowestCost()) {
      pass.get().addAndSum(bounds, owedRow, owedSign, floor);
      owedSign = 0;
      sumStripes();
      if (total >= SMALLEST_TOTAL) {
        break;
      }
    }
    for (proposals = 1; ; proposals++) {
      int site = propose(Draws.uniform(random) * total);
      if (bounds.gates[site] != BARRED && accepts(site, Draws.uniform(random))) {
        return site;
      }
    }
  }

  private void sumStripes() {
    int last = bounds.sums.length - STRIPES;
    double sum = 0;
    for (int stripe = 0; stripe < STRIPES; stripe += 2) {
      double even = Float.intBitsToFloat(bounds.sums[last + stripe]);
      double odd = Float.intBitsToFloat(bounds.sums[last + stripe + 1]);
      stripeStarts[stripe] = Double.doubleToRawLongBits(sum);
      stripeStarts[stripe + 1] = Double.doubleToRawLongBits(sum + even);
      sum += even + odd;
    }
    total = sum;
  }

  /** Two binary searches, by sign bits because their branches could not be predicted. */
  private int propose(double point) {
    long pointBits = Double.doubleToRawLongBits(point);
    int site = 0;
    for (int half = STRIPES / 2; half > 0; half /= 2) {
      site += half & (int) ((stripeStarts[site + half] - pointBits) >> 63);
    }
    int rest =
        Float.floatToRawIntBits((float) (point - Double.longBitsToDouble(stripeStarts[site])));
    int[] sums = bounds.sums;
    for (int count = sums.length / STRIPES; count > 1; count -= count >> 1) {
      int step = (count >> 1) * STRIPES;
      site += step & ((sums[site + step - STRIPES] - rest) >> 31);
    }
    return site;
  }

  private boolean accepts(int site, double uniform) {
    int cost = bounds.fields[site] * bounds.signs[site];
    double threshold = uniform * bounds.bound(site, floor);
    if (rates == Rates.METROPOLIS) {
      return threshold < Maths.exp(natsPerUnit * (floor - Math.max(cost, 0)));
    }
    if (floor == 0) {
      return threshold * (1 + Maths.exp(natsPerUnit * cost)) < 1;
    }
    return threshold * (1 + Maths.exp(-natsPerUnit * cost))
        < Maths.exp(natsPerUnit * (floor - cost));
  }

  @Override
  public double logWait() {
    return Maths.log(proposals / total) + natsPerUnit * floor;
  }
}
