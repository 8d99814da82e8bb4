package org.lfis.parallel.internal.largeflip;

import com.google.common.collect.Lists;
import java.util.List;
import org.lfis.model.Model;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.BlockDraws;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.block.Block;
import org.lfis.weighting.internal.average.Resampling;
import org.lfis.weighting.internal.average.WeightedDraws;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;
import org.lfis.weighting.internal.mixture.Strata;

/** LFIS with informed starts and a summed block, whose best visited states are summed exactly. */
public final class StratifiedSolver implements Solver {
  private static final int USUAL_KEEP = 8192;
  private static final int KEPT_VALUES = 1 << 19;
  private static final int USUAL_SETTLING_SWEEPS = 3;

  @Override
  public Finding solve(Job job) {
    Model model = job.model();
    int keep =
        job.settings()
            .keep()
            .orElse(Math.max(16, Math.min(USUAL_KEEP, KEPT_VALUES / model.variableCount())));
    Job.requireHeap(keep * (12.0 * model.variableCount() + 1200), keep + " kept states");
    LfisChains kind = LfisChains.strong(job.with(filledIn(job).withKeep(keep), job.deadline()));
    LfisPipeline.Weighed run = new LfisPipeline(kind, keep).weigh();
    Strata strata = new Strata(model, kind.ending().sites(), run.weights(), run.halves(), keep);
    Draw[] masses = new Draw[strata.states().size()];
    job.workers()
        .forEach(masses.length, i -> masses[i] = kind.ending().weigh(strata.states().get(i)));
    Estimate found = strata.estimate(List.of(masses));
    Block block = kind.ending().cover().summed();
    return run.finding(block.size() == 0 ? found : withBlock(job, block, found));
  }

  /**
   * Settling and a tuned Γ, unless a checkpoint holds chains of release 1.0.0, which had neither.
   */
  private static Settings filledIn(Job job) {
    Settings asked = job.settings();
    if (asked.settle().isEmpty() && ChainLog.holdsUnsettledChains(job.workers())) {
      return asked.withSettle(0);
    }
    Settings settled = asked.withSettle(asked.settle().orElse(USUAL_SETTLING_SWEEPS));
    return asked.moveSize().isPresent() ? settled : settled.withAutoMoveSize();
  }

  private static Estimate withBlock(Job job, Block block, Estimate found) {
    List<Draw> strata = found.get(Field.SAMPLES);
    Estimate noted =
        found
            .without(Field.SAMPLES)
            .note(
                "Summed out "
                    + block.size()
                    + " of "
                    + job.model().variableCount()
                    + " variables exactly.");
    return job.task() == Task.LOG_Z || strata.isEmpty()
        ? noted
        : Resampling.redrawn(
            noted,
            BlockDraws.complete(
                job,
                block,
                Lists.transform(strata, Draw::state),
                WeightedDraws.logWeights(strata)));
  }
}
