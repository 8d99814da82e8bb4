package org.lfis.parallel.internal.witness;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.order.Sweeps;
import org.lfis.model.internal.variational.MeanField;
import org.lfis.model.internal.variational.MiniBuckets;
import org.lfis.model.internal.variational.WorstCase;
import org.lfis.parallel.internal.run.Job;

/** Proven bounds on ln Z that need no chains, each where it fits the work allowed. */
final class Bounds {
  /** So many cost a small part of what it took to read the model and set the run up. */
  private static final int LEAST_SWEEPS = 3;

  private static final int MOST_SWEEPS = 30;
  private static final double TERM_COST = 10;
  private static final double TERM_PLANNING_COST = 4000;
  private static final double ENTRY_COST = 400;
  private static final long MOST_TABLE = 1 << 12;
  private static final int PASSES = 3;

  /** On larger dense models, mini-buckets gain little over the worst case. */
  private static final int MOST_DENSE_TERMS = 1000;

  /** What rounding may have added to a bound, relative to the terms in it. */
  private static final double ROUNDING = 0x1p-46;

  private final Job job;
  private final double cost;
  private final double terms;

  Bounds(Job job, double cost) {
    this.job = job;
    Model model = job.model();
    terms =
        model.variableCount()
            + (model instanceof IsingModel ising
                ? (double) ising.couplingCount()
                : 0.5
                    * Arrays.stream(Models.degrees(model)).asDoubleStream().sum()
                    * Models.largestDomain(model));
    this.cost = Math.max(cost, LEAST_SWEEPS * TERM_COST * terms);
  }

  /**
   * A bound moved outwards by its rounding: {@code side} is -1 for a lower one, and 1 for an upper.
   */
  static double safe(double bound, int side) {
    return Double.isFinite(bound) ? bound + side * ROUNDING * (1 + Math.abs(bound)) : bound;
  }

  /** The best of the mean fields that start from some allowed states. */
  double lower(List<int[]> modes) {
    int sweeps = (int) Math.min(MOST_SWEEPS, cost / (TERM_COST * terms));
    if (modes.isEmpty() || job.mustStop()) {
      return Double.NEGATIVE_INFINITY;
    }
    return MeanField.of(job.model())
        .map(
            field ->
                Collections.max(
                    job.workers()
                        .map(
                            sweeps < MOST_SWEEPS ? 1 : modes.size(),
                            mode ->
                                field.logBound(
                                    modes.get(mode), job.beta(), sweeps, job::mustStop))))
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** Mini-buckets where they are affordable, and else the worst case of each variable. */
  double upper() {
    if (!Models.hasTables(job.model()) || job.mustStop()) {
      return Double.POSITIVE_INFINITY;
    }
    double simple = WorstCase.logBound(job.model(), job.beta());
    double table =
        Math.min((double) Math.min(MOST_TABLE, job.maxTable()), cost / (ENTRY_COST * terms));
    if (TERM_PLANNING_COST * terms > cost
        || (terms > MOST_DENSE_TERMS && !job.structure().suitsGuide())
        || job.mustStop()) {
      return simple;
    }
    FactorGraph graph = job.structure().tables().orElseThrow();
    MiniBuckets buckets =
        new MiniBuckets(
            graph,
            job.beta(),
            Sweeps.best(graph).get(0),
            Long.highestOneBit((long) table),
            job::mustStop);
    // Huge log weights cancel in the tightening, and would leave the bound to rounding.
    boolean tightened = !Resolution.of(graph).swampsLogs(job.beta()) && buckets.tighten(PASSES);
    return tightened ? Math.min(simple, buckets.logBound() + 1e-9) : simple;
  }
}
