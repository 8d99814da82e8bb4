package org.lfis.sampler.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.lfis.model.IsingModel;
import org.lfis.model.internal.kinds.Models;
import org.lfis.sampler.internal.block.Fit;

/** A dense Ising model, rounded, as the rows that flips add to stored fields. Immutable. */
final class SpinRows {
  /** The most sites of a band, whose rows should fit a core's cache together. */
  static final int BAND = 16 * FlipRule.CELLS_A_DRAW;

  /** Fewer sites that share no coupling are not worth a band of their own. */
  private static final int LEAST_APART = 8;

  private static final int MOST_PADDING = 32;
  private static final int SHARING_ROWS = 8;

  /**
   * Consecutive sites whose rows cover the same fields: in a Boltzmann machine, the other layer's.
   *
   * @param apart whether no two of the sites are coupled
   * @param first where the rows begin among the fields
   * @param rows one for each site, and then one of zeros
   */
  record Band(int from, int to, boolean apart, int first, int[][] rows) {}

  private record Kind(SpinRows rows, Fit fit, double sweepCost) implements ReplicaMoves {
    @Override
    public Replicas start(int size, UniformRandomProvider random, BooleanSupplier stop) {
      return new DenseSwarm(rows, fit, size, random);
    }

    @Override
    public double stepsAParticle() {
      return DENSE_STEPS;
    }

    @Override
    public double particleBytes() {
      return rows.sites + (double) Integer.BYTES * rows.allDownFields.length;
    }

    /** A band's rows come from memory once for all of a swarm's particles. */
    @Override
    public int leastSwarm() {
      return Math.max(SHARING_ROWS, ReplicaMoves.super.leastSwarm());
    }

    @Override
    public ReplicaMoves from(Fit other) {
      return new Kind(rows, other, sweepCost);
    }
  }

  final int sites;
  final double unit;
  final double typicalField;
  final double allDownEnergy;
  final int[] allDownFields;
  final List<Band> bands = new ArrayList<>();
  final Supplier<RowSums> kernel;

  private final Packing packing;

  /** Empty unless the terms are pairs, and fill enough of their matrix. */
  static Optional<SweepKernels.Offer<ReplicaMoves>> offer(
      SpinPolynomial spins, double tolerance, boolean vector) {
    return spins.model() instanceof IsingModel
            && (double) spins.size() * spins.size() <= MOST_PADDING * spins.links()
        ? Optional.of(
            new SweepKernels.Offer<>(
                sweepCost(spins),
                1,
                () -> moves(spins, tolerance, SweepTwins.ROWS.started(vector))))
        : Optional.empty();
  }

  private static double sweepCost(SpinPolynomial spins) {
    return 40
        + 5.0 * spins.size()
        + 0.0125 * (spins.links() + (double) spins.size() * spins.size()) / 2;
  }

  /** Empty where 32 bits would move a state's energy by more than the tolerance. */
  static Optional<ReplicaMoves> moves(
      SpinPolynomial quadratic, double tolerance, Supplier<RowSums> kernel) {
    for (Packing packing : Packing.values()) {
      Rounding rounding = quadratic.rounded(packing.most);
      if (rounding.error() <= tolerance) {
        return Optional.of(
            new Kind(
                new SpinRows(quadratic, rounding, packing, kernel),
                Fit.none(quadratic.model()),
                sweepCost(quadratic)));
      }
    }
    return Optional.empty();
  }

  private SpinRows(
      SpinPolynomial quadratic, Rounding rounding, Packing packing, Supplier<RowSums> kernel) {
    this.packing = packing;
    this.kernel = kernel;
    IsingModel model = quadratic.quadratic();
    sites = model.variableCount();
    unit = rounding.unit();
    typicalField = quadratic.typicalField();
    allDownEnergy = model.energy(new int[sites]);
    allDownFields = packing.zeros(packing.length(sites));
    int[][] neighbours = Models.neighbours(model);
    for (int from = 0; from < sites; from = bands.get(bands.size() - 1).to()) {
      Band band = emptyBand(neighbours, from);
      for (int site = from; site < band.to(); site++) {
        fill(band, site, neighbours[site], model, rounding);
      }
      bands.add(band);
    }
  }

  private Band emptyBand(int[][] neighbours, int from) {
    int most = Math.min(sites, from + BAND);
    int to = from;
    for (int linked = most; to < linked; to++) {
      int after = -Arrays.binarySearch(neighbours[to], to) - 1;
      linked = after < neighbours[to].length ? Math.min(linked, neighbours[to][after]) : linked;
    }
    boolean apart = to - from >= Math.min(LEAST_APART, most - from);
    to = apart ? to : most;
    List<int[]> own = Arrays.stream(neighbours, from, to).filter(row -> row.length > 0).toList();
    int first =
        packing.place(own.stream().mapToInt(row -> row[0]).min().orElse(0))
            / RowSums.STRIPE
            * RowSums.STRIPE;
    int last = own.stream().mapToInt(row -> row[row.length - 1]).max().orElse(0);
    return new Band(
        from, to, apart, first, new int[to - from + 1][packing.length(last + 1) - first]);
  }

  private void fill(Band band, int site, int[] neighbours, IsingModel model, Rounding rounding) {
    double[] couplings = model.couplings(site);
    int[] row = band.rows()[site - band.from()];
    int field = rounding.round(model.field(site));
    for (int k = 0; k < neighbours.length; k++) {
      int coupling = rounding.round(couplings[k]);
      row[packing.place(neighbours[k]) - band.first()] +=
          packing.scaled(neighbours[k], 2 * coupling);
      field -= coupling;
    }
    allDownFields[packing.place(site)] += packing.scaled(site, field);
  }

  int field(int[] fields, int site) {
    return packing.read(fields[packing.place(site)], site);
  }
}
