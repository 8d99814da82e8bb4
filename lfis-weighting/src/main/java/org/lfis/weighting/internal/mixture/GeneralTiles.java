package org.lfis.weighting.internal.mixture;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.lfis.model.Model;
import org.lfis.model.State;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.block.Block;
import org.lfis.sampler.internal.chain.Sweep;

/** Eq. 14 for any model, by walking each pair's sweep until it is negligible. */
record GeneralTiles(Model model, double beta, int[] sites)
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
  public double[] logSums(Block targets, Block parents, BooleanSupplier stop) {
    Sweep sweep = new Sweep(model, beta, sites);
    double[][] terms = new double[targets.states().length][parents.states().length];
    for (int j = 0; j < parents.states().length && !stop.getAsBoolean(); j++) {
      State parent = model.newState(parents.states()[j]);
      for (int i = 0; i < terms.length; i++) {
        double floor = targets.values()[i] - NEGLIGIBLE;
        terms[i][j] = parents.values()[j] + sweep.logDensity(parent, targets.states()[i], floor);
      }
    }
    return Arrays.stream(terms).mapToDouble(row -> Maths.logSum(row, row.length)).toArray();
  }
}
