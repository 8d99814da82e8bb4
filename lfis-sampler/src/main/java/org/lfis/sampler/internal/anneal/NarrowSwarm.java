package org.lfis.sampler.internal.anneal;

import static org.lfis.sampler.internal.anneal.NarrowSweep.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.internal.math.Maths;

/** Spins side by side in 16-bit lanes, all at one β: the fastest kind of swarm. */
public final class NarrowSwarm implements Swarm {

  private static final int NONE = -1;

  // What a crossing costs.
  private static final int SWEEPS_TO_CONVERT = 8;
  private static final int PASSES_A_SWEEP = 2;

  record Kind(
      LaneTerms terms,
      Optional<Crossing> crossing,
      double typicalField,
      double sweepNanos,
      Supplier<NarrowSweep> kernel)
      implements Moves<Swarm> {
    @Override
    public Swarm start(int size, UniformRandomProvider random, BooleanSupplier stop) {
      return new NarrowSwarm(this, size, random);
    }

    @Override
    public double stepsAParticle() {
      return crossing.isPresent() ? CROSSED_STEPS : USUAL_STEPS;
    }

    @Override
    public int group() {
      return LANES;
    }
  }

  private final Kind kind;
  private final LaneTerms terms;
  private final UniformRandomProvider random;
  private final int size;
  private final short[][] groups;
  private final long[] halfUnits;
  private final Allowances allowances = new Allowances();
  private final int[] windows;
  private final short[] gains = new short[2 * LANES];

  /** The half of a group that was read last, kept since one lane costs as much to read as all. */
  private int readHalf = NONE;

  private int[] readWords = new int[0];

  /** Empty where 16 bits would move a state's energy by more than the tolerance. */
  public static Optional<Moves<Swarm>> moves(
      SpinPolynomial polynomial, double tolerance, boolean vector) {
    return moves(polynomial, tolerance, () -> SwarmKernels.NARROW.faster(vector));
  }

  static Optional<Moves<Swarm>> moves(
      SpinPolynomial polynomial, double tolerance, Supplier<NarrowSweep> kernel) {
    Rounding rounding = polynomial.rounded(NarrowSweep.MOST - 1);
    return rounding.error() > tolerance
        ? Optional.empty()
        : Optional.of(
            new Kind(
                new LaneTerms(polynomial, rounding, LANES),
                Crossing.of(polynomial),
                polynomial.typicalField(),
                20 + 0.15 * polynomial.size() + 0.03 * polynomial.links(),
                kernel));
  }

  private NarrowSwarm(Kind kind, int size, UniformRandomProvider random) {
    this.kind = kind;
    this.random = random;
    this.size = size;
    terms = kind.terms();
    groups = new short[(size + LANES - 1) / LANES][terms.length];
    halfUnits = new long[groups.length * LANES];
    windows = new int[terms.sites + FlipRule.CELLS_A_DRAW];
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
    Arrays.setAll(values, site -> (readWords[site] >> (particle % Integer.SIZE)) & 1);
    return values;
  }

  @Override
  public void copy(int from, int to) {
    readHalf = NONE;
    short[] source = groups[from / LANES];
    short[] target = groups[to / LANES];
    for (int at = 0, in = from % LANES, out = to % LANES; at < source.length; at += LANES) {
      target[at + out] = source[at + in];
    }
    halfUnits[to] = halfUnits[from];
  }

  @Override
  public void move(double beta, double[] logWeights) {
    sweep(beta);
  }

  private void sweep(double beta) {
    allowances.fill(FlipRule.at(beta, kind.typicalField()), terms.natsAUnit(beta));
    NarrowSweep kernel = kind.kernel().get();
    for (int group = 0; group < groups.length; group++) {
      FlipRule.drawCells(random, windows, terms.sites);
      for (int from = 0; from < terms.sites; from += NarrowSweep.STRETCH) {
        sweep(kernel, groups[group], from, stretchEnd(from));
        collectGains(group);
      }
    }
  }

  /** The kernel pauses before each site whose window holds the wildcard. */
  private void sweep(NarrowSweep kernel, short[] ups, int from, int to) {
    int done = from;
    for (int site = from; site < to; site++) {
      int lane = Allowances.wildLane(windows[site]);
      if (lane < LANES) {
        kernel.sweep(terms, done, site, ups, allowances.table, windows, gains);
        allowances.decideWildcard(terms.cost(ups, site, lane, LANES), random);
        done = site;
      }
    }
    kernel.sweep(terms, done, to, ups, allowances.table, windows, gains);
  }

  @Override
  public int cross() {
    if (kind.crossing().isEmpty() || size < LANES) {
      return 0;
    }
    List<int[]> words = IntStream.range(0, size / LANES * 2).mapToObj(this::words).toList();
    int passes = kind.crossing().get().mix(words, random);
    for (int group = 0; group < size / LANES; group++) {
      load(group, words.get(2 * group), words.get(2 * group + 1));
    }
    return SWEEPS_TO_CONVERT + passes / (size / LANES) / PASSES_A_SWEEP;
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
    Arrays.setAll(windows, site -> site % NarrowSweep.STRETCH * LANES);
    short[] forced = new short[NarrowSweep.STRETCH * LANES];
    for (int from = 0; from < terms.sites; from += NarrowSweep.STRETCH) {
      for (int site = from, row = 0; site < stretchEnd(from); site++, row += LANES) {
        for (int lane = 0; lane < Integer.SIZE; lane++) {
          forced[row + lane] = (short) (Short.MIN_VALUE - ((low[site] >> lane) & 1));
          forced[row + Integer.SIZE + lane] =
              (short) (Short.MIN_VALUE - ((high[site] >> lane) & 1));
        }
      }
      kind.kernel()
          .get()
          .sweep(terms, from, stretchEnd(from), groups[group], forced, windows, gains);
      collectGains(group);
    }
  }

  private int stretchEnd(int from) {
    return Math.min(terms.sites, from + NarrowSweep.STRETCH);
  }

  private void collectGains(int group) {
    readHalf = NONE;
    for (int lane = 0; lane < LANES; lane++) {
      halfUnits[group * LANES + lane] += NarrowSweep.gain(gains, lane);
    }
    Arrays.fill(gains, (short) 0);
  }
}
