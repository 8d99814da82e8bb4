package org.lfis.sampler.internal.anneal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;

/**
 * A {@link FlipRule}'s allowances in whole units, one from each cell of the chances and in a mixed
 * order, so that a random window of the table serves a row of lanes.
 *
 * <p>Each filling takes another random point within the cells. A lane's draw thus follows the rule
 * to about 10⁻⁷, tails included, and the chances of two draws have a covariance of 2 × 10⁻⁸ at
 * most. One thread's own.
 */
final class Allowances {
  private static final int CELLS = FlipRule.CELLS;

  /** A cell is interpolated in this many pieces. */
  private static final int PIECES = 8;

  /** So many cells at each end curve too much for that. */
  private static final int TAIL = 16;

  /** Makes every allowance but 0 exceed the integers, as it should at β = 0. */
  private static final double MOST_UNITS_A_NAT = 1e15;

  private static final int[] PLACES = mixed();

  /** By rule, end of a piece, and place in the table. */
  private static final Map<FlipRule, float[][]> KNOTS =
      Maps.toMap(List.of(FlipRule.values()), Allowances::knots);

  /** The first lanes' worth stands again at the end, for the windows that wrap round. */
  final short[] table = new short[CELLS + NarrowSweep.LANES];

  private final float[] units = new float[CELLS];

  private static int[] mixed() {
    UniformRandomProvider random = Draws.stream(0, "allowances");
    int[] places = new int[CELLS];
    for (int cell = 0; cell < CELLS; cell++) {
      int other = Draws.below(random, cell + 1);
      places[cell] = places[other];
      places[other] = cell;
    }
    return places;
  }

  private static float[][] knots(FlipRule rule) {
    float[][] knots = new float[PIECES + 1][CELLS];
    for (int piece = 0; piece <= PIECES; piece++) {
      for (int cell = TAIL; cell < CELLS - TAIL; cell++) {
        knots[piece][PLACES[cell]] =
            (float) rule.allowance((cell + (double) piece / PIECES) / CELLS);
      }
    }
    return knots;
  }

  /** Fills the table from a point in (0, 1). A cost is then paid if it is below its entry. */
  void fill(FlipRule rule, double natsAUnit, double point) {
    double scale = Math.min(MOST_UNITS_A_NAT, 1 / natsAUnit);
    int piece = (int) (point * PIECES);
    float[] left = requireNonNull(KNOTS.get(rule))[piece];
    float[] right = requireNonNull(KNOTS.get(rule))[piece + 1];
    float ofRight = (float) (scale * (point * PIECES - piece));
    float ofLeft = (float) scale - ofRight;
    for (int place = 0; place < CELLS; place++) {
      units[place] = ofLeft * left[place] + ofRight * right[place];
    }
    for (int cell = 0; cell < TAIL; cell++) {
      int last = CELLS - 1 - cell;
      units[PLACES[cell]] = (float) (scale * rule.allowance((cell + point) / CELLS));
      units[PLACES[last]] = (float) (scale * rule.allowance((last + point) / CELLS));
    }
    for (int place = 0; place < CELLS; place++) {
      table[place] = ceiling(units[place]);
    }
    System.arraycopy(table, 0, table, CELLS, NarrowSweep.LANES);
  }

  /** Works on the bits, since signs that come in a mixed order would defeat a branch. */
  private static short ceiling(float units) {
    int bits = Float.floatToRawIntBits(units);
    int sign = bits >> 31;
    int size = Math.min(bits & Integer.MAX_VALUE, Float.floatToRawIntBits(NarrowSweep.MOST));
    int whole = (int) Float.intBitsToFloat(size);
    return (short) ((whole ^ sign) + 1);
  }
}
