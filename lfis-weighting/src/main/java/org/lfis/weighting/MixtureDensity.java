package org.lfis.weighting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.math.Maths;
import org.lfis.sampler.internal.chain.Sweep;
import org.lfis.weighting.internal.mixture.MixtureTiles;
import org.lfis.weighting.internal.wire.Message;
import org.lfis.weighting.internal.wire.StatePacking;

/**
 * The chains' last sweeps, and their mixture (Eq. 14) in tiles that any thread or machine can work
 * out. A state's sum is the {@link #merge} of its {@link #tile} with each of the {@link
 * #parentBlocks}.
 *
 * <p>The sums have the same bits however the work is shared, as long as the swept states are cut at
 * multiples of {@link #TARGET_BLOCK} and the tiles of each are merged in the order of the parent
 * blocks. Immutable, and may be shared between threads, as may what it prepares.
 */
public final class MixtureDensity {
  /** So many swept states are worked on together. */
  public static final int TARGET_BLOCK = 16;

  private static final int VALUES_A_BLOCK = 1 << 18;

  /** Swept states, prepared for any number of tiles. */
  public static final class Targets {
    private final int size;

    /** By kernel, then by block. */
    private final List<List<Object>> blocks;

    private Targets(int size, List<List<Object>> blocks) {
      this.size = size;
      this.blocks = blocks;
    }

    /** Returns the sums over no parents, into which the first tile merges. */
    public double[] noSums() {
      double[] sums = new double[size];
      Arrays.fill(sums, Double.NEGATIVE_INFINITY);
      return sums;
    }
  }

  /** One block of parents, prepared for any number of tiles. */
  public static final class Parents {
    private final int kernel;
    private final Object block;

    private Parents(int kernel, Object block) {
      this.kernel = kernel;
      this.block = block;
    }
  }

  private record Kernel(double beta, MixtureTiles<Object, Object> tiles) {}

  private final Model model;
  private final int[] sites;
  private final StatePacking packing;
  private final List<Kernel> kernels;

  /** The kernel of each chain, in turn. */
  private final int[] turns;

  @SuppressWarnings("unchecked") // Tiles get back only the blocks that they prepared.
  private MixtureDensity(Model model, List<Double> betas, int[] sites) {
    this.model = model;
    this.sites = sites;
    packing = new StatePacking(model);
    List<Double> distinct = betas.stream().distinct().toList();
    kernels =
        distinct.stream()
            .map(
                beta ->
                    new Kernel(
                        beta, (MixtureTiles<Object, Object>) MixtureTiles.of(model, beta, sites)))
            .toList();
    turns = betas.stream().mapToInt(distinct::indexOf).toArray();
  }

  /**
   * Returns the mixture of sweeps through every variable.
   *
   * @param fractions of β, at which the chains make their sweeps in turn; with none, all use β
   * @throws IllegalArgumentException unless β and the fractions are finite and not negative
   */
  public static MixtureDensity of(Model model, double beta, List<Double> fractions) {
    return of(model, beta, fractions, IntStream.range(0, model.variableCount()).toArray());
  }

  /**
   * Returns the mixture of sweeps through some variables, for a caller who sums the others out.
   *
   * @throws IllegalArgumentException also unless the sites are variables, in ascending order
   */
  public static MixtureDensity of(Model model, double beta, List<Double> fractions, int[] sites) {
    checkArgument(beta >= 0 && Double.isFinite(beta), "beta must be finite and not negative");
    checkFractions(fractions);
    checkArgument(
        IntStream.range(0, sites.length)
            .allMatch(
                k -> sites[k] > (k == 0 ? -1 : sites[k - 1]) && sites[k] < model.variableCount()),
        "the sites must be variables, in ascending order");
    List<Double> betas =
        fractions.isEmpty()
            ? List.of(beta)
            : fractions.stream().map(share -> Math.min(Double.MAX_VALUE, share * beta)).toList();
    return new MixtureDensity(model, betas, sites.clone());
  }

  static void checkFractions(List<Double> fractions) {
    checkArgument(
        fractions.stream().allMatch(share -> share >= 0 && Double.isFinite(share)),
        "the kernels need fractions of beta that are finite and not negative");
  }

  /** Returns the state that a chain's Gibbs sweep, in the variables' order, makes of its parent. */
  public int[] sweep(int chain, int[] parent, UniformRandomProvider random) {
    return sweepOf(chain).draw(Models.checked(model, parent), random);
  }

  /** Returns ln K(swept | parent) under that chain's kernel. */
  public double ownLogDensity(int chain, int[] parent, int[] swept) {
    return sweepOf(chain)
        .logDensity(
            model.newState(Models.checked(model, parent)),
            Models.checked(model, swept),
            Double.NEGATIVE_INFINITY);
  }

  private Sweep sweepOf(int chain) {
    return new Sweep(model, kernels.get(turns[chain % turns.length]).beta(), sites);
  }

  /**
   * Returns the parents of all the chains, from chain 0 on, as compact blocks in their fixed order.
   * Equal parents under one kernel are stored once, with their number.
   */
  public List<byte[]> parentBlocks(List<int[]> parents) {
    List<Map<ByteBuffer, Integer>> counts = new ArrayList<>();
    kernels.forEach(kernel -> counts.add(new LinkedHashMap<>()));
    int chain = 0;
    for (int[] parent : parents) {
      counts
          .get(turns[chain++ % turns.length])
          .merge(ByteBuffer.wrap(packing.pack(parent)), 1, Integer::sum);
    }
    int width =
        Math.max(
            1,
            Math.min(
                MixtureTiles.MOST_PARENTS, VALUES_A_BLOCK / Math.max(1, model.variableCount())));
    List<byte[]> blocks = new ArrayList<>();
    for (int kernel = 0; kernel < kernels.size(); kernel++) {
      for (List<Map.Entry<ByteBuffer, Integer>> block :
          Iterables.partition(counts.get(kernel).entrySet(), width)) {
        blocks.add(write(kernel, block));
      }
    }
    return blocks;
  }

  private byte[] write(int kernel, List<Map.Entry<ByteBuffer, Integer>> block) {
    return Message.PARENTS.write(
        out -> {
          out.writeInt(packing.fingerprint());
          out.writeInt(kernel);
          out.writeInt(block.size());
          for (Map.Entry<ByteBuffer, Integer> parent : block) {
            out.write(parent.getKey().array());
            out.writeInt(parent.getValue());
          }
        });
  }

  /**
   * Prepares one of the {@link #parentBlocks}.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or do not fit this mixture
   */
  public Parents parents(byte[] block) {
    return Message.PARENTS.read(
        block,
        in -> {
          int fingerprint = in.getInt();
          int kernel = in.getInt();
          checkArgument(
              fingerprint == packing.fingerprint() && kernel < kernels.size(),
              "these parents belong to another mixture");
          int[][] states = new int[in.getInt()][];
          double[] logCounts = new double[states.length];
          for (int j = 0; j < states.length; j++) {
            states[j] = packing.unpack(packing.next(in));
            logCounts[j] = Maths.log(in.getInt());
          }
          return new Parents(kernel, kernels.get(kernel).tiles().parents(states, logCounts));
        });
  }

  /**
   * Prepares swept states, each with its {@link #ownLogDensity}.
   *
   * @throws IllegalArgumentException if their numbers differ, or a state does not fit the model
   */
  public Targets targets(List<int[]> swept, double[] ownLogDensities) {
    checkArgument(swept.size() == ownLogDensities.length, "each swept state needs its own density");
    int[][] states =
        swept.stream().map(state -> Models.checked(model, state)).toArray(int[][]::new);
    List<List<Object>> blocks = new ArrayList<>();
    for (Kernel kernel : kernels) {
      List<Object> prepared = new ArrayList<>();
      for (int first = 0; first < states.length; first += TARGET_BLOCK) {
        int end = Math.min(states.length, first + TARGET_BLOCK);
        prepared.add(
            kernel
                .tiles()
                .targets(
                    Arrays.copyOfRange(states, first, end),
                    Arrays.copyOfRange(ownLogDensities, first, end)));
      }
      blocks.add(prepared);
    }
    return new Targets(states.length, blocks);
  }

  /**
   * Returns, for each target, ln Σ K(target | parent) over one block of parents. Terms far below a
   * target's own may be left out.
   *
   * @param stop polled often; once it is true, the result is of no use
   */
  public double[] tile(Targets targets, Parents parents, BooleanSupplier stop) {
    MixtureTiles<Object, Object> tiles = kernels.get(parents.kernel).tiles();
    double[] sums = new double[targets.size];
    int first = 0;
    for (Object block : targets.blocks.get(parents.kernel)) {
      double[] part = tiles.logSums(block, parents.block, stop);
      System.arraycopy(part, 0, sums, first, part.length);
      first += part.length;
    }
    return sums;
  }

  /** Returns the sums so far, with the next tile of the same targets added. */
  public static double[] merge(double[] logSums, double[] tile) {
    checkArgument(logSums.length == tile.length, "the tile is of other targets");
    double[] merged = new double[tile.length];
    Arrays.setAll(merged, i -> Maths.logAdd(logSums[i], tile[i]));
    return merged;
  }

  /** Returns the sums of every swept state, with all the tiles worked out on this thread. */
  public double[] logSums(List<int[]> parents, List<int[]> swept, double[] ownLogDensities) {
    Targets targets = targets(swept, ownLogDensities);
    double[] sums = targets.noSums();
    for (byte[] block : parentBlocks(parents)) {
      sums = merge(sums, tile(targets, parents(block), () -> false));
    }
    return sums;
  }
}
