package org.lfis.parallel;

import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.parallel.internal.auto.Completion;
import org.lfis.parallel.internal.run.Checkpoint;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Extras;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.RunIdentity;
import org.lfis.parallel.internal.run.Solver;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.sampler.internal.vector.Vectorization;

/**
 * The front door: a model and settings in, a {@link Result} out.
 *
 * <pre>{@code
 * Result result = Lfis.of(model).with(Settings.defaults().withBeta(5)).logZ();
 * }</pre>
 *
 * <p>An instance is immutable, and each configuring method returns a changed copy. The four
 * questions block until they are answered, and throw {@link RefusedException} for a run that cannot
 * be done as asked.
 */
public final class Lfis {
  private final Model model;
  private Settings settings = Settings.defaults();
  private Map<Integer, Integer> evidence = Map.of();
  private List<ToDoubleFunction<int[]>> observables = List.of();
  private List<int[]> starts = List.of();
  private @Nullable ForkJoinPool pool;
  private @Nullable Path checkpointFile;
  private Consumer<Progress> listener = Workers.NO_LISTENER;
  private BooleanSupplier cancellation = () -> false;

  private Lfis(Model model) {
    this.model = model;
  }

  /** Starts from a model, with default settings. */
  public static Lfis of(Model model) {
    return new Lfis(model);
  }

  /** Returns the width in bits of the vectors that these settings use here; 0 for scalar code. */
  public static int vectorBits(Settings settings) {
    return Vectorization.bits(settings.vector());
  }

  /** Uses these settings. */
  public Lfis with(Settings settings) {
    return changed(copy -> copy.settings = settings);
  }

  /** Conditions on a value for some variables. Z then sums over the states that agree. */
  public Lfis given(Map<Integer, Integer> evidence) {
    return changed(copy -> copy.evidence = Map.copyOf(evidence));
  }

  /**
   * Adds a function whose expectation {@link #marginals} estimates. Many threads may call it at
   * once, and it must not keep or change the state.
   */
  public Lfis observe(ToDoubleFunction<int[]> h) {
    List<ToDoubleFunction<int[]>> more =
        ImmutableList.<ToDoubleFunction<int[]>>builder().addAll(observables).add(h).build();
    return changed(copy -> copy.observables = more);
  }

  /**
   * Gives {@link #optimize} states to polish. Its answer is no worse than the best of them that
   * agrees with the evidence.
   *
   * @throws IllegalArgumentException if a state does not fit the model
   */
  public Lfis startingFrom(List<int[]> states) {
    List<int[]> copies =
        states.stream().map(state -> Models.checked(model, state.clone())).toList();
    return changed(copy -> copy.starts = copies);
  }

  /** Runs on the caller's pool, which stays open. By default a run has its own, on every core. */
  public Lfis on(ForkJoinPool pool) {
    return changed(copy -> copy.pool = pool);
  }

  /** Reports progress: from the worker threads, one call at a time, and often. */
  public Lfis onProgress(Consumer<Progress> listener) {
    return changed(copy -> copy.listener = listener);
  }

  /**
   * Stops soon after the condition holds, with the answer so far marked {@link Result#partial}.
   * Many threads poll it, and once true it must stay true.
   */
  public Lfis cancelWhen(BooleanSupplier condition) {
    return changed(copy -> copy.cancellation = condition);
  }

  /** Saves finished work in a file, and goes on from that file if it exists. */
  public Lfis checkpoint(Path file) {
    return changed(copy -> copy.checkpointFile = file);
  }

  /** Estimates ln Z. */
  public Result logZ() {
    return answer(Task.LOG_Z);
  }

  /** Estimates ln Z, the marginals, the energy's mean and variance, and each observable's mean. */
  public Result marginals() {
    return answer(Task.MARGINALS);
  }

  /** Draws weighted states, or unweighted ones with {@link Settings#withResample}. */
  public Result sample() {
    return answer(Task.SAMPLES);
  }

  /** Looks for the states of lowest energy. */
  public Result optimize() {
    return answer(Task.OPTIMUM);
  }

  private Lfis changed(Consumer<Lfis> change) {
    Lfis copy = new Lfis(model);
    copy.settings = settings;
    copy.evidence = evidence;
    copy.observables = observables;
    copy.starts = starts;
    copy.pool = pool;
    copy.checkpointFile = checkpointFile;
    copy.listener = listener;
    copy.cancellation = cancellation;
    change.accept(copy);
    return copy;
  }

  private Result answer(Task task) {
    Deadline deadline = settings.timeLimit().map(Deadline::after).orElse(Deadline.NONE);
    Solver solver = Completion.solver(settings.method(), task);
    Optional<Reduction> simplified = Reduction.of(model, evidence);
    if (simplified.isEmpty()) {
      return new Result(Finding.impossible(settings));
    }
    Reduction reduction = simplified.get();
    Extras extras =
        new Extras(
            observables.stream()
                .<ToDoubleFunction<int[]>>map(h -> state -> h.applyAsDouble(reduction.lift(state)))
                .toList(),
            starts.stream().map(reduction::project).toList(),
            List.of());
    Checkpoint checkpoint =
        checkpointFile == null
            ? null
            : Checkpoint.open(
                checkpointFile, RunIdentity.of(reduction.model(), task, settings, extras));
    ForkJoinPool threads = pool == null ? new ForkJoinPool() : pool;
    try {
      Workers workers = new Workers(threads, settings.seed(), cancellation, listener, checkpoint);

      Job job =
          new Job(
              new Structure(reduction.model()), task, settings, extras, workers, deadline, false);
      Finding found = Completion.solve(solver, job, reduction);
      if (checkpoint != null) {
        checkpoint.save();
      }
      return new Result(found);
    } finally {
      if (pool == null) {
        threads.shutdown();
      }
    }
  }
}
