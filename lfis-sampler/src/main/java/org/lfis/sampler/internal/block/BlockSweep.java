package org.lfis.sampler.internal.block;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** A cover's Gibbs moves, for allowed particles. One thread's own. */
public final class BlockSweep {
  private final BlockConditional summed;
  private final List<BlockConditional> more;
  private final int[] singles;
  private final boolean hasBlock;

  public BlockSweep(BlockCover cover) {
    summed = new BlockConditional(cover.summed());
    more = cover.more().stream().map(BlockConditional::new).toList();
    singles = cover.singles();
    hasBlock = cover.summed().size() > 0;
  }

  /**
   * Redraws the summed block at a new β.
   *
   * @return ln of the importance weight of that change, with the block summed out
   */
  public double cool(Particle particle, double from, double to, UniformRandomProvider random) {
    if (!hasBlock) {
      return (from - to) * particle.slope();
    }
    double before = summed.given(particle).logMass(from);
    double after = summed.logMass(to);
    summed.redraw(particle, random);
    return after - before;
  }

  /** Moves the variables outside the summed block, and with them some that are in it. */
  public void moveOthers(Particle particle, double beta, UniformRandomProvider random) {
    more.forEach(block -> move(block, particle, beta, random));
    particle.sweep(singles, beta, random);
  }

  /** Moves every variable, the summed block last. */
  public void moveAll(Particle particle, double beta, UniformRandomProvider random) {
    moveOthers(particle, beta, random);
    if (hasBlock) {
      move(summed, particle, beta, random);
    }
  }

  private static void move(
      BlockConditional block, Particle particle, double beta, UniformRandomProvider random) {
    block.given(particle).logMass(beta);
    block.redraw(particle, random);
  }
}
