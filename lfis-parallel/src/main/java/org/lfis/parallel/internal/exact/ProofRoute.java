package org.lfis.parallel.internal.exact;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lfis.model.Factor;
import org.lfis.model.FactorGraph;
import org.lfis.model.IsingModel;
import org.lfis.model.Model;
import org.lfis.model.PottsModel;
import org.lfis.model.Term;
import org.lfis.model.TermModel;
import org.lfis.model.internal.exact.Resolution;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.logic.Proof;
import org.lfis.model.internal.variational.MiniBuckets;
import org.lfis.parallel.internal.run.Job;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/** The lowest states by branch and bound, or else the best lower bound that is cheap to prove. */
public final class ProofRoute {
  /**
   * On more pairs of spins, or entries of tables, a proof is too unlikely to be worth setting up.
   */
  private static final int MOST_COUPLINGS = 5000;

  /** Propagation fails on few couplings alone, so past these the fields must be strong. */
  private static final int MOST_COUPLINGS_ALONE = 800;

  private static final double FIELDS_SHARE = 0.3;
  private static final long MOST_COUPLINGS_A_VARIABLE = 25;
  private static final long MOST_ENTRIES = 1 << 22;

  /** Mini-buckets run as cold as keeps every log weight below this, and so exact enough. */
  private static final double LARGEST_LOG = 0x1p18;

  private static final int MOST_BUCKET_TABLES = 10_000;
  private static final long BUCKET_ENTRIES = 1 << 18;
  private static final int BUCKET_PASSES = 3;

  private static final double ROUNDING = 0x1p-40;

  private ProofRoute() {}

  private static boolean hasStrongFields(IsingModel ising) {
    double fields = 0;
    for (int spin = 0; spin < ising.variableCount(); spin++) {
      fields += Math.abs(ising.field(spin));
    }
    return fields >= FIELDS_SHARE * Resolution.of(ising).reach();
  }

  /** Whether a proof is likely enough to try. */
  public static boolean suits(Model model) {
    if (model instanceof IsingModel ising) {
      return ising.couplingCount() <= MOST_COUPLINGS_ALONE
          || (ising.couplingCount() <= MOST_COUPLINGS && hasStrongFields(ising));
    }
    if (model instanceof PottsModel potts) {
      return (long) potts.states() * Arrays.stream(Models.degrees(potts)).asLongStream().sum()
          <= 4L * MOST_COUPLINGS;
    }
    FactorGraph graph =
        model instanceof TermModel own ? own.tables() : Models.asFactorGraph(model).orElse(null);
    if (graph == null) {
      return false;
    }
    List<Term> terms = model instanceof TermModel own ? own.terms() : List.of();
    long couplings =
        graph.factors().stream().filter(f -> f.arity() > 1 && !Models.hasZeros(f)).count()
            + terms.stream().filter(term -> term.arity() > 1 && !term.isHard()).count();
    return graph.factors().stream().mapToLong(Factor::size).sum() <= MOST_ENTRIES
        && couplings
            <= Math.max(MOST_COUPLINGS_ALONE, MOST_COUPLINGS_A_VARIABLE * model.variableCount());
  }

  /**
   * The answer, or else a heuristic estimate with no more than a lower bound on the energy.
   *
   * @param known distinct allowed states, lowest first
   */
  public static Estimate run(Allowance allowance, List<Draw> known) {
    Job job = allowance.job();
    Optional<Proof.Outcome> proof =
        Proof.of(
            job.model(),
            known.stream().map(Draw::state).toList(),
            job.settings().top(),
            allowance.effort());
    List<Draw> best =
        proof.map(Proof.Outcome::states).orElse(List.of()).stream()
            .map(state -> Draw.of(job.model(), state))
            .sorted(Draw.LOWEST_FIRST)
            .toList();
    if (!best.isEmpty()) {
      return Estimate.optimum(best);
    }
    return bound(
        job,
        Math.max(
            proof.map(Proof.Outcome::lowerBound).orElse(Double.NEGATIVE_INFINITY),
            bucketBound(job)));
  }

  /** Only a lower bound on the energy, which at leisure comes from mini-buckets. */
  public static Estimate bound(Job job, boolean leisure) {
    return bound(job, leisure ? bucketBound(job) : Double.NEGATIVE_INFINITY);
  }

  /** It is also known that no term can do better than have its way. */
  private static Estimate bound(Job job, double known) {
    double lower = known;
    Model model = job.model();
    if (model instanceof IsingModel || model instanceof FactorGraph) {
      double reach = Resolution.of(model).reach();
      double terms =
          model instanceof FactorGraph graph
              ? graph.factors().stream()
                  .map(f -> Doubles.min(f.energies()))
                  .reduce(0.0, Double::sum)
              : -reach;
      lower =
          Math.max(
              lower,
              Models.offset(model) + terms - ROUNDING * (reach + Math.abs(Models.offset(model))));
    }
    return Estimate.of(Basis.HEURISTIC)
        .with(Field.ENERGY_LOWER, Double.isFinite(lower) ? lower : Double.NaN);
  }

  /** No state weighs more than Z, so E ≥ -ln Z / β at every β. */
  private static double bucketBound(Job job) {
    if (job.mustStop() || !job.structure().suitsGuide()) {
      return Double.NEGATIVE_INFINITY;
    }
    FactorGraph graph = job.structure().tables().orElseThrow();
    int tables = graph.factors().size();
    double reach = Resolution.of(graph).reach();
    double beta = LARGEST_LOG / reach;
    if (tables > MOST_BUCKET_TABLES || !Double.isFinite(beta)) {
      return Double.NEGATIVE_INFINITY;
    }
    int[] order = job.structure().anyOrder();
    MiniBuckets buckets =
        new MiniBuckets(
            graph,
            beta,
            order,
            Math.min(job.maxTable(), BUCKET_ENTRIES / (1 + tables)),
            job::mustStop);
    return buckets.tighten(BUCKET_PASSES)
        ? -buckets.logBound() / beta - ROUNDING * (reach + Math.abs(graph.offset()))
        : Double.NEGATIVE_INFINITY;
  }
}
