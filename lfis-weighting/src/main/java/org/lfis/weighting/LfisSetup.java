package org.lfis.weighting;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSortedMap;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lfis.model.Model;
import org.lfis.sampler.Rates;
import org.lfis.weighting.internal.wire.Message;
import org.lfis.weighting.internal.wire.ModelBytes;

/**
 * All that the chains of the paper's estimator depend on: a model, evidence and settings.
 * Immutable; each {@code with} method returns a changed copy, or throws {@link
 * IllegalArgumentException} for a value out of range. The defaults are those of {@code lfis logz
 * --method lfis}.
 */
public final class LfisSetup {
  final Model model;
  final long flips;
  Map<Integer, Integer> evidence = Map.of();
  double beta = 1;
  long seed;

  /** Both 0 for the paper's range, which depends on what the evidence leaves free. */
  int minMove;

  int maxMove;
  Rates rates = Rates.GIBBS;
  int settle;
  List<Double> kernelBetas = List.of();

  private LfisSetup(Model model, long flips) {
    this.model = requireNonNull(model);
    this.flips = flips;
  }

  /** Starts from a model and the paper's T, the flips of one chain. */
  public static LfisSetup of(Model model, long flips) {
    checkArgument(flips >= 1, "flips must be at least 1");
    return new LfisSetup(model, flips);
  }

  /** Conditions on a value for some variables. */
  public LfisSetup withEvidence(Map<Integer, Integer> evidence) {
    return changed(copy -> copy.evidence = ImmutableSortedMap.copyOf(evidence));
  }

  /** Sets the inverse temperature. */
  public LfisSetup withBeta(double beta) {
    checkArgument(beta >= 0 && Double.isFinite(beta), "beta must be finite and not negative");
    return changed(copy -> copy.beta = beta);
  }

  /** Sets the seed. */
  public LfisSetup withSeed(long seed) {
    return changed(copy -> copy.seed = seed);
  }

  /** Sets the range of Γ. */
  public LfisSetup withMoveSize(int min, int max) {
    checkArgument(min >= 1 && min <= max, "a move size needs 1 <= MIN <= MAX");
    return changed(
        copy -> {
          copy.minMove = min;
          copy.maxMove = max;
        });
  }

  /** Sets the flip rates. */
  public LfisSetup withRates(Rates rates) {
    return changed(copy -> copy.rates = requireNonNull(rates));
  }

  /** Sets the Gibbs sweeps that each selected state gets before Eq. 14. */
  public LfisSetup withSettle(int sweeps) {
    checkArgument(sweeps >= 0, "settle cannot be negative");
    return changed(copy -> copy.settle = sweeps);
  }

  /** Sets the fractions of β at which the chains make their last sweeps, in turn. */
  public LfisSetup withKernelBetas(List<Double> fractions) {
    MixtureDensity.checkFractions(fractions);
    return changed(copy -> copy.kernelBetas = List.copyOf(fractions));
  }

  private LfisSetup changed(Consumer<LfisSetup> change) {
    LfisSetup copy = new LfisSetup(model, flips);
    copy.evidence = evidence;
    copy.beta = beta;
    copy.seed = seed;
    copy.minMove = minMove;
    copy.maxMove = maxMove;
    copy.rates = rates;
    copy.settle = settle;
    copy.kernelBetas = kernelBetas;
    change.accept(copy);
    return copy;
  }

  /**
   * Returns a compact, versioned form that keeps every bit.
   *
   * @throws IllegalArgumentException for a caller's own model, which each machine must build itself
   */
  public byte[] toBytes() {
    return Message.SETUP.write(
        out -> {
          ModelBytes.write(out, model);
          out.writeLong(flips);
          out.writeDouble(beta);
          out.writeLong(seed);
          out.writeInt(minMove);
          out.writeInt(maxMove);
          out.writeBoolean(rates == Rates.METROPOLIS);
          out.writeInt(settle);
          out.writeInt(kernelBetas.size());
          kernelBetas.forEach(out::writeDouble);
          out.writeInt(evidence.size());
          evidence.forEach(
              (variable, value) -> {
                out.writeInt(variable);
                out.writeInt(value);
              });
        });
  }

  /**
   * Reads what {@link #toBytes} wrote.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or of a later version
   */
  public static LfisSetup fromBytes(byte[] bytes) {
    return Message.SETUP.read(bytes, LfisSetup::read);
  }

  private static LfisSetup read(ByteBuffer in) {
    LfisSetup setup = of(ModelBytes.read(in), in.getLong());
    setup.beta = in.getDouble();
    setup.seed = in.getLong();
    setup.minMove = in.getInt();
    setup.maxMove = in.getInt();
    setup.rates = in.get() != 0 ? Rates.METROPOLIS : Rates.GIBBS;
    setup.settle = in.getInt();
    setup.kernelBetas = Stream.generate(in::getDouble).limit(in.getInt()).toList();
    Map<Integer, Integer> evidence = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      evidence.put(in.getInt(), in.getInt());
    }
    return setup.withEvidence(evidence);
  }
}
