package org.lfis.sampler.internal.sweep;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Loop;
import org.lfis.model.internal.math.Maths;

/** Spins side by side in 16-bit lanes, all at one β: the fastest kind of swarm. */
final class NarrowSwarm implements Swarm {
  private static final int LANES = NarrowSweep.LANES;
  private static final int NONE = -1;

  // What a crossing costs.
  private static final int SWEEPS_TO_CONVERT = 8;
  private static final int PASSES_A_SWEEP = 2;

  record Kind(
      LaneTerms terms,
      Supplier<Optional<Crossing>> crossing,
      double typicalField,
      double sweepCost,
      Supplier<NarrowSweep> kernel)
      implements Moves<Swarm> {
    @Override
    public Swarm start(int size, UniformRandomProvider random, BooleanSupplier stop) {
      return new NarrowSwarm(this, size, random);
    }

    @Override
    public double particleBytes() {
      return (double) Short.BYTES * terms.length / LANES;
    }

    @Override
    public double stepsAParticle() {
      return crossing.get().isPresent() ? CROSSED_STEPS : USUAL_STEPS;
    }

    @Override
    public int group() {
      return LANES;
    }

    /** Only full groups take part. */
    @Override
    public int cross(List<? extends Swarm> swarms, UniformRandomProvider random, Loop loop) {
      int[] firstHalf = new int[swarms.size() + 1];
      for (int k = 0; k < swarms.size(); k++) {
        firstHalf[k + 1] = firstHalf[k] + swarms.get(k).size() / LANES * 2;
      }
      int[][] words = new int[firstHalf[swarms.size()]][];
      if (crossing.get().isEmpty() || words.length == 0) {
        return 0;
      }
      loop.forEach(
          swarms.size(),
          k -> {
            for (int half = firstHalf[k]; half < firstHalf[k + 1]; half++) {
              words[half] = ((NarrowSwarm) swarms.get(k)).words(half - firstHalf[k]);
            }
          });
      int passes = crossing.get().get().mix(List.of(words), random, loop);
      loop.forEach(
          swarms.size(),
          k -> {
            for (int half = firstHalf[k]; half < firstHalf[k + 1]; half += 2) {
              ((NarrowSwarm) swarms.get(k))
                  .load((half - firstHalf[k]) / 2, words[half], words[half + 1]);
            }
          });
      return SWEEPS_TO_CONVERT + passes / (words.length / 2) / PASSES_A_SWEEP;
    }
  }

  private final Kind kind;
  private final LaneTerms terms;
  private final UniformRandomProvider random;
  private final int size;
  private final short[][] groups;
  private final long[] halfUnits;
  private final Allowances allowances = new Allowances();
  private final NarrowSweep.Scratchpad pad;

  /** The half of a group that was read last, kept since one lane costs as much to read as all. */
  private int readHalf = NONE;

  private int[] readWords = new int[0];

  static SweepKernels.Offer<Moves<Swarm>> offer(
      SpinPolynomial polynomial, double tolerance, boolean vector) {
    return new SweepKernels.Offer<>(
        sweepCost(polynomial),
        LANES,
        () -> moves(polynomial, tolerance, SweepTwins.NARROW.started(vector)));
  }

  private static double sweepCost(SpinPolynomial polynomial) {
    return 20 + 0.15 * polynomial.size() + 0.03 * polynomial.links();
  }

  /** Empty where 16 bits would move a state's energy by more than the tolerance. */
  static Optional<Moves<Swarm>> moves(
      SpinPolynomial polynomial, double tolerance, Supplier<NarrowSweep> kernel) {
    Rounding rounding = polynomial.rounded(NarrowSweep.MOST);
    return rounding.error() > tolerance
        ? Optional.empty()
        : Optional.of(
            new Kind(
                new LaneTerms(polynomial, rounding, LANES),
                Suppliers.memoize(() -> Crossing.of(polynomial)),
                polynomial.typicalField(),
                sweepCost(polynomial),
                kernel));
  }

  private NarrowSwarm(Kind kind, int size, UniformRandomProvider random) {
    this.kind = kind;
    this.random = random;
    this.size = size;
    terms = kind.terms();
    groups = new short[(size + LANES - 1) / LANES][terms.length];
    halfUnits = new long[groups.length * LANES];
    pad = new NarrowSweep.Scratchpad(allowances.table, terms.sites);
    sweep(0);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double logMass() {
    return terms.sites * Maths.LN_2;
  }

  @Override
  public double energy(int particle) {
    return terms.energy(halfUnits[particle]);
  }

  @Override
  public int[] values(int particle) {
    if (readHalf != particle / Integer.SIZE) {
      readHalf = particle / Integer.SIZE;
      readWords = words(readHalf);
    }
    int[] values = new int[terms.sites];
    for (int site = 0; site < values.length; site++) {
      values[site] = (readWords[site] >> (particle % Integer.SIZE)) & 1;
    }
    return values;
  }

  @Override
  public void copy(Swarm swarm, int from, int to) {
    readHalf = NONE;
    NarrowSwarm other = (NarrowSwarm) swarm;
    short[] source = other.groups[from / LANES];
    short[] target = groups[to / LANES];
    for (int at = 0, in = from % LANES, out = to % LANES; at < source.length; at += LANES) {
      target[at + out] = source[at + in];
    }
    halfUnits[to] = other.halfUnits[from];
  }

  @Override
  public void ease(IntToDoubleFunction energies) {
    for (int turn = 0; turn < terms.sites; turn++) {
      pad.slacks()[turn] =
          (short)
              Math.min(
                  NarrowSweep.MOST_SLACK,
                  (int) (energies.applyAsDouble(terms.spins[turn]) / (2 * terms.unit)));
    }
  }

  @Override
  public void move(double beta, double[] logWeights) {
    sweep(beta);
  }

  private void sweep(double beta) {
    allowances.fill(FlipRule.at(beta, kind.typicalField()), terms.natsAUnit(beta));
    NarrowSweep kernel = kind.kernel().get();
    for (int group = 0; group < groups.length; group++) {
      FlipRule.drawCells(random, pad.windows(), terms.sites);
      for (int from = 0; from < terms.sites; from += NarrowSweep.STRETCH) {
        sweep(kernel, groups[group], from, stretchEnd(from));
        collectGains(group);
      }
    }
  }

  /** The kernel pauses before each turn whose window holds the wildcard. */
  private void sweep(NarrowSweep kernel, short[] ups, int from, int to) {
    int[] windows = pad.windows();
    int done = from;
    for (int turn = from; turn < to; turn++) {
      int lane = Allowances.wildLane(windows[turn]);
      if (lane < LANES) {
        kernel.sweep(terms, done, turn, ups, pad);
        allowances.decideWildcard(terms.cost(ups, turn, lane) - pad.slacks()[turn], random);
        done = turn;
      }
    }
    kernel.sweep(terms, done, to, ups, pad);
  }

  /** Half a group's spins as bits. */
  private int[] words(int half) {
    short[] ups = groups[half / 2];
    int[] words = new int[terms.sites];
    for (int site = 0, row = half % 2 * Integer.SIZE; site < words.length; site++, row += LANES) {
      int word = 0;
      for (int lane = 0; lane < Integer.SIZE; lane++) {
        word |= ups[row + lane] & (1 << lane);
      }
      words[site] = word;
    }
    return words;
  }

  /**
   * A sweep from all down, with allowances that force the wanted spins up, also sums the energies.
   */
  private void load(int group, int[] low, int[] high) {
    Arrays.fill(groups[group], (short) 0);
    Arrays.fill(halfUnits, group * LANES, (group + 1) * LANES, 0);
    Arrays.setAll(pad.windows(), turn -> turn % NarrowSweep.STRETCH * LANES);
    short[] forced = new short[NarrowSweep.STRETCH * LANES];
    NarrowSweep.Scratchpad forcing =
        new NarrowSweep.Scratchpad(forced, pad.windows(), pad.slacks(), pad.gains());
    for (int from = 0; from < terms.sites; from += NarrowSweep.STRETCH) {
      for (int turn = from, row = 0; turn < stretchEnd(from); turn++, row += LANES) {
        int site = terms.spins[turn];
        for (int lane = 0; lane < Integer.SIZE; lane++) {
          forced[row + lane] = (short) (Short.MIN_VALUE - ((low[site] >> lane) & 1));
          forced[row + Integer.SIZE + lane] =
              (short) (Short.MIN_VALUE - ((high[site] >> lane) & 1));
        }
      }
      kind.kernel().get().sweep(terms, from, stretchEnd(from), groups[group], forcing);
      collectGains(group);
    }
  }

  private int stretchEnd(int from) {
    return Math.min(terms.sites, from + NarrowSweep.STRETCH);
  }

  private void collectGains(int group) {
    readHalf = NONE;
    for (int lane = 0; lane < LANES; lane++) {
      halfUnits[group * LANES + lane] += NarrowSweep.gain(pad.gains(), lane);
    }
    Arrays.fill(pad.gains(), (short) 0);
  }
}
