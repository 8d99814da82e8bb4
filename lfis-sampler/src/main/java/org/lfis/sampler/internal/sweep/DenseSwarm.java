package org.lfis.sampler.internal.sweep;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.sampler.internal.block.Fit;

/** Spins that keep their fields, so that only a flip costs a row. */
final class DenseSwarm implements Replicas {
  private final SpinRows rows;
  private final Fit fit;
  private final int[] pulls;
  private final UniformRandomProvider random;
  private final Spins[] particles;

  // Scratch for one band: its random cells, and the rows that wait to be added and subtracted.
  private final int[] cells = new int[SpinRows.BAND];
  private final int[] candidates = new int[SpinRows.BAND];
  private final int[][] waiting = new int[2][SpinRows.BAND + 2];

  DenseSwarm(SpinRows rows, Fit fit, int size, UniformRandomProvider random) {
    this.rows = rows;
    this.fit = fit;
    pulls = fit.pulls();
    this.random = random;
    particles = Stream.generate(Spins::new).limit(size).toArray(Spins[]::new);
    move(new double[size]);
  }

  @Override
  public int size() {
    return particles.length;
  }

  @Override
  public double logMass() {
    return fit.logMass();
  }

  @Override
  public double energy(int particle) {
    return rows.allDownEnergy + 2 * rows.unit * (double) particles[particle].halfUnits;
  }

  @Override
  public double slope(int particle) {
    return energy(particle) + particles[particle].lean / fit.lastBeta();
  }

  @Override
  public int[] values(int particle) {
    int[] values = new int[rows.sites];
    Arrays.setAll(values, site -> -particles[particle].ups[site]);
    return values;
  }

  @Override
  public void set(int particle, int[] values) {
    for (SpinRows.Band band : rows.bands) {
      for (int site = band.from(); site < band.to(); site++) {
        if (values[site] != -particles[particle].ups[site]) {
          particles[particle].flip(band, site);
        }
      }
    }
  }

  @Override
  public void copy(Swarm swarm, int from, int to) {
    Spins source = ((DenseSwarm) swarm).particles[from];
    Spins target = particles[to];
    System.arraycopy(source.ups, 0, target.ups, 0, source.ups.length);
    System.arraycopy(source.fields, 0, target.fields, 0, source.fields.length);
    target.halfUnits = source.halfUnits;
    target.lean = source.lean;
  }

  /** Every particle passes a band before any goes on, while its rows are in the cache. */
  @Override
  public void move(double[] betas) {
    for (SpinRows.Band band : rows.bands) {
      for (int particle = 0; particle < particles.length; particle++) {
        double beta = betas[particle];
        FlipRule.drawCells(random, cells, band.to() - band.from());
        FlipRule rule = FlipRule.at(beta, rows.typicalField);
        if (band.apart()) {
          particles[particle].sweepAtOnce(
              band, rule, 2 * beta * rows.unit, Fit.UNIT * fit.share(beta));
        } else {
          particles[particle].sweepInTurn(
              band, rule, 2 * beta * rows.unit, Fit.UNIT * fit.share(beta));
        }
      }
    }
  }

  /** One particle. */
  private final class Spins {
    /** -1 for up and 0 for down. */
    final byte[] ups = new byte[rows.sites];

    final int[] fields = rows.allDownFields.clone();

    /** Half the energy above that with every spin down, in units. */
    long halfUnits;

    double lean = fit.lean(new int[rows.sites]);

    void sweepInTurn(SpinRows.Band band, FlipRule rule, double natsAUnit, double natsAPull) {
      for (int site = band.from();
          (site = nextCandidate(band, site, rule, natsAUnit, natsAPull)) < band.to();
          site++) {
        if (rule.flips(nats(site, natsAUnit, natsAPull), cells[site - band.from()], random)) {
          flip(band, site);
        }
      }
    }

    /** A loop without calls, which keeps all it needs in registers. */
    private int nextCandidate(
        SpinRows.Band band, int from, FlipRule rule, double natsAUnit, double natsAPull) {
      int site = from;
      while (site < band.to()
          && !(nats(site, natsAUnit, natsAPull) < rule.bound(cells[site - band.from()]))) {
        site++;
      }
      return site;
    }

    /**
     * Sites that share no coupling decide without a branch, and their rows go in four at a time.
     */
    void sweepAtOnce(SpinRows.Band band, FlipRule rule, double natsAUnit, double natsAPull) {
      int from = band.from();
      int count = 0;
      for (int site = from; site < band.to(); site++) {
        double margin = nats(site, natsAUnit, natsAPull) - rule.bound(cells[site - from]);
        candidates[count] = site;
        count += (int) (Double.doubleToRawLongBits(margin) >>> (Long.SIZE - 1));
      }
      int rising = 0;
      int falling = 0;
      for (int k = 0; k < count; k++) {
        int site = candidates[k];
        if (rule.flips(nats(site, natsAUnit, natsAPull), cells[site - from], random)) {
          waiting[0][rising] = site - from;
          waiting[1][falling] = site - from;
          rising += 1 + ups[site];
          falling -= ups[site];
          turn(site);
        }
      }
      addWaiting(band, rising, falling);
    }

    private void addWaiting(SpinRows.Band band, int rising, int falling) {
      int[][] own = band.rows();
      int[] in = waiting[0];
      int[] out = waiting[1];
      int most = Math.max(rising, falling);
      Arrays.fill(in, rising, most + 1, own.length - 1);
      Arrays.fill(out, falling, most + 1, own.length - 1);
      RowSums kernel = rows.kernel.get();
      for (int k = 0; k < most; k += 2) {
        kernel.exchange(
            own[in[k]], own[in[k + 1]], own[out[k]], own[out[k + 1]], fields, band.first());
      }
    }

    private int cost(int site) {
      return (rows.field(fields, site) ^ ups[site]) - ups[site];
    }

    private int lostPull(int site) {
      return pulls[site] * (-2 * ups[site] - 1);
    }

    private double nats(int site, double natsAUnit, double natsAPull) {
      return natsAUnit * cost(site) + natsAPull * lostPull(site);
    }

    /** Leaves the fields to the caller. */
    private void turn(int site) {
      halfUnits += cost(site);
      lean -= Fit.UNIT * lostPull(site);
      ups[site] = (byte) ~ups[site];
    }

    void flip(SpinRows.Band band, int site) {
      turn(site);
      if (ups[site] == 0) {
        rows.kernel.get().subtract(band.rows()[site - band.from()], fields, band.first());
      } else {
        rows.kernel.get().add(band.rows()[site - band.from()], fields, band.first());
      }
    }
  }
}
