package org.lfis.sampler.internal.anneal;

import java.util.Arrays;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Adjacency;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.flip.FixedPointIsing;
import org.lfis.sampler.internal.vector.Vectorization;

/**
 * A Gibbs sweep of {@link #LANES} particles for one walk over an Ising model's couplings. Fields
 * are integers, and chances floats that are good to a few parts in 10⁷. No sum crosses lanes, so
 * this scalar code and its vector twin give the same bits. Immutable.
 *
 * <p>A site takes one random pair (a, b), and lane l the draw a l + b. That is exactly uniform and
 * fresh for each particle, which is all that an unbiased Ẑ needs, and nearly independent between
 * any two.
 */
public class HeatBath {
  public static final int LANES = 32;

  /** Energy changes are summed in two parts, either side of this bit, so that neither overflows. */
  static final int SPLIT = 15;

  static final int LOW_BITS = (1 << SPLIT) - 1;

  /** The most sites of one call of {@link #sweep}. */
  static final int STRETCH = 1 << SPLIT;

  /** Odds of 2 to this power are beyond the draws' resolution. */
  static final float FROZEN = 33;

  /** Adding this rounds a float to a whole number, and leaves that in its low bits. */
  static final float ROUNDER = 0x1.8p23f;

  static final int MANTISSA_BITS = 23;
  static final float DRAWS = 0x1p31f;

  // The series of 2^r: (ln 2)^k / k!.
  static final float C1 = (float) Maths.LN_2;
  static final float C2 = C1 * C1 / 2;
  static final float C3 = C2 * C1 / 3;
  static final float C4 = C3 * C1 / 4;
  static final float C5 = C4 * C1 / 5;
  static final float C6 = C5 * C1 / 6;

  final FixedPointIsing rounded;

  /** Each spin's field with every neighbour down; a neighbour that is up adds its weight. */
  final int[] base;

  final int[] start;

  /** Where each neighbour's lanes begin. */
  final int[] places;

  final int[] weights;

  HeatBath(FixedPointIsing rounded) {
    this.rounded = rounded;
    IsingModel model = rounded.model;
    Adjacency rows = Adjacency.of(model);
    start = rows.start();
    places = Arrays.stream(rows.column()).map(column -> column * LANES).toArray();
    weights = Arrays.stream(rows.weight()).mapToInt(weight -> 2 * rounded.round(weight)).toArray();
    base = new int[model.variableCount()];
    Arrays.setAll(
        base,
        i ->
            rounded.round(model.field(i))
                - Arrays.stream(weights, start[i], start[i + 1]).sum() / 2);
  }

  public static HeatBath of(FixedPointIsing rounded, boolean vector) {
    if (Vectorization.use(vector)) {
      return VectorHeatBath.create(rounded);
    }
    return rounded.model.isDense() ? new DenseHeatBath(rounded) : new HeatBath(rounded);
  }

  /** A rough cost of one particle's sweep. */
  public static double nanos(IsingModel model, boolean vector) {
    double links = 2.0 * model.couplingCount();
    return 40
        + (vector
            ? 0.7 * model.variableCount() + 0.03 * links
            : model.isDense()
                ? 20.0 * model.variableCount() + 0.03 * links
                : 7.0 * model.variableCount() + 0.4 * links);
  }

  /** What {@link #sweep} keeps between calls for one group of lanes. */
  int[][] newMemory() {
    return new int[0][];
  }

  /**
   * Sets a spin in field f against that field with chance 1 / (1 + 2^(scale |f|)).
   *
   * @param ups by site, then lane: -1 for up and 0 for down
   * @param keys random bits for each site
   * @param gains receives half of each lane's energy change: the high parts, then the low parts
   */
  void sweep(int from, int to, int[] ups, int[][] memory, long[] keys, float scale, int[] gains) {
    Arrays.fill(gains, 0);
    for (int site = from; site < to; site++) {
      for (int lane = 0; lane < LANES; lane += 4) {
        int a = base[site];
        int b = a;
        int c = a;
        int d = a;
        for (int k = start[site], end = start[site + 1]; k < end; k++) {
          int at = places[k] + lane;
          a += weights[k] & ups[at];
          b += weights[k] & ups[at + 1];
          c += weights[k] & ups[at + 2];
          d += weights[k] & ups[at + 3];
        }
        update(ups, site, lane, a, keys[site], scale, gains);
        update(ups, site, lane + 1, b, keys[site], scale, gains);
        update(ups, site, lane + 2, c, keys[site], scale, gains);
        update(ups, site, lane + 3, d, keys[site], scale, gains);
      }
    }
  }

  static void update(int[] ups, int site, int lane, int field, long key, float scale, int[] gains) {
    float bits = Math.abs((float) field) * scale;
    int up = field >> 31;
    if (bits < FROZEN) {
      float shifted = bits + ROUNDER;
      float r = bits - (shifted - ROUNDER);
      float series = (((((r * C6 + C5) * r + C4) * r + C3) * r + C2) * r + C1) * r + 1;
      float odds =
          Float.intBitsToFloat(
              Float.floatToRawIntBits(series)
                  + (Float.floatToRawIntBits(shifted) << MANTISSA_BITS));
      float draw = (float) ((lane * (int) (key >> 32) + (int) key) >>> 1) + 0.5f;
      up ^= Float.floatToRawIntBits(draw * (odds + 1) - DRAWS) >> 31;
    }
    int gain = (field & up) - (field & ups[site * LANES + lane]);
    ups[site * LANES + lane] = up;
    gains[lane] += gain >> SPLIT;
    gains[LANES + lane] += gain & LOW_BITS;
  }
}
