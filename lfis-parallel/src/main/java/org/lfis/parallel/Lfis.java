package org.lfis.parallel;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.lfis.model.internal.kinds.Collapsed;
import org.lfis.model.internal.kinds.Models;
import org.lfis.model.internal.simplify.Reduction;
import org.lfis.parallel.internal.exact.WholeCount;
import org.lfis.parallel.internal.prepare.Completion;
import org.lfis.parallel.internal.prepare.Likelihood;
import org.lfis.parallel.internal.prepare.WholePairs;
import org.lfis.parallel.internal.run.CheckedModel;
import org.lfis.parallel.internal.run.Checkpoint;
import org.lfis.parallel.internal.run.Extras;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Job;
import org.lfis.parallel.internal.run.RunIdentity;
import org.lfis.parallel.internal.run.Structure;
import org.lfis.parallel.internal.run.Task;
import org.lfis.parallel.internal.run.Workers;
import org.lfis.parallel.internal.schedule.Budget;
import org.lfis.parallel.internal.schedule.Catalogue;
import org.lfis.parallel.internal.schedule.Scheduler;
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

  /** More of a list's β would each get too little of a time limit for another try to help. */
  private static final int MOST_RETRIES_IN_TIME = 4;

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
    try (Run run = new Run()) {
      Map<Double, Result> results =
          new HashMap<>(run.shared(betas.stream().sorted().distinct().toList()));
      List<Double> missing =
          betas.stream().distinct().filter(beta -> !results.containsKey(beta)).toList();
      for (int done = 0;
          done < missing.size() && (results.isEmpty() || !run.stop.getAsBoolean());
          done++) {
        results.put(missing.get(done), run.alone(missing.get(done), missing.size() - done));
      }
      // With auto, what a shared run leaves in doubt gets another try by itself, while time lasts.
      List<Double> doubted =
          results.entrySet().stream()
              .filter(
                  point ->
                      settings.method() == Method.AUTO
                          && !missing.contains(point.getKey())
                          && point.getValue().status() == Status.UNCONVERGED)
              .map(Map.Entry::getKey)
              .sorted()
              .limit(run.budget.timed() ? MOST_RETRIES_IN_TIME : Long.MAX_VALUE)
              .toList();
      for (int done = 0;
          done < doubted.size() && !run.budget.over() && !run.stop.getAsBoolean();
          done++) {
        Result again = run.alone(doubted.get(done), doubted.size() - done);
        if (again.status() != Status.UNCONVERGED) {
          results.put(doubted.get(done), again);
        }
      }
      return betas.stream().map(results::get).filter(Objects::nonNull).toList();
    }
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
    Catalogue.requireFit(settings.method(), task);
    try (Run run = new Run()) {
      return run.answer(task, settings, run.budget, checkpointFile);
    }
  }

  /** One call's threads and budget, and the simplified model that its jobs share. */
  private final class Run implements AutoCloseable {
    final Budget budget = Budget.of(settings);
    final BooleanSupplier stop = stopSignal();
    private final ForkJoinPool threads = pool == null ? new ForkJoinPool() : pool;
    private @Nullable Reduction reduction;
    private @Nullable Structure structure;

    Result answer(Task task, Settings asked, Budget share, @Nullable Path file) {
      Finding found =
          work(
                  task,
                  asked,
                  List.of(),
                  file,
                  (job, way) ->
                      WholePairs.of(
                          Completion.lifted(Scheduler.answer(job, share), job, way), model, way))
              .orElseGet(() -> Finding.impossible(asked));
      return new Result(
          likelihood.removed(found, model, asked, task),
          logZ ->
              likelihood.weights().isEmpty()
                  ? WholeCount.of(model, evidence, logZ)
                  : Optional.empty());
    }

    /** One β of a list, with one in so many of the seconds that are left. */
    Result alone(double beta, int shares) {
      Catalogue.requireFit(settings.method(), Task.MARGINALS);
      return answer(
          Task.MARGINALS,
          settings.withBeta(beta),
          budget.shareOfTime(1.0 / shares),
          checkpointFile == null ? null : checkpointAt(beta));
    }

    /** The results that one run to the coldest β gives, if it is worth making. */
    Map<Double, Result> shared(List<Double> ascending) {
      // Soft evidence makes another model of each β, and a checkpoint of one β is a run of its own.
      boolean begun =
          checkpointFile != null
              && ascending.stream().anyMatch(beta -> Files.exists(checkpointAt(beta)))
              && !Files.exists(checkpointFile);
      if (!Scheduler.sharesRun(settings.method(), ascending.size())
          || !likelihood.weights().isEmpty()
          || begun) {
        return Map.of();
      }
      return work(
              Task.MARGINALS,
              settings.withPairs(false).withBeta(Collections.max(ascending)),
              ascending.subList(0, ascending.size() - 1),
              checkpointFile,
              (job, way) ->
                  Map.copyOf(
                      Maps.transformValues(
                          Scheduler.curve(job, budget),
                          found -> new Result(Completion.lifted(found, job, way)))))
          .orElse(Map.of());
    }

    /** Sets a job up and does the work; empty when propagation proves that Z is 0. */
    private <T> Optional<T> work(
        Task task,
        Settings asked,
        List<Double> warmer,
        @Nullable Path file,
        BiFunction<Job, Reduction, T> work) {
      Settings running = likelihood.running(asked);
      if (reduction == null || !likelihood.weights().isEmpty()) {
        reduction =
            Reduction.of(
                    likelihood.applied(
                        Models.isBuiltIn(model) || model instanceof Collapsed
                            ? model
                            : new CheckedModel(model),
                        running),
                    evidence)
                .map(way -> running.method() == Method.LFIS ? way : way.keepingTinyTerms())
                .orElse(null);
        structure = null;
      }
      Reduction way = reduction;
      if (way == null) {
        return Optional.empty();
      }
      Extras extras =
          new Extras(
              observables.stream()
                  .<ToDoubleFunction<int[]>>map(h -> state -> h.applyAsDouble(way.lift(state)))
                  .toList(),
              starts.stream().map(way::project).toList(),
              warmer);
      Checkpoint checkpoint =
          file == null
              ? null
              : Checkpoint.open(file, RunIdentity.of(way.model(), task, running, extras));
      Workers workers = new Workers(threads, running.seed(), stop, listener, checkpoint);
      if (structure == null) {
        Budget planning =
            budget.shareOfTime(
                task == Task.OPTIMUM && running.method() == Method.AUTO
                    ? OPTIMUM_PLANNING_SHARE
                    : 1);
        structure = Structure.heeding(way.model(), workers.until(planning::over));
      }
      Job job = new Job(structure, task, running, extras, workers);
      job.requireFiniteWeights();
      T done = work.apply(job, way);
      if (checkpoint != null) {
        checkpoint.save();
      }
      return Optional.of(done);
    }

    @Override
    public void close() {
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
