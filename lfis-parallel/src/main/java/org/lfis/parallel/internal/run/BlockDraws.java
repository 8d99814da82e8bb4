package org.lfis.parallel.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Draws;
import org.lfis.sampler.internal.block.Block;
import org.lfis.sampler.internal.block.BlockConditional;
import org.lfis.sampler.internal.block.Particle;
import org.lfis.weighting.internal.estimate.Draw;

/** Puts back a block that was summed out. */
public final class BlockDraws {
  private BlockDraws() {}

  /**
   * Equally weighted samples: systematic draws of the states, each with its block drawn exactly.
   */
  public static List<Draw> complete(Job job, Block block, List<int[]> states, double[] logWeights) {
    UniformRandomProvider root = job.workers().stream("summed block");
    int[] copies = Draws.systematic(root, logWeights, job.usualDraws());
    long salt = root.nextLong();
    List<List<Draw>> drawn =
        IntStream.range(0, copies.length).<List<Draw>>mapToObj(i -> new ArrayList<>()).toList();
    job.workers()
        .forEach(
            copies.length,
            i -> {
              if (copies[i] > 0) {
                UniformRandomProvider random = Draws.stream(salt + i, "block");
                Particle particle = new Particle(job.model(), states.get(i));
                BlockConditional conditional = new BlockConditional(block).given(particle);
                conditional.logMass(job.beta());
                for (int copy = 0; copy < copies[i]; copy++) {
                  conditional.redraw(particle, random);
                  drawn.get(i).add(new Draw(particle.values(), particle.energy(), 0));
                }
              }
            });
    return drawn.stream().flatMap(List::stream).toList();
  }
}
