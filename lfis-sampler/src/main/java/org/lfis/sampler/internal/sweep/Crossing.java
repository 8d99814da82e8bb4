package org.lfis.sampler.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Adjacency;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Loop;

/**
 * Cluster moves between pairs of particles (Swendsen and Wang's replica move, and Houdayer's), for
 * 32 pairs at once in the bits of an int. Turning a whole region in which the two differ keeps the
 * sum of their energies. Without fields, so does turning one in which they agree. Resampling can
 * then favour a good region without the poor ones that happened to share its particle. Immutable.
 */
final class Crossing {
  /** On denser graphs the regions are nearly always one, and on smaller ones nothing is gained. */
  private static final int MOST_DEGREE = 8;

  private static final int LEAST_SPINS = 200;

  /**
   * Each round starts from seeds that are 2 to this power times rarer, and so turns larger regions.
   */
  private static final int THINNING = 2;

  private final int[] start;
  private final int[] neighbours;

  /** Every bit set where the model has no fields. */
  private final int symmetric;

  Crossing(IsingModel model) {
    Adjacency rows = Adjacency.of(model);
    start = rows.start();
    neighbours = rows.column();
    symmetric =
        IntStream.range(0, model.variableCount()).allMatch(i -> model.field(i) == 0) ? -1 : 0;
  }

  /** Empty too without frustration, where no poor regions freeze in. */
  static Optional<Crossing> of(SpinPolynomial spins) {
    return spins.model() instanceof IsingModel ising
            && spins.size() >= LEAST_SPINS
            && spins.links() <= MOST_DEGREE * (double) spins.size()
            && isFrustrated(Adjacency.of(ising))
        ? Optional.of(new Crossing(ising))
        : Optional.empty();
  }

  /**
   * Crosses the particles with ever new partners.
   *
   * @param words by group of 32 particles and then by site, a bit for each
   * @return the passes over the sites that this took
   */
  int mix(List<int[]> words, UniformRandomProvider random, Loop loop) {
    AtomicInteger passes = new AtomicInteger();
    List<int[]> order = new ArrayList<>(words);
    for (int rarity = THINNING; 1L << rarity < start.length; rarity += THINNING) {
      for (int i = 1; i < order.size(); i++) {
        Collections.swap(order, i, Draws.below(random, i + 1));
      }
      long salt = random.nextLong();
      int own = rarity;
      loop.forEach(
          order.size() / 2,
          pair ->
              passes.addAndGet(
                  cross(
                      order.get(2 * pair),
                      order.get(2 * pair + 1),
                      own,
                      Draws.stream(salt + pair, "crossing"))));
    }
    return passes.get();
  }

  /** Whether no state satisfies every coupling. */
  private static boolean isFrustrated(Adjacency rows) {
    int[] spins = new int[rows.start().length - 1];
    int[] queue = new int[spins.length];
    for (int root = 0, done = 0, queued = 0; root < spins.length; root++) {
      if (spins[root] == 0) {
        spins[root] = 1;
        queue[queued++] = root;
      }
      for (; done < queued; done++) {
        for (int k = rows.start()[queue[done]]; k < rows.start()[queue[done] + 1]; k++) {
          int wanted = rows.weight()[k] > 0 ? -spins[queue[done]] : spins[queue[done]];
          if (spins[rows.column()[k]] == -wanted) {
            return true;
          }
          if (spins[rows.column()[k]] == 0) {
            spins[rows.column()[k]] = wanted;
            queue[queued++] = rows.column()[k];
          }
        }
      }
    }
    return false;
  }

  /**
   * Turns the regions that hold a seed. The seeds ignore the spins, so the move is its own inverse.
   */
  private int cross(int[] first, int[] second, int rarity, UniformRandomProvider random) {
    int rotation = Draws.below(random, Integer.SIZE);
    int[] differ = new int[first.length];
    Arrays.setAll(differ, site -> first[site] ^ Integer.rotateLeft(second[site], rotation));
    int[] turned = new int[first.length];
    for (long seeds = ((long) Integer.SIZE * first.length) >> rarity; seeds > 0; seeds--) {
      int site = Draws.below(random, first.length);
      turned[site] |= (1 << (int) seeds) & (differ[site] | symmetric);
    }
    int passes = 1;
    while (spread(turned, differ, passes % 2 == 1)) {
      passes++;
    }
    for (int site = 0; site < first.length; site++) {
      first[site] ^= turned[site];
      second[site] ^= Integer.rotateRight(turned[site], rotation);
    }
    return passes;
  }

  /** One pass in which sites join their neighbours' regions; false if none did. */
  private boolean spread(int[] turned, int[] differ, boolean forward) {
    int grown = 0;
    for (int i = 0; i < turned.length; i++) {
      int site = forward ? i : turned.length - 1 - i;
      int own = turned[site];
      for (int k = start[site], end = start[site + 1]; k < end; k++) {
        own |= turned[neighbours[k]] & ~(differ[site] ^ differ[neighbours[k]]);
      }
      grown |= own ^ turned[site];
      turned[site] = own;
    }
    return grown != 0;
  }
}
