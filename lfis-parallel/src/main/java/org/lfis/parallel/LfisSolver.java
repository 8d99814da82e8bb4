package org.lfis.parallel;

import java.util.ArrayList;
import java.util.List;
import org.lfis.model.Model;
import org.lfis.model.internal.Maths;
import org.lfis.model.internal.Models;
import org.lfis.weighting.internal.ImportanceEstimate;

/** The paper's estimator (Eq. 15 and 16). */
final class LfisSolver implements Solver {
  private static final double MOST_SELF_SHARE = 0.2;
  private static final double MOST_SELF_SHARE_WITH_ZEROS = 0.15;
  private static final double LEAST_EFFECTIVE_SHARE = 0.1;
  private static final double HOPELESS_SELF_SHARE = 0.95;
  private static final double HOPELESS_ENTROPY = 12;

  @Override
  public Result.Builder solve(Job job) {
    LfisRun run = LfisRun.of(LfisChains.plain(job), 0);
    double[] logWeights = run.logWeights();
    ImportanceEstimate estimate = ImportanceEstimate.of(logWeights, run.selfShares());
    // Mass that no chain reached is in no weight, so it is not in their spread either.
    double unseen = Math.max(estimate.weightedSelfShare(), 1.0 / logWeights.length);
    double error = Math.sqrt(estimate.relativeError() * estimate.relativeError() + unseen * unseen);
    Result.Builder found =
        run.begin(Method.LFIS)
            .samples(
                samples(
                    job, run.chains().stream().map(LfisChains.Chain::swept).toList(), logWeights))
            .trace(trace(logWeights, Double.NEGATIVE_INFINITY));
    found.noise = noise(1, estimate, error);
    return judge(found, job.model(), run, estimate, estimate.logZ(), error);
  }

  static List<Sample> samples(Job job, List<int[]> states, double[] logWeights) {
    Sample[] samples = new Sample[states.size()];
    job.workers()
        .forEach(
            samples.length,
            i ->
                samples[i] =
                    new Sample(states.get(i), job.model().energy(states.get(i)), logWeights[i]));
    return List.of(samples);
  }

  /** From the sampled share of the mass, and from mass that is misplaced as ln Z's error allows. */
  static double noise(double sampledShare, ImportanceEstimate sampled, double error) {
    return Math.sqrt(sampledShare / Math.max(1, sampled.effectiveSize()) + 4 * error * error);
  }

  /** The running mean of the weights, all from the final mixture, on top of an exact part. */
  static List<Result.TracePoint> trace(double[] logWeights, double logExact) {
    List<Result.TracePoint> trace = new ArrayList<>();
    for (int done = logWeights.length; done > 0; done -= 1 + done / 8) {
      trace.add(
          0,
          new Result.TracePoint(
              done, Maths.logAdd(logExact, Maths.logSum(logWeights, done) - Maths.log(done))));
    }
    return trace;
  }

  /** Sets ln Z, and the status by how well the chains' sweeps overlap. */
  static Result.Builder judge(
      Result.Builder found,
      Model model,
      LfisRun run,
      ImportanceEstimate all,
      double logZ,
      double error) {
    found.logZ(logZ).effectiveSampleSize(all.effectiveSize());
    if (logZ == Double.NEGATIVE_INFINITY) {
      return found.warn(
          "No allowed state was found, but Z = 0 is not proven. Try method guided or exact.");
    }
    found.standardError(error);
    double selfShare = Math.max(run.meanSelfShare(), all.weightedSelfShare());
    found.hopeless = selfShare > HOPELESS_SELF_SHARE && run.sweepEntropy() > HOPELESS_ENTROPY;
    if (found.hopeless) {
      found.warn(
          "The mass is spread so thin that the chains' sweeps do not overlap, and ln Z is probably"
              + " far too low. More chains will not help; try method auto or smc.");
    } else if (selfShare
        > (Models.mayHaveZeros(model) ? MOST_SELF_SHARE_WITH_ZEROS : MOST_SELF_SHARE)) {
      found.warn(
          "The chains' sweeps overlap too little (see the self share), so ln Z is probably too low."
              + " Try more chains, or another method.");
    } else if (all.effectiveSize() < LEAST_EFFECTIVE_SHARE * run.chains().size()) {
      found.warn(
          "A few samples carry most of the weight, so the error bar is unsure. Try method auto, or"
              + " more chains.");
    }
    found.status = found.warnings.isEmpty() ? Status.CONVERGED : Status.UNCONVERGED;
    return found;
  }
}
