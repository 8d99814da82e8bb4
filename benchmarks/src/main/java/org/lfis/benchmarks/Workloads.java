package org.lfis.benchmarks;

import java.util.Random;
import java.util.function.BiConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.sampler.LargeFlipSampler;

/** The seeded models and chains that the benchmarks time. */
final class Workloads {
  private Workloads() {}

  /** An open cubic lattice with couplings of ±1 and four states a site. */
  static PottsModel pottsCube(int side) {
    Random random = new Random(1);
    PottsModel.Builder model = PottsModel.builder(side * side * side, 4);
    forEachBond(side, (i, j) -> model.addCoupling(i, j, random.nextBoolean() ? 1 : -1));
    return model.build();
  }

  private static void forEachBond(int side, BiConsumer<Integer, Integer> bond) {
    for (int site = 0; site < side * side * side; site++) {
      for (int stride = 1; stride <= side * side; stride *= side) {
        if (site / stride % side > 0) {
          bond.accept(site - stride, site);
        }
      }
    }
  }

  /** One whole chain from a uniform start: set-up, flips, tabu and selection. */
  static LargeFlipSampler.Walk chain(
      LargeFlipSampler sampler, Model model, int flips, UniformRandomProvider random) {
    return sampler.run(model.start(random), flips, random, () -> false);
  }
}
