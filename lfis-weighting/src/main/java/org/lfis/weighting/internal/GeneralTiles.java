package org.lfis.weighting.internal;

import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.Maths;
import org.lfis.sampler.internal.Sweep;

/** Eq. 14 for any model, by walking each pair's sweep until it is negligible. */
record GeneralTiles(Model model, double beta)
    implements MixtureTiles<MixtureTiles.Block, MixtureTiles.Block> {
  @Override
  public Block targets(int[][] states, double[] ownLogDensities) {
    return new Block(states, ownLogDensities);
  }

  @Override
  public Block parents(int[][] states, double[] logCounts) {
    return new Block(states, logCounts);
  }

  @Override
  public double[] logSums(Block targets, Block parents) {
    Sweep sweep = new Sweep(model, beta);
    State scratch = model.newState(parents.states()[0]);
    double[] terms = new double[parents.states().length];
    double[] sums = new double[targets.states().length];
    for (int i = 0; i < sums.length; i++) {
      double floor = targets.values()[i] - NEGLIGIBLE;
      for (int j = 0; j < terms.length; j++) {
        terms[j] =
            parents.values()[j]
                + sweep.logDensity(scratch, parents.states()[j], targets.states()[i], floor);
      }
      sums[i] = Maths.logSum(terms, terms.length);
    }
    return sums;
  }
}
