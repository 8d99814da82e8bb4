package org.lfis.sampler.internal.anneal;

import static org.lfis.sampler.internal.anneal.HeatBath.LANES;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Maths;

/** Particles of an Ising model, side by side in vector lanes, from uniform starts. */
public final class LaneSwarm implements Swarm {
  private final HeatBath bath;
  private final UniformRandomProvider random;
  private final int size;
  private final int sites;
  private final int[][] groups;
  private final int[][][] memories;
  private final long[] keys;
  private final int[] gains = new int[2 * LANES];
  private final double allDownEnergy;

  /** Half of each particle's energy above that with every spin down, in units. */
  private final long[] halfUnits;

  public LaneSwarm(HeatBath bath, int size, UniformRandomProvider random) {
    this.bath = bath;
    this.random = random;
    this.size = size;
    sites = bath.base.length;
    groups = new int[(size + LANES - 1) / LANES][sites * LANES];
    halfUnits = new long[groups.length * LANES];
    keys = new long[sites];
    memories = new int[groups.length][][];
    Arrays.setAll(memories, group -> bath.newMemory());
    allDownEnergy = bath.rounded.model.energy(new int[sites]);
    sweep(0);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double energy(int particle) {
    return allDownEnergy + 2 * bath.rounded.unit * (double) halfUnits[particle];
  }

  @Override
  public int[] values(int particle) {
    int[] values = new int[sites];
    Arrays.setAll(values, site -> -groups[particle / LANES][site * LANES + particle % LANES]);
    return values;
  }

  @Override
  public void copy(int from, int to) {
    int[] source = groups[from / LANES];
    int[] target = groups[to / LANES];
    for (int at = 0, in = from % LANES, out = to % LANES; at < source.length; at += LANES) {
      target[at + out] = source[at + in];
    }
    halfUnits[to] = halfUnits[from];
  }

  @Override
  public void reweigh(double from, double to, double[] logWeights) {
    for (int particle = 0; particle < size; particle++) {
      logWeights[particle] -= (to - from) * energy(particle);
    }
  }

  @Override
  public void move(double beta, double[] logWeights) {
    sweep(beta);
  }

  private void sweep(double beta) {
    float scale = (float) (2 * beta * bath.rounded.unit / Maths.LN_2);
    for (int group = 0; group < groups.length; group++) {
      for (int site = 0; site < sites; site++) {
        keys[site] = random.nextLong();
      }
      for (int from = 0; from < sites; from += HeatBath.STRETCH) {
        bath.sweep(
            from,
            Math.min(sites, from + HeatBath.STRETCH),
            groups[group],
            memories[group],
            keys,
            scale,
            gains);
        for (int lane = 0; lane < LANES; lane++) {
          halfUnits[group * LANES + lane] +=
              ((long) gains[lane] << HeatBath.SPLIT) + gains[LANES + lane];
        }
      }
    }
  }
}
