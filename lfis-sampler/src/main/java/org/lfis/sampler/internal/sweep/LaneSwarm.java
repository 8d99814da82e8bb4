package org.lfis.sampler.internal.sweep;

import static org.lfis.sampler.internal.sweep.HeatBath.LANES;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.Model;
import org.lfis.sampler.internal.block.Fit;

/** Spins side by side in 32-bit lanes, each at its own β. */
final class LaneSwarm implements Replicas {

  record Kind(Model model, LaneTerms terms, Fit fit, double sweepCost, Supplier<HeatBath> kernel)
      implements ReplicaMoves {
    @Override
    public Replicas start(int size, UniformRandomProvider random, BooleanSupplier stop) {
      return new LaneSwarm(this, size, random);
    }

    @Override
    public ReplicaMoves from(Fit other) {
      return new Kind(model, terms, other, sweepCost, kernel);
    }

    @Override
    public double particleBytes() {
      return (double) Integer.BYTES * terms.length / LANES;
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
  private final int[][] groups;
  private final long[] halfUnits;

  /** Each particle's {@link Fit#lean}. */
  private final double[] leans;

  private final HeatBath.Scratchpad pad;

  static SweepKernels.Offer<ReplicaMoves> offer(
      SpinPolynomial polynomial, double tolerance, boolean vector) {
    return new SweepKernels.Offer<>(
        sweepCost(polynomial),
        LANES,
        () -> moves(polynomial, tolerance, SweepTwins.WIDE.started(vector)));
  }

  private static double sweepCost(SpinPolynomial polynomial) {
    return 40 + 1.2 * polynomial.size() + 0.06 * polynomial.links();
  }

  /** Empty where 32 bits would move a state's energy by more than the tolerance. */
  static Optional<ReplicaMoves> moves(
      SpinPolynomial polynomial, double tolerance, Supplier<HeatBath> kernel) {
    Rounding rounding = polynomial.rounded(HeatBath.MOST);
    return rounding.error() > tolerance
        ? Optional.empty()
        : Optional.of(
            new Kind(
                polynomial.model(),
                new LaneTerms(polynomial, rounding, LANES),
                Fit.none(polynomial.model()),
                sweepCost(polynomial),
                kernel));
  }

  private LaneSwarm(Kind kind, int size, UniformRandomProvider random) {
    this.kind = kind;
    this.random = random;
    this.size = size;
    terms = kind.terms();
    groups = new int[(size + LANES - 1) / LANES][terms.length];
    halfUnits = new long[groups.length * LANES];
    leans = new double[halfUnits.length];
    Arrays.fill(leans, kind.fit().lean(new int[terms.sites]));
    pad = new HeatBath.Scratchpad(new long[terms.sites], kind.fit().pulls());
    move(new double[size]);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double logMass() {
    return kind.fit().logMass();
  }

  @Override
  public double energy(int particle) {
    return terms.energy(halfUnits[particle]);
  }

  @Override
  public double slope(int particle) {
    return energy(particle) + leans[particle] / kind.fit().lastBeta();
  }

  @Override
  public int[] values(int particle) {
    int[] values = new int[terms.sites];
    Arrays.setAll(values, site -> -groups[particle / LANES][site * LANES + particle % LANES]);
    return values;
  }

  @Override
  public void set(int particle, int[] values) {
    for (int site = 0; site < values.length; site++) {
      groups[particle / LANES][site * LANES + particle % LANES] = -values[site];
    }
    halfUnits[particle] = terms.halfUnits(kind.model().energy(values));
    leans[particle] = kind.fit().lean(values);
  }

  @Override
  public void copy(Swarm swarm, int from, int to) {
    LaneSwarm other = (LaneSwarm) swarm;
    int[] source = other.groups[from / LANES];
    int[] target = groups[to / LANES];
    for (int at = 0, in = from % LANES, out = to % LANES; at < source.length; at += LANES) {
      target[at + out] = source[at + in];
    }
    halfUnits[to] = other.halfUnits[from];
    leans[to] = other.leans[from];
  }

  @Override
  public void move(double[] betas) {
    long[] keys = pad.keys();
    int[] gains = pad.gains();
    for (int group = 0, first = 0; group < groups.length; group++, first += LANES) {
      for (int lane = 0; lane < Math.min(LANES, size - first); lane++) {
        double beta = betas[first + lane];
        pad.scales()[lane] = HeatBath.scale(terms.natsAUnit(beta));
        pad.scales()[LANES + lane] = HeatBath.scale(Fit.UNIT * kind.fit().share(beta));
      }
      for (int site = 0; site < keys.length; site++) {
        keys[site] = random.nextLong();
      }
      for (int from = 0; from < keys.length; from += HeatBath.STRETCH) {
        int to = Math.min(keys.length, from + HeatBath.STRETCH);
        kind.kernel().get().sweep(terms, from, to, groups[group], pad);
        for (int lane = 0; lane < LANES; lane++) {
          halfUnits[first + lane] += ((long) gains[lane] << HeatBath.SPLIT) + gains[LANES + lane];
          leans[first + lane] += Fit.UNIT * gains[2 * LANES + lane];
        }
      }
    }
  }
}
