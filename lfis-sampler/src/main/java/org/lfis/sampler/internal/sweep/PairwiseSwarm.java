package org.lfis.sampler.internal.sweep;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.block.Fit;

/** Variables of any domains that keep their local energies, so that only a change costs a row. */
final class PairwiseSwarm implements Replicas {
  /** A float's worth of random bits, less one so that the middle of their cell is a float too. */
  private static final int POINT_BITS = 23;

  private final ValueRows rows;
  private final Fit fit;
  private final double[] leans;
  private final UniformRandomProvider random;
  private final int[][] values;
  private final int[][] locals;

  /** Each particle's energy above that with every value 0, in units. */
  private final long[] units;

  private final double firstEnergy;
  private final ValueDraws.Scratchpad pad;
  private final int[] changed;

  PairwiseSwarm(ValueRows rows, Fit fit, int size, UniformRandomProvider random) {
    this.fit = fit;
    this.rows = rows;
    this.random = random;
    values = new int[size][rows.sizes.length];
    firstEnergy = rows.model.energy(values[0]);
    int[] first = rows.unary.clone();
    Arrays.stream(rows.rows).forEach(own -> rows.kernel.get().add(own[0], first, 0));
    locals = new int[size][];
    Arrays.setAll(locals, particle -> first.clone());
    units = new long[size];
    leans = new double[size];
    Arrays.fill(leans, fit.lean(values[0]));
    changed = new int[size];
    pad =
        new ValueDraws.Scratchpad(
            first.length / rows.stride,
            IntMath.divide(size, ValueDraws.GROUP, RoundingMode.CEILING) * ValueDraws.GROUP);
    move(new double[size]);
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public double logMass() {
    return fit.logMass();
  }

  @Override
  public double slope(int particle) {
    return energy(particle) + leans[particle] / fit.lastBeta();
  }

  @Override
  public double energy(int particle) {
    return firstEnergy + rows.unit * (double) units[particle];
  }

  @Override
  public int[] values(int particle) {
    return values[particle].clone();
  }

  @Override
  public void set(int particle, int[] wanted) {
    for (int variable = 0; variable < wanted.length; variable++) {
      change(rows.kernel.get(), particle, variable, wanted[variable]);
    }
  }

  @Override
  public void copy(Swarm swarm, int from, int to) {
    PairwiseSwarm other = (PairwiseSwarm) swarm;
    System.arraycopy(other.values[from], 0, values[to], 0, values[to].length);
    System.arraycopy(other.locals[from], 0, locals[to], 0, locals[to].length);
    units[to] = other.units[from];
    leans[to] = other.leans[from];
  }

  @Override
  public void move(double[] betas) {
    for (int i = 0; i < betas.length; i++) {
      pad.scales()[i] = -HeatBath.scale(betas[i] * rows.unit);
    }
    ValueDraws draws = rows.draws.get();
    RowSums kernel = rows.kernel.get();
    for (int variable = 0; variable < rows.sizes.length; variable++) {
      gather(variable);
      drawPoints();
      // Particles from a fit all have one β.
      for (int value = 0; value < rows.sizes[variable] && !fit.isUniform(); value++) {
        pad.factors()[value] = (float) Maths.exp(fit.share(betas[0]) * fit.lean(variable, value));
      }
      draws.draw(pad, rows.sizes[variable]);
      scatter(kernel, variable);
    }
  }

  private void gather(int variable) {
    int[] energies = pad.energies();
    int[][] all = locals;
    Packing packing = rows.packing;
    for (int value = 0; value < rows.sizes[variable]; value++) {
      int from = rows.place(variable, value);
      int to = value * pad.drawn().length;
      for (int i = 0; i < all.length; i++) {
        energies[to + i] = packing.read(all[i][from], variable);
      }
    }
  }

  private void drawPoints() {
    float[] points = pad.points();
    for (int i = 0; i < points.length; i += 2) {
      long bits = random.nextLong();
      points[i] = point((int) bits);
      points[i + 1] = point((int) (bits >> Integer.SIZE));
    }
  }

  private static float point(int bits) {
    return ((float) (bits >>> (Integer.SIZE - POINT_BITS)) + 0.5f) / (1 << POINT_BITS);
  }

  /** Lists the particles that change first, since a branch on a random value is costly. */
  private void scatter(RowSums kernel, int variable) {
    int[] drawn = pad.drawn();
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      changed[count] = i;
      count += -(drawn[i] ^ values[i][variable]) >>> 31;
    }
    for (int k = 0; k < count; k++) {
      change(kernel, changed[k], variable, drawn[changed[k]]);
    }
  }

  private void change(RowSums kernel, int particle, int variable, int value) {
    int before = values[particle][variable];
    int[] local = locals[particle];
    units[particle] +=
        rows.packing.read(local[rows.place(variable, value)], variable)
            - rows.packing.read(local[rows.place(variable, before)], variable);
    values[particle][variable] = value;
    leans[particle] += fit.lean(variable, value) - fit.lean(variable, before);
    kernel.move(
        rows.rows[variable][before],
        before * rows.shift,
        rows.rows[variable][value],
        value * rows.shift,
        local);
  }
}
