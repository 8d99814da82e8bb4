package org.lfis.parallel.internal.prepare;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lfis.model.FactorGraph;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.model.internal.simplify.Sieve;
import org.lfis.parallel.Method;
import org.lfis.parallel.internal.exact.Allowance;
import org.lfis.parallel.internal.run.Extras;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.weighting.internal.estimate.Basis;
import org.lfis.weighting.internal.estimate.Draw;
import org.lfis.weighting.internal.estimate.Estimate;
import org.lfis.weighting.internal.estimate.Field;

/**
 * A job without the values that cannot matter to it, and the way back. What goes depends on neither
 * the method nor its sizes, so a result's settings repeat it.
 */
public final class Sifted {
  /** Marks a checkpoint whose work is on what the sieve left. */
  private static final String MARK = "sifted";

  /** So few states are enumerated in less time than the sieve takes to start. */
  private static final double FEW_STATES = 1 << 20;

  private final Job whole;
  private final Optional<Reduction> reduction;
  private final Optional<Sieve.Lowest> lowest;
  private final Job job;

  private Sifted(Job whole, Optional<Reduction> reduction, Optional<Sieve.Lowest> lowest) {
    this.whole = whole;
    this.reduction = reduction;
    this.lowest = lowest;
    job = reduction.map(way -> reduced(whole, way)).orElse(whole);
  }

  /** The job as it is where the sieve does not apply, or a checkpoint was begun without it. */
  public static Sifted of(Job job) {
    Workers workers = job.workers();
    if (!(job.model() instanceof FactorGraph graph) || !applies(job)) {
      return new Sifted(job, Optional.empty(), Optional.empty());
    }

    boolean free = !workers.resumes() || workers.recall(MARK).isPresent();
    if (job.task() != Task.OPTIMUM) {
      return new Sifted(
          job,
          Sieve.forSums(graph, job.beta(), job::mustStop)
              .filter(way -> free && !keepsRareValues(job)),
          Optional.empty());
    }
    int[] start =
        job.extras().starts().stream()
            .min(Comparator.comparingDouble(graph::energy))
            .orElseGet(() -> new int[graph.variableCount()]);
    Sieve.Lowest lowest = Sieve.forOptimum(graph, job.settings().top(), start, job::mustStop);
    return new Sifted(job, lowest.reduction().filter(way -> free), Optional.of(lowest));
  }

  /** A caller's function may be huge on rare states, and pairs are those of the whole tables. */
  private static boolean applies(Job job) {
    double states = 1;
    for (int size : Models.domainSizes(job.model())) {
      states *= size;
    }
    return states > FEW_STATES
        && job.settings().method() != Method.LFIS
        && !job.settings().pairs()
        && job.observables().isEmpty();
  }

  /**
   * Elimination gives even the smallest probability all its digits, so where it is quick it may.
   */
  private static boolean keepsRareValues(Job job) {
    return job.task() == Task.MARGINALS
        && job.structure().order().filter(order -> order.entries() < Allowance.QUICK).isPresent();
  }

  /** Its streams are named after its values, so that no stored state is read in other ones. */
  private static Job reduced(Job whole, Reduction way) {
    Model model = way.model();
    Hasher name = Hashing.sha256().newHasher();
    for (int variable = 0; variable < model.variableCount(); variable++) {
      for (int value = 0; value < model.domainSize(variable); value++) {
        name.putInt(way.wholeValue(variable, value));
      }
    }
    Arrays.stream(way.lift(new int[model.variableCount()])).forEach(name::putInt);
    Workers workers = whole.workers().fork(MARK + " " + name.hash());
    return new Job(
        Structure.heeding(model, workers),
        whole.task(),
        whole.settings(),
        new Extras(
            List.of(), whole.extras().starts().stream().map(way::project).toList(), List.of()),
        workers);
  }

  public Job job() {
    return job;
  }

  /** Tells the checkpoint, before any work goes into it. */
  public void remember() {
    reduction.ifPresent(way -> whole.workers().remember(MARK, () -> 1));
  }

  /** The finished answer of the whole job, from that of {@link #job}. */
  public Finding restored(Finding found) {
    Estimate own = reduction.map(way -> lifted(found.estimate(), way)).orElse(found.estimate());
    return lowest
        .filter(known -> own.basis() != Basis.EXACT)
        .map(known -> with(found.with(own), known))
        .orElse(found.with(own));
  }

  private Estimate lifted(Estimate found, Reduction way) {
    Model model = whole.model();
    List<Draw> best =
        found.get(Field.BEST_STATES).stream()
            .map(draw -> Draw.of(model, way.lift(draw.state())))
            .sorted(Draw.LOWEST_FIRST)
            .toList();
    List<Draw> samples =
        found.get(Field.SAMPLES).stream()
            .map(draw -> new Draw(way.lift(draw.state()), draw.energy(), draw.logWeight()))
            .toList();
    return (whole.task() == Task.MARGINALS ? found : found.without(Field.MARGINALS))
        .map(Field.MARGINALS, known -> known.laidOut(way.lift(known.entries())))
        .map(
            Field.LOG_Z_UPPER,
            upper -> found.basis() == Basis.SAMPLED ? Math.nextUp(upper + Sieve.LOST_SHARE) : upper)
        .with(Field.SAMPLES, samples)
        .with(Field.BEST_STATES, best)
        .note(
            "Set aside "
                + (excess(model) - excess(way.model()))
                + " value(s) that cannot matter, which leaves "
                + way.model().variableCount()
                + " variable(s).");
  }

  /** The values beyond one for each variable. */
  private static long excess(Model model) {
    return Arrays.stream(Models.domainSizes(model)).mapToLong(size -> size - 1).sum();
  }

  /** Adds the sieve's bound, and its state if that is better than any found. */
  private Finding with(Finding found, Sieve.Lowest known) {
    Draw own = Draw.of(whole.model(), known.state());
    List<Draw> best = new ArrayList<>(found.estimate().get(Field.BEST_STATES));
    if (!best.isEmpty() && own.energy() < best.get(0).energy()) {
      best.add(0, own);
    }
    double floor = Math.max(known.floor(), found.estimate().get(Field.ENERGY_LOWER, known.floor()));
    return new Groundwork(
            Optional.of(known.state()).filter(state -> Double.isFinite(own.energy())),
            Estimate.of(Basis.HEURISTIC)
                .with(Field.ENERGY_LOWER, Double.isFinite(floor) ? floor : Double.NaN))
        .addedTo(
            found.with(
                found
                    .estimate()
                    .with(Field.BEST_STATES, best.stream().limit(whole.settings().top()).toList())),
            whole);
  }
}
