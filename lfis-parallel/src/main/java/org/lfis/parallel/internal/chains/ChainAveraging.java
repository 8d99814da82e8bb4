package org.lfis.parallel.internal.chains;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Stage;
import org.lfis.parallel.internal.run.Task;
import org.lfis.sampler.internal.chain.MarkovChain;
import org.lfis.sampler.internal.chain.TimeAverages;
import org.lfis.weighting.internal.average.ChainAverages;

/** Gibbs sampling (Eq. 4) or the N-Fold Way (Fig. 1), as independent chains. */
final class ChainAveraging implements Series<Optional<TimeAverages>> {
  private static final int DRAWS_PER_CHAIN = 32;
  private static final int DRAWS_FOR_PAIRS = 256;

  private final Job job;
  private final ChainAverages averages;
  private final Supplier<Unit<Optional<TimeAverages>>> units;
  private int chains;

  ChainAveraging(Job job, MarkovChain chain, int planned) {
    this.job = job;
    Settings settings = job.settings();
    long flips = settings.flips().orElseThrow();
    int draws =
        job.task() == Task.SAMPLES
            ? Math.max(DRAWS_PER_CHAIN, settings.resample().orElse(0) / DRAWS_PER_CHAIN)
            : settings.pairs() ? DRAWS_FOR_PAIRS : 0;
    job.requireHeapFor((double) draws * planned);
    averages = new ChainAverages(job.model(), job.observables().size());
    units =
        job.workers()
            .units(
                new Stage<>(
                    Chains.STAGE,
                    "flips " + flips + ", draws " + draws,
                    ChainAveraging::write,
                    ChainAveraging::read),
                (index, random, stop) ->
                    chain.run(
                        job.model().start(random), flips, draws, job.observables(), random, stop));
  }

  @Override
  public Settings settings() {
    return job.settings();
  }

  @Override
  public Unit<Optional<TimeAverages>> next() {
    return units.get();
  }

  @Override
  public boolean add(Optional<TimeAverages> outcome) {
    chains++;
    outcome.ifPresent(averages::add);
    return true;
  }

  @Override
  public Finding finding(BooleanSupplier stop) {
    return new Finding(settings().withChains(chains), averages.estimate());
  }

  private static void write(DataOutput out, Optional<TimeAverages> outcome) throws IOException {
    out.writeBoolean(outcome.isPresent());
    if (outcome.isEmpty()) {
      return;
    }
    TimeAverages chain = outcome.get();
    Stage.writeStates(out, chain.draws());
    out.writeLong(chain.flips());
    Stage.writeDoubles(out, chain.marginals());
    out.writeDouble(chain.meanEnergy());
    out.writeDouble(chain.energyVariance());
    Stage.writeDoubles(out, chain.expectations());
    Stage.writeDoubles(out, chain.drawWeights());
  }

  private static Optional<TimeAverages> read(DataInput in) throws IOException {
    if (!in.readBoolean()) {
      return Optional.empty();
    }
    List<int[]> draws = Stage.readStates(in);
    return Optional.of(
        new TimeAverages(
            in.readLong(),
            Stage.readDoubles(in),
            in.readDouble(),
            in.readDouble(),
            Stage.readDoubles(in),
            draws,
            Stage.readDoubles(in)));
  }
}
