package org.lfis.parallel.internal.run;

import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.block.BlockConditional;
import org.lfis.sampler.internal.block.BlockCover;
import org.lfis.sampler.internal.block.BlockSweep;
import org.lfis.sampler.internal.block.Particle;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.chain.Sweep;
import org.lfis.sampler.internal.chain.Walker;
import org.lfis.weighting.MixtureDensity;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.mixture.SweptChain;

/**
 * What becomes of a selected state: it settles, makes the sweep of Eq. 14, and is weighed. The
 * sweep leaves the summed block alone, and a state stands for all that differ only there.
 *
 * @param gibbsSweeps selection favours low energy over entropy; these bring a state back towards π
 * @param blockSweeps the same with exact moves of the cover's blocks
 */
public record ChainEnding(
    Model model,
    double beta,
    BlockCover cover,
    MixtureDensity density,
    int gibbsSweeps,
    int blockSweeps) {

  public SweptChain finish(
      int chain, Walker.Outcome walk, UniformRandomProvider random, BooleanSupplier stop) {
    int[] parent = new Sweep(model, beta).repeat(walk.selected(), gibbsSweeps, random, stop);
    if (blockSweeps > 0) {
      Particle particle = new Particle(model, parent);
      BlockSweep moves = new BlockSweep(cover);
      for (int i = 0; i < blockSweeps && particle.energy() < Double.POSITIVE_INFINITY; i++) {
        moves.moveAll(particle, beta, random);
      }
      parent = particle.values();
    }
    int[] swept = density.sweep(chain, parent, random);
    return new SweptChain(
        parent, weigh(swept), density.ownLogDensity(chain, parent, swept), walk.flips());
  }

  /** A state that weighs π̃, with the block summed out; a forbidden state stands for nothing. */
  public Draw weigh(int[] state) {
    double energy = model.energy(state);
    boolean plain = cover.summed().size() == 0 || energy == Double.POSITIVE_INFINITY;
    return new Draw(
        state,
        energy,
        plain
            ? Maths.logWeight(beta, energy)
            : new BlockConditional(cover.summed()).given(new Particle(model, state)).logMass(beta));
  }

  /** The variables that the sweep draws. */
  public int[] sites() {
    return cover.summed().others();
  }

  /** A rough cost of {@link #finish}, where it is more than a sweep. */
  public double cost() {
    double sweep = MarkovChain.updateCost(model) * model.variableCount();
    return gibbsSweeps * sweep + blockSweeps * cover.cost() + 3 * cover.summed().cost();
  }
}
