package org.lfis.parallel.internal.run;

import java.util.Optional;
import org.lfis.model.FactorGraph;
import org.lfis.model.internal.variational.MiniBuckets;
import org.lfis.sampler.internal.guide.Guide;

/** A small guide from which chains and particles draw their starts. The clock has no say in it. */
public final class StartGuide {
  private static final int ENTRIES = 1 << 18;
  private static final int LEAST_TABLE = 16;
  private static final int MOST_TABLE = 1024;
  private static final int PASSES = 2;

  private StartGuide() {}

  /** Empty where the model suits no guide, or the job had to stop first. */
  public static Optional<Guide> of(Job job, double beta) {
    if (!job.structure().suitsGuide()) {
      return Optional.empty();
    }
    FactorGraph graph = job.structure().tables().orElseThrow();
    int[] order = job.structure().anyOrder();
    long table = Math.max(LEAST_TABLE, Math.min(MOST_TABLE, ENTRIES / graph.variableCount()));
    MiniBuckets buckets =
        new MiniBuckets(graph, beta, order, Math.min(table, job.maxTable()), job::mustStop);
    return buckets.tighten(PASSES) ? Optional.of(new Guide(buckets)) : Optional.empty();
  }
}
