package org.lfis.parallel;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.parallel.internal.auto.Completion;
import org.lfis.parallel.internal.auto.Curve;
import org.lfis.parallel.internal.auto.Likelihood;
import org.lfis.parallel.internal.auto.Solvers;
import org.lfis.parallel.internal.auto.WholePairs;
import org.lfis.parallel.internal.run.CheckedModel;
import org.lfis.parallel.internal.run.Checkpoint;
import org.lfis.parallel.internal.run.Deadline;
import org.lfis.parallel.internal.run.Extras;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.RunIdentity;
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
 * be done as asked. Interrupting the calling thread cancels a run, as {@link #cancelWhen} does. No
 * argument may be null.
 */
public final class Lfis {
  /** The search is good enough that planning for a proof is worth only a short wait. */
  private static final double OPTIMUM_PLANNING_SHARE = 0.2;

  private final Model model;
  private Settings settings = Settings.defaults();
  private Map<Integer, Integer> evidence = Map.of();
  private List<ToDoubleFunction<int[]>> observables = List.of();
  private Likelihood likelihood = new Likelihood(Map.of());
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
    return new Lfis(requireNonNull(model));
  }

  /** Returns the width in bits of the vectors that these settings use here; 0 for scalar code. */
  public static int vectorBits(Settings settings) {
    return Vectorization.bits(settings.vector());
  }

  /** Uses these settings. */
  public Lfis with(Settings settings) {
    requireNonNull(settings);
    return changed(copy -> copy.settings = settings);
  }

  /** Conditions on a value for some variables. Z then sums over the states that agree. */
  public Lfis given(Map<Integer, Integer> evidence) {
    return changed(copy -> copy.evidence = Map.copyOf(evidence));
  }

  /**
   * Soft evidence: multiplies each state's weight by the weight of each of these variables' values,
   * at any β. Z includes it. Reported energies are the model's own, but those of {@link #optimize}
   * include -ln w / β.
   *
   * @throws IllegalArgumentException unless each variable has a finite weight, not negative, for
   *     each value
   */
  public Lfis weighing(Map<Integer, double[]> weights) {
    Likelihood checked = Likelihood.of(model, weights);
    return changed(copy -> copy.likelihood = checked);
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
    requireNonNull(pool);
    return changed(copy -> copy.pool = pool);
  }

  /** Reports progress: from the worker threads, one call at a time, and often. */
  public Lfis onProgress(Consumer<Progress> listener) {
    requireNonNull(listener);
    return changed(copy -> copy.listener = listener);
  }

  /**
   * Stops soon after the condition holds, with the answer so far marked {@link Result#partial}.
   * Many threads poll it, and once true it must stay true.
   */
  public Lfis cancelWhen(BooleanSupplier condition) {
    requireNonNull(condition);
    return changed(copy -> copy.cancellation = condition);
  }

  /** Saves finished work in a file, and goes on from that file if it exists. */
  public Lfis checkpoint(Path file) {
    requireNonNull(file);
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

  /**
   * Estimates ln Z, the mean energy, the entropy and the heat capacity at each β, in the order
   * given. One annealing run serves them all where that is cheaper. They share the time limit, and
   * each run of its own has the checkpoint {@code FILE.beta-B}. After a cancellation, the β that
   * were not reached are left out.
   */
  public List<Result> curve(List<Double> betas) {
    checkArgument(
        betas.stream().allMatch(beta -> beta >= 0 && Double.isFinite(beta)),
        "beta must be finite and not negative");
    Deadline deadline = settings.timeLimit().map(Deadline::after).orElse(Deadline.NONE);
    List<Double> ascending = betas.stream().sorted().distinct().toList();
    Map<Double, Result> results = new HashMap<>();
    // Soft evidence makes another model of each β, and a checkpoint of one β is a run of its own.
    boolean begun =
        checkpointFile != null
            && betas.stream().anyMatch(beta -> Files.exists(checkpointAt(beta)))
            && !Files.exists(checkpointFile);
    if (Curve.shares(settings.method(), ascending.size())
        && likelihood.weights().isEmpty()
        && !begun) {
      with(settings.withPairs(false).withBeta(Collections.max(ascending)))
          .run(Task.MARGINALS, ascending.subList(0, ascending.size() - 1), Curve::shared)
          .orElse(Map.of())
          .forEach((beta, found) -> results.put(beta, new Result(found)));
    }
    // With auto, what the shared run leaves in doubt gets another try by itself.
    List<Double> open =
        betas.stream()
            .distinct()
            .filter(
                beta ->
                    !results.containsKey(beta)
                        || (settings.method() == Method.AUTO
                            && results.get(beta).status() == Status.UNCONVERGED))
            .toList();
    for (int done = 0;
        done < open.size() && (results.isEmpty() || !stopSignal().getAsBoolean());
        done++) {
      double beta = open.get(done);
      Settings own = settings.withBeta(beta);
      Duration share = Duration.ofNanos((long) (1e9 * deadline.remaining() / (open.size() - done)));
      Lfis alone = with(deadline.limited() ? own.withTimeLimit(share) : own);
      Result result =
          (checkpointFile == null ? alone : alone.checkpoint(checkpointAt(beta))).marginals();
      results.merge(
          beta, result, (shared, again) -> again.status() == Status.UNCONVERGED ? shared : again);
    }
    return betas.stream().map(results::get).filter(Objects::nonNull).toList();
  }

  private Path checkpointAt(double beta) {
    return Path.of(
        checkpointFile
            + ".beta-"
            + (beta == Math.rint(beta) && beta < 1e15
                ? Long.toString((long) beta)
                : Double.toString(beta)));
  }

  private Lfis changed(Consumer<Lfis> change) {
    Lfis copy = new Lfis(model);
    copy.settings = settings;
    copy.evidence = evidence;
    copy.observables = observables;
    copy.likelihood = likelihood;
    copy.starts = starts;
    copy.pool = pool;
    copy.checkpointFile = checkpointFile;
    copy.listener = listener;
    copy.cancellation = cancellation;
    change.accept(copy);
    return copy;
  }

  private Result answer(Task task) {
    Solvers.requireFit(settings.method(), task);
    Finding found =
        run(
                task,
                List.of(),
                (job, reduction) ->
                    WholePairs.of(Completion.solve(job, reduction), model, reduction))
            .orElseGet(() -> Finding.impossible(settings));
    return new Result(likelihood.removed(found, model, settings, task));
  }

  /** Sets a job up and does the work; empty when propagation proves that Z is 0. */
  private <T> Optional<T> run(Task task, List<Double> warmer, BiFunction<Job, Reduction, T> work) {
    Deadline deadline = settings.timeLimit().map(Deadline::after).orElse(Deadline.NONE);
    Settings running = likelihood.running(settings);
    Model checked = Models.isBuiltIn(model) ? model : new CheckedModel(model);
    Optional<Reduction> simplified = Reduction.of(likelihood.applied(checked, running), evidence);
    if (simplified.isEmpty()) {
      return Optional.empty();
    }
    Reduction reduction = simplified.get();
    Extras extras =
        new Extras(
            observables.stream()
                .<ToDoubleFunction<int[]>>map(h -> state -> h.applyAsDouble(reduction.lift(state)))
                .toList(),
            starts.stream().map(reduction::project).toList(),
            warmer);
    Checkpoint checkpoint =
        checkpointFile == null
            ? null
            : Checkpoint.open(
                checkpointFile, RunIdentity.of(reduction.model(), task, running, extras));
    ForkJoinPool threads = pool == null ? new ForkJoinPool() : pool;
    try {
      Workers workers = new Workers(threads, running.seed(), stopSignal(), listener, checkpoint);
      Deadline planning =
          task == Task.OPTIMUM && running.method() == Method.AUTO
              ? deadline.share(OPTIMUM_PLANNING_SHARE)
              : deadline;
      Job job =
          new Job(
              Structure.heeding(reduction.model(), () -> workers.cancelled() || planning.passed()),
              task,
              running,
              extras,
              workers,
              deadline,
              false);
      job.requireFiniteWeights();
      T done = work.apply(job, reduction);
      if (checkpoint != null) {
        checkpoint.save();
      }
      return Optional.of(done);
    } finally {
      if (pool == null) {
        threads.shutdown();
      }
    }
  }

  /** The caller's condition, or an interrupt of the calling thread, which it remembers. */
  private BooleanSupplier stopSignal() {
    Thread caller = Thread.currentThread();
    AtomicBoolean interrupted = new AtomicBoolean();
    return () -> {
      if (caller.isInterrupted()) {
        interrupted.set(true);
      }
      return interrupted.get() || cancellation.getAsBoolean();
    };
  }
}
