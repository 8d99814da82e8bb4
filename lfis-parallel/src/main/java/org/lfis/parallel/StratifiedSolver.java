package org.lfis.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.lfis.model.Model;
import org.lfis.model.internal.Maths;
import org.lfis.sampler.internal.LowestStates;
import org.lfis.weighting.internal.ImportanceEstimate;

/**
 * The exact sum over the best visited states, plus Eq. 16 over the swept states outside them. The
 * kept set does not depend on the sweep, so the estimate stays unbiased.
 */
final class StratifiedSolver implements Solver {
  private static final int USUAL_KEEP = 8192;
  private static final int KEPT_VALUES = 1 << 19;
  private static final double LEAST_ERROR = 1e-9;

  @Override
  public Result.Builder solve(Job job) {
    Model model = job.model();
    int keep =
        job.settings()
            .keep()
            .orElse(Math.max(16, Math.min(USUAL_KEEP, KEPT_VALUES / model.variableCount())));
    Job.requireHeap(keep * (8.0 * model.variableCount() + 400), keep + " kept states");
    LfisRun run = LfisRun.of(job, keep);
    LowestStates kept = new LowestStates(model, keep);
    run.halves().forEach(kept::addAll);
    List<int[]> states = kept.states();
    Sample[] summed = new Sample[states.size()];
    job.workers()
        .forEach(
            summed.length,
            i -> {
              int[] state = states.get(i);
              double energy = model.energy(state);
              summed[i] = new Sample(state, energy, Maths.logWeight(job.beta(), energy));
            });
    List<Sample> inside = List.of(summed);
    List<Sample> samples = new ArrayList<>(inside);
    int chains = run.swept().size();
    double[] all = run.swept().stream().mapToDouble(Sample::logWeight).toArray();
    double[] outside = all.clone();
    for (int i = 0; i < chains; i++) {
      Sample swept = run.swept().get(i);
      if (kept.contains(swept.state())) {
        outside[i] = Double.NEGATIVE_INFINITY;
      } else {
        samples.add(new Sample(swept.state(), swept.energy(), all[i] - Maths.log(chains)));
      }
    }
    double logInside = logMass(inside, state -> true);
    ImportanceEstimate rest = ImportanceEstimate.of(outside, run.selfShares());
    double logZ = Maths.logAdd(logInside, rest.logZ());
    double restShare = Maths.exp(rest.logZ() - logZ);
    // What only one half of the chains saw, or lies at the set's edge, hints at what lies beyond.
    double logOnce =
        logMass(inside, state -> run.halves().stream().anyMatch(half -> !half.contains(state)));
    double logEdge =
        logMass(inside.subList(inside.size() - inside.size() / 2, inside.size()), state -> true);
    double hint = Maths.exp(Maths.logAdd(logOnce, logEdge) - logZ);
    ImportanceEstimate plain = ImportanceEstimate.of(all, run.selfShares());
    // The swept states measure whatever is larger than about one of them can miss.
    double unseen = Math.min(hint, Math.max(plain.weightedSelfShare(), 1.0 / chains));
    double sampling = restShare * rest.relativeError();
    double error = Math.sqrt(sampling * sampling + unseen * unseen) + LEAST_ERROR;
    Result.Builder found =
        run.begin(Method.STRATIFIED).samples(samples).trace(LfisSolver.trace(outside, logInside));
    found.settings = found.settings.withKeep(keep);
    return LfisSolver.judge(found, model, run, plain, logZ, error);
  }

  private static double logMass(List<Sample> samples, Predicate<int[]> test) {
    double[] logWeights =
        samples.stream()
            .filter(sample -> test.test(sample.state()))
            .mapToDouble(Sample::logWeight)
            .toArray();
    return Maths.logSum(logWeights, logWeights.length);
  }
}
