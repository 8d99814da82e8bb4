package org.lfis.testing;

import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.lfis.model.FactorGraph;
import org.lfis.model.Generators;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.TermModel;
import org.lfis.model.internal.math.Draws;

/**
 * Seeded families of 200 to 5000 variables, which between them reach every sweep kernel, start and
 * move. Each is thin enough to eliminate, or has a closed form. They order at about β = 1.
 */
public enum LargeFamily {
  GLASS_STRIP,
  MAGNET_IN_FIELD,
  COUPLED_MAGNETS,
  THREE_SPIN_RING,
  POTTS_STRIP,
  COLOURED_STRIP,
  LOCAL_BARRIERS,
  THIN_MACHINE,
  BLOCK_MACHINE,
  DENSE_MAGNETS,
  DENSE_POTTS,
  HIDDEN_VALLEY;

  /** A model of this family that is meant to be sampled at that β. */
  public Model model(long seed, double beta) {
    Random random = new Random(Draws.mix(seed));
    return switch (this) {
      case GLASS_STRIP -> Generators.lattice(new int[] {30 + random.nextInt(30), 7}, seed);
      case MAGNET_IN_FIELD ->
          magnets(1, 200 + random.nextInt(800), 5, 0.1 + 0.2 * random.nextDouble());
      case COUPLED_MAGNETS -> magnets(2 + random.nextInt(2), 12 + random.nextInt(4), 9, 0);
      case THREE_SPIN_RING -> threeSpinRing(200 + random.nextInt(200), random);
      case POTTS_STRIP -> valuedStrip(50 + random.nextInt(20), false, random);
      case COLOURED_STRIP -> valuedStrip(50 + random.nextInt(20), true, random);
      case LOCAL_BARRIERS -> barriers(25 + random.nextInt(15), random);
      case THIN_MACHINE -> machine(10, 200 + random.nextInt(200), random);
      case BLOCK_MACHINE, DENSE_MAGNETS, DENSE_POTTS, HIDDEN_VALLEY ->
          magnet(seed, beta).orElseThrow().model();
    };
  }

  /** The exact answer of a family that is too dense to eliminate. */
  public Optional<Known> closedForm(long seed, double beta) {
    return magnet(seed, beta).map(magnet -> magnet.solve(beta));
  }

  private Optional<BlockMagnet> magnet(long seed, double beta) {
    Random random = new Random(Draws.mix(seed));
    int size = 100 + random.nextInt(60);
    double pull = -2.0 / size;
    Supplier<double[]> weak = () -> new double[] {0, random.nextGaussian() / size};
    return Optional.ofNullable(
        switch (this) {
          case BLOCK_MACHINE ->
              new BlockMagnet(
                  new int[] {size, size + 30},
                  new double[][] {{0, pull}, {pull, 0}},
                  new double[][] {weak.get(), weak.get()});
          case DENSE_MAGNETS -> {
            double tie = random.nextGaussian() / size / size;
            yield new BlockMagnet(
                new int[] {size, size},
                new double[][] {{pull, tie}, {tie, pull}},
                new double[][] {weak.get(), weak.get()});
          }
          case DENSE_POTTS ->
              new BlockMagnet(
                  new int[] {2 * size},
                  new double[][] {{0.7 * pull}},
                  new double[][] {{0, random.nextGaussian() / size, 0}});
          case HIDDEN_VALLEY -> hiddenValley(size, beta, random);
          default -> null;
        });
  }

  /**
   * A stiff block drags a loose one along. With it, the loose block's own field is either
   * cancelled, which makes a wide valley, or doubled, which makes a deep one. The stiff block's
   * field gives the two like masses at β, but not on the way there.
   */
  private static BlockMagnet hiddenValley(int size, double beta, Random random) {
    double field = 2;
    double gainOfDeep = Math.log1p(Math.exp(-2 * field)) + field - Math.log(2);
    return new BlockMagnet(
        new int[] {size, size},
        new double[][] {{-12.0 / size / beta, -field / size / beta}, {-field / size / beta, 0}},
        new double[][] {
          {(gainOfDeep + random.nextGaussian() / size) / beta, 0}, {0, field / beta}
        });
  }

  /** Ferromagnetic strips, each joined to the last by one bond. */
  private static Model magnets(int count, int length, int width, double field) {
    int size = length * width;
    IsingModel.Builder model = IsingModel.builder(count * size);
    for (int site = 0; site < count * size; site++) {
      model.addField(site, -field);
      if (site % width > 0 || (site > 0 && site % size == 0)) {
        model.addCoupling(site - 1, site, -0.45);
      }
      if (site % size >= width) {
        model.addCoupling(site - width, site, -0.45);
      }
    }
    return model.build();
  }

  private static Model threeSpinRing(int size, Random random) {
    TermModel.Builder model = TermModel.builder(size);
    for (int i = 0; i < size; i++) {
      model.addSpinProduct(0.7 * random.nextGaussian(), i, (i + 1) % size, (i + 3) % size);
      model.addSpinProduct(0.2 * random.nextGaussian(), i);
    }
    return model.build();
  }

  /**
   * Random tables over three or four values on a strip of width 4; if coloured, neighbours differ.
   */
  private static Model valuedStrip(int length, boolean coloured, Random random) {
    int[] sizes = random.ints(4L * length, 3, 5).toArray();
    FactorGraph.Builder model = FactorGraph.builder(sizes);
    for (int site = 0; site < sizes.length; site++) {
      for (int other : new int[] {site % 4 > 0 ? site - 1 : -1, site - 4}) {
        if (other >= 0) {
          int width = sizes[site];
          model.addEnergies(
              new int[] {other, site},
              IntStream.range(0, sizes[other] * width)
                  .mapToDouble(
                      entry ->
                          coloured && entry / width == entry % width
                              ? Double.POSITIVE_INFINITY
                              : 0.7 * random.nextGaussian())
                  .toArray());
        }
      }
    }
    return model.build();
  }

  /** A loose chain of tight cliques, each of which has two valleys of its own. */
  private static Model barriers(int cliques, Random random) {
    int size = 8;
    IsingModel.Builder model = IsingModel.builder(cliques * size);
    for (int site = 0; site < cliques * size; site++) {
      model.addField(site, 0.1 * random.nextGaussian());
      for (int other = site - site % size; other < site; other++) {
        model.addCoupling(other, site, -0.4);
      }
      if (site > 0 && site % size == 0) {
        model.addCoupling(site - 1, site, 0.3 * random.nextGaussian());
      }
    }
    return model.build();
  }

  private static Model machine(int hidden, int visible, Random random) {
    IsingModel.Builder model = IsingModel.builder(hidden + visible);
    for (int unit = hidden; unit < hidden + visible; unit++) {
      model.addField(unit, 0.3 * random.nextGaussian());
      for (int other = 0; other < hidden; other++) {
        model.addCoupling(other, unit, 0.12 * random.nextGaussian());
      }
    }
    return model.build();
  }
}
