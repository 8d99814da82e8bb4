package org.lfis.parallel;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lfis.model.Model;
import org.lfis.model.internal.Maths;
import org.lfis.weighting.internal.ImportanceEstimate;

/**
 * The exact sum over the best visited states, plus Eq. 16 over the swept states outside them. The
 * kept set does not depend on the sweep, so the estimate stays unbiased.
 */
final class StratifiedSolver implements Solver {
  private static final int USUAL_KEEP = 8192;
  private static final int KEPT_VALUES = 1 << 19;
  private static final double LEAST_ERROR = 1e-9;

  /** Given a block, the sweep moves little, so the chains see less of what lies near them. */
  private static final double HINT_MARGIN_WITH_BLOCK = 10;

  @Override
  public Result.Builder solve(Job job) {
    Model model = job.model();
    int keep =
        job.settings()
            .keep()
            .orElse(Math.max(16, Math.min(USUAL_KEEP, KEPT_VALUES / model.variableCount())));
    Job.requireHeap(keep * (12.0 * model.variableCount() + 1200), keep + " kept states");
    LfisChains kind = LfisChains.strong(job);
    LfisRun run = LfisRun.of(kind, keep);
    Strata strata = new Strata(kind, run, keep);
    int chains = run.chains().size();
    double[] outside = new double[chains];
    Arrays.setAll(
        outside,
        i ->
            strata.contains(run.chains().get(i).swept())
                ? Double.NEGATIVE_INFINITY
                : run.logWeights()[i]);
    ImportanceEstimate rest = ImportanceEstimate.of(outside, run.selfShares());
    ImportanceEstimate plain = ImportanceEstimate.of(run.logWeights(), run.selfShares());
    double logZ = Maths.logAdd(strata.logMass(), rest.logZ());
    double margin = kind.cover().summed().size() == 0 ? 1 : HINT_MARGIN_WITH_BLOCK;
    double restShare = Maths.exp(rest.logZ() - logZ);
    double hint = restShare + margin * Maths.exp(strata.logMassNearlyMissed() - logZ);
    // The swept states measure whatever is larger than about one of them can miss.
    double unseen = Math.min(hint, Math.max(plain.weightedSelfShare(), 1.0 / chains));
    double sampling = restShare * rest.relativeError();
    double error = Math.sqrt(sampling * sampling + unseen * unseen) + LEAST_ERROR;
    Result.Builder found =
        run.begin(Method.STRATIFIED).trace(LfisSolver.trace(outside, strata.logMass()));
    found.settings = found.settings.withKeep(keep);
    if (kind.cover().summed().size() > 0) {
      found.note(
          "Summed out "
              + kind.cover().summed().size()
              + " of "
              + model.variableCount()
              + " variables exactly.");
    }
    found.noise = LfisSolver.noise(restShare, rest, error);
    if (logZ > Double.NEGATIVE_INFINITY) {
      addSamples(found, kind, run, strata, outside);
    }
    return LfisSolver.judge(found, model, run, plain, logZ, error);
  }

  private static void addSamples(
      Result.Builder found, LfisChains kind, LfisRun run, Strata strata, double[] outside) {
    List<int[]> states = new ArrayList<>();
    strata.all().forEach(stratum -> states.add(stratum.state));
    run.chains().forEach(chain -> states.add(chain.swept()));
    double[] logWeights =
        Doubles.concat(
            strata.all().stream().mapToDouble(stratum -> stratum.logMass).toArray(),
            Arrays.stream(outside).map(weight -> weight - Maths.log(outside.length)).toArray());
    if (kind.cover().summed().size() == 0) {
      found.samples(LfisSolver.samples(kind.job(), states, logWeights));
    } else if (kind.job().task() != Task.LOG_Z) {
      found.redrawn(BlockDraws.complete(kind.job(), kind.cover().summed(), states, logWeights));
    }
  }
}
