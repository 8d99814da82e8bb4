package org.lfis.sampler.internal.block;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.tables.LogRows;
import org.lfis.sampler.internal.block.Block.Border;
import org.lfis.sampler.internal.block.Block.Bucket;

/**
 * A block's distribution given a particle's other variables: call {@link #given}, then {@link
 * #logMass}, then {@link #redraw} as often as needed. One thread's own.
 */
public final class BlockConditional {

  private final Bucket[] buckets;
  private final double[] energies;
  private final double[] logWeights;
  private final double[] messages;
  private final double[] local;

  /** The energy of the terms that hold no variable of the block. */
  private double restEnergy;

  public BlockConditional(Block block) {
    buckets = block.buckets.toArray(Bucket[]::new);
    energies = new double[block.entries()];
    logWeights = new double[block.entries()];
    messages = new double[block.rows()];
    local = new double[Models.largestDomain(block.model)];
  }

  /** Holds the other variables at the values of a particle, which must be allowed. */
  public BlockConditional given(Particle particle) {
    double inside = 0;
    for (Bucket bucket : buckets) {
      if (bucket.fixed().length == 0) {
        particle.state.localEnergies(bucket.variable(), local);
        for (int value = 0; value < bucket.values(); value++) {
          energies[bucket.offset() + value] = local[value];
        }
      } else {
        addFactors(bucket, particle.values);
      }
      inside += energies[rowStart(bucket, particle.values) + particle.values[bucket.variable()]];
    }
    restEnergy = particle.energy - inside;
    return this;
  }

  private void addFactors(Bucket bucket, int[] state) {
    int values = bucket.values();
    int offset = bucket.offset();
    Arrays.fill(local, 0, values, 0);
    for (Border border : bucket.borders()) {
      if (border.indices().length == values) {
        add(border, state, local, 0);
      }
    }
    double[] fixed = bucket.fixed();
    for (int value = 0; value < values; value++) {
      for (int entry = value; entry < fixed.length; entry += values) {
        energies[offset + entry] = fixed[entry] + local[value];
      }
    }
    for (Border border : bucket.borders()) {
      if (border.indices().length > values) {
        add(border, state, energies, offset);
      }
    }
  }

  private static void add(Border border, int[] state, double[] sums, int offset) {
    int base = 0;
    for (int i = 0; i < border.outside().length; i++) {
      base += border.strides()[i] * state[border.outside()[i]];
    }
    int[] indices = border.indices();
    for (int entry = 0; entry < indices.length; entry++) {
      sums[offset + entry] += border.factor().energy(base + indices[entry]);
    }
  }

  private static int rowStart(Bucket bucket, int[] state) {
    return bucket.offset() + bucket.values() * bucket.separator().index(state);
  }

  /** ln Σ exp(-βE) over the block's states. */
  public double logMass(double beta) {
    for (int entry = 0; entry < energies.length; entry++) {
      logWeights[entry] = Maths.logWeight(beta, energies[entry]);
    }
    double total = Maths.logWeight(beta, restEnergy);
    for (Bucket bucket : buckets) {
      int offset = bucket.offset();
      for (int[] indices : bucket.messages()) {
        for (int entry = 0; entry < indices.length; entry++) {
          logWeights[offset + entry] += messages[indices[entry]];
        }
      }
      int values = bucket.values();
      for (int at = offset, row = bucket.row(); at < offset + bucket.size(); at += values) {
        messages[row++] = LogRows.sum(logWeights, at, values);
      }
      total += bucket.separator().arity() == 0 ? messages[bucket.row()] : 0;
    }
    return total;
  }

  /** Draws the block anew, at the β of the last {@link #logMass}. */
  public void redraw(Particle particle, UniformRandomProvider random) {
    double inside = 0;
    for (int turn = buckets.length - 1; turn >= 0; turn--) {
      Bucket bucket = buckets[turn];
      int at = rowStart(bucket, particle.values);
      double total = messages[bucket.row() + (at - bucket.offset()) / bucket.values()];
      int value;
      if (bucket.values() == 2) {
        value = Draws.uniform(random) < Maths.exp(logWeights[at] - total) ? 0 : 1;
      } else {
        for (int i = 0; i < bucket.values(); i++) {
          local[i] = Maths.exp(logWeights[at + i] - total);
        }
        value = Draws.weighted(random, local, bucket.values());
      }
      particle.set(bucket.variable(), value);
      inside += energies[at + value];
    }
    particle.energy = restEnergy + inside;
  }
}
