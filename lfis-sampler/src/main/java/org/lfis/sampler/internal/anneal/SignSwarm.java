package org.lfis.sampler.internal.anneal;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.math.Maths;

/**
 * Spins of a complete graph whose couplings differ only in sign, as bits. A field is then a count
 * of the bits in which the state and a row differ, and a flip costs nothing more.
 */
public final class SignSwarm implements Replicas {
  /** So many particles share each pass over a row. */
  private static final int GROUP = 4;

  private static final int WORD_BITS = Integer.numberOfTrailingZeros(Long.SIZE);

  /**
   * A model as bits.
   *
   * @param signs for each spin, a bit for each coupling that is positive
   */
  private record Kind(IsingModel model, long[][] signs, double strength, double typicalField)
      implements Moves<Replicas> {
    @Override
    public Replicas start(int size, UniformRandomProvider random, BooleanSupplier stop) {
      return new SignSwarm(this, size, random);
    }

    @Override
    public double sweepNanos() {
      return signs.length * (4 + 0.4 * signs[0].length);
    }

    @Override
    public int group() {
      return GROUP;
    }

    @Override
    public double stepsAParticle() {
      return DENSE_STEPS;
    }
  }

  private final Kind kind;
  private final UniformRandomProvider random;
  private final int size;
  private final int sites;

  /** By group, word and then particle: a bit for each spin that is up. */
  private final long[][] groups;

  /** Each particle's energy above that with every spin down. */
  private final double[] excess;

  private final double allDownEnergy;
  private final int[] cells;
  private final int[] counts = new int[GROUP];
  private final FlipRule[] rules = new FlipRule[GROUP];

  /** Empty for any other model, and for one with fields. */
  public static Optional<Moves<Replicas>> moves(SpinPolynomial spins) {
    IsingModel model = spins.quadratic();
    int count = model.variableCount();
    if (!(spins.model() instanceof IsingModel)
        || count < 2
        || 2 * model.couplingCount() < count * (count - 1L)) {
      return Optional.empty();
    }
    double strength = Math.abs(model.couplings(0)[0]);
    long[][] signs = new long[count][IntMath.divide(count, Long.SIZE, RoundingMode.CEILING)];
    for (int site = 0; site < count; site++) {
      double[] couplings = model.couplings(site);
      for (int k = 0; k < couplings.length; k++) {
        if (Math.abs(couplings[k]) != strength || model.field(site) != 0) {
          return Optional.empty();
        }
        int other = k < site ? k : k + 1;
        signs[site][other / Long.SIZE] |= couplings[k] > 0 ? 1L << other : 0;
      }
    }
    return Optional.of(new Kind(model, signs, strength, strength * Math.sqrt(count - 1)));
  }

  private SignSwarm(Kind kind, int size, UniformRandomProvider random) {
    this.kind = kind;
    this.random = random;
    this.size = size;
    sites = kind.signs().length;
    groups =
        new long[IntMath.divide(size, GROUP, RoundingMode.CEILING)][GROUP * kind.signs()[0].length];
    excess = new double[GROUP * groups.length];
    allDownEnergy = kind.model().energy(new int[sites]);
    cells =
        new int
            [IntMath.divide(GROUP * sites, FlipRule.CELLS_A_DRAW, RoundingMode.CEILING)
                * FlipRule.CELLS_A_DRAW];
    move(new double[size]);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double logMass() {
    return sites * Maths.LN_2;
  }

  @Override
  public double energy(int particle) {
    return allDownEnergy + excess[particle];
  }

  private static int place(int site, int particle) {
    return (site >> WORD_BITS) * GROUP + (particle & (GROUP - 1));
  }

  @Override
  public int[] values(int particle) {
    int[] values = new int[sites];
    Arrays.setAll(
        values, site -> (int) (groups[particle / GROUP][place(site, particle)] >>> site) & 1);
    return values;
  }

  @Override
  public void set(int particle, int[] values) {
    int[] before = values(particle);
    for (int site = 0; site < sites; site++) {
      groups[particle / GROUP][place(site, particle)] ^=
          (long) (before[site] ^ values[site]) << site;
    }
    excess[particle] = kind.model().energy(values) - allDownEnergy;
  }

  @Override
  public void copy(int from, int to) {
    for (int site = 0; site < sites; site += Long.SIZE) {
      groups[to / GROUP][place(site, to)] = groups[from / GROUP][place(site, from)];
    }
    excess[to] = excess[from];
  }

  @Override
  public void move(double[] betas) {
    double[] natsAUnit = new double[GROUP];
    for (int group = 0; group < groups.length; group++) {
      for (int i = 0; i < GROUP; i++) {
        double beta = betas[Math.min(size - 1, group * GROUP + i)];
        rules[i] = FlipRule.at(beta, kind.typicalField());
        natsAUnit[i] = 2 * beta * kind.strength();
      }
      FlipRule.drawCells(random, cells, GROUP * sites);
      long[] gains = new long[GROUP];
      for (int site = 0; site < sites; site++) {
        count(kind.signs()[site], groups[group]);
        for (int i = 0; i < GROUP; i++) {
          gains[i] += update(groups[group], site, i, natsAUnit[i]);
        }
      }
      for (int i = 0; i < GROUP; i++) {
        excess[group * GROUP + i] += 2 * kind.strength() * (double) gains[i];
      }
    }
  }

  private void count(long[] row, long[] ups) {
    int a = 0;
    int b = 0;
    int c = 0;
    int d = 0;
    for (int word = 0; word < row.length; word++) {
      a += Long.bitCount(row[word] ^ ups[GROUP * word]);
      b += Long.bitCount(row[word] ^ ups[GROUP * word + 1]);
      c += Long.bitCount(row[word] ^ ups[GROUP * word + 2]);
      d += Long.bitCount(row[word] ^ ups[GROUP * word + 3]);
    }
    counts[0] = a;
    counts[1] = b;
    counts[2] = c;
    counts[3] = d;
  }

  /** Returns half the change of energy, in couplings. */
  private int update(long[] ups, int site, int i, double natsAUnit) {
    int place = place(site, i);
    int up = (int) (ups[place] >>> site) & 1;
    // The spin's own bit is among those counted, where it is up.
    int field = sites - 1 - 2 * (counts[i] - up);
    int cost = (field ^ -up) + up;
    int flip = rules[i].flipBit(natsAUnit * cost, cells[GROUP * site + i], random);
    ups[place] ^= (long) flip << site;
    return cost & -flip;
  }
}
