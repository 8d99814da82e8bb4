package org.lfis.weighting;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.model.internal.math.Maths;
import org.lfis.model.internal.math.Splits;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.sampler.internal.chain.LargeFlips;
import org.lfis.sampler.internal.chain.Sweep;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.mixture.SweptChain;
import org.lfis.weighting.internal.mixture.Weights;
import org.lfis.weighting.internal.wire.Message;
import org.lfis.weighting.internal.wire.StatePacking;

/**
 * The paper's estimator as pure steps, for an engine that shares the work in its own way. They give
 * the bits of {@code --method lfis}.
 *
 * <ol>
 *   <li>{@link #chain} for each i below N, anywhere and in any order;
 *   <li>the sums of Eq. 14, from the tiles of {@link #density};
 *   <li>{@link #estimate}.
 * </ol>
 *
 * <p>The chains' states hold the variables that the evidence and the model's zeros leave free, and
 * the estimate is in the caller's own. Immutable, and may be shared between threads.
 */
public final class LfisRun {
  /** What a chain hands on to Eq. 14, with its states packed into bits. */
  public static final class Chain {
    private final StatePacking packing;
    private final byte[] parent;
    private final byte[] swept;
    private final double ownLogDensity;
    private final double energy;

    private Chain(
        StatePacking packing, byte[] parent, byte[] swept, double ownLogDensity, double energy) {
      this.packing = packing;
      this.parent = parent;
      this.swept = swept;
      this.ownLogDensity = ownLogDensity;
      this.energy = energy;
    }

    /** Returns the selected state (Eq. 13), after any settling. */
    public int[] parent() {
      return packing.unpack(parent);
    }

    /** Returns what the last sweep made of it. */
    public int[] swept() {
      return packing.unpack(swept);
    }

    /** Returns ln K(swept | parent). */
    public double ownLogDensity() {
      return ownLogDensity;
    }
  }

  private record Sampling(
      Model model, LargeFlips walker, MixtureDensity density, StatePacking packing) {}

  private final LfisSetup setup;
  private final Optional<Reduction> reduction;
  private final Supplier<Sampling> sampling = Suppliers.memoize(this::prepare);

  private LfisRun(LfisSetup setup) {
    this.setup = setup;
    reduction = Reduction.of(setup.model, setup.evidence);
  }

  /**
   * Simplifies the model by its evidence, as the workstation does.
   *
   * @throws IllegalArgumentException if the evidence does not fit the model
   */
  public static LfisRun of(LfisSetup setup) {
    return new LfisRun(setup);
  }

  /**
   * Returns the answer when simplifying leaves one state or none. Then there is nothing to sample,
   * and the other methods throw {@link IllegalStateException}.
   */
  public Optional<LfisEstimate> exactAnswer() {
    if (reduction.isPresent() && reduction.get().model().variableCount() > 0) {
      return Optional.empty();
    }
    return Optional.of(LfisEstimate.ofOnlyState(reduction, setup.beta));
  }

  private Sampling prepare() {
    checkState(exactAnswer().isEmpty(), "there is nothing to sample; see exactAnswer");
    Model model = reduction.orElseThrow().model();
    return new Sampling(
        model,
        LargeFlips.of(
            model,
            setup.beta,
            setup.minMove > 0 ? setup.minMove : LargeFlips.defaultMinMove(model),
            setup.maxMove > 0 ? setup.maxMove : LargeFlips.defaultMaxMove(model),
            setup.rates,
            true),
        MixtureDensity.of(model, setup.beta, setup.kernelBetas),
        new StatePacking(model));
  }

  /** Returns Eq. 14 for this run's chains. */
  public MixtureDensity density() {
    return sampling.get().density();
  }

  /** Runs one chain, counted from 0, without running those before it. */
  public Chain chain(int index) {
    checkArgument(index >= 0, "chains are counted from 0");
    Sampling with = sampling.get();
    UniformRandomProvider random = Splits.at(setup.seed, SweptChain.STAGE, index);
    int[] selected =
        with.walker()
            .run(
                with.model().start(random),
                setup.flips,
                0,
                Double.NEGATIVE_INFINITY,
                random,
                () -> false)
            .selected();
    int[] parent =
        new Sweep(with.model(), setup.beta).repeat(selected, setup.settle, random, () -> false);
    int[] swept = with.density().sweep(index, parent, random);
    return new Chain(
        with.packing(),
        with.packing().pack(parent),
        with.packing().pack(swept),
        with.density().ownLogDensity(index, parent, swept),
        with.model().energy(swept));
  }

  /**
   * Returns Eq. 15 and 16 with their verdict. It unpacks every swept state, at 4 bytes a variable.
   *
   * @param chains chains 0 to N - 1
   * @param logSums for each, all its tiles merged
   */
  public LfisEstimate estimate(List<Chain> chains, double[] logSums) {
    checkArgument(
        !chains.isEmpty() && chains.size() == logSums.length,
        "each chain needs its sum, and there must be one");
    // Eq. 14 was the last to need the parents.
    int[] noParent = {};
    List<SweptChain> swept =
        chains.stream()
            .map(
                chain ->
                    new SweptChain(
                        noParent,
                        new Draw(
                            chain.swept(), chain.energy, Maths.logWeight(setup.beta, chain.energy)),
                        chain.ownLogDensity,
                        setup.flips))
            .toList();
    return new LfisEstimate(
        Weights.of(swept, logSums).estimate(sampling.get().model()), reduction, setup.beta);
  }

  /** Returns a compact, versioned form of some chains: two packed states and 16 bytes for each. */
  public byte[] toBytes(List<Chain> chains) {
    return Message.CHAINS.write(
        out -> {
          out.writeInt(sampling.get().packing().fingerprint());
          out.writeInt(chains.size());
          for (Chain chain : chains) {
            out.write(chain.parent);
            out.write(chain.swept);
            out.writeDouble(chain.ownLogDensity);
            out.writeDouble(chain.energy);
          }
        });
  }

  /**
   * Reads what {@link #toBytes} wrote.
   *
   * @throws IllegalArgumentException if the bytes are damaged, of a later version, or hold states
   *     of another shape
   */
  public List<Chain> chainsFrom(byte[] bytes) {
    StatePacking packing = sampling.get().packing();
    return Message.CHAINS.read(
        bytes,
        in -> {
          checkArgument(
              in.getInt() == packing.fingerprint(), "these chains belong to another model");
          return Stream.generate(
                  () ->
                      new Chain(
                          packing,
                          packing.next(in),
                          packing.next(in),
                          in.getDouble(),
                          in.getDouble()))
              .limit(in.getInt())
              .toList();
        });
  }
}
