package org.lfis.parallel.internal.run;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.internal.math.Draws;
import org.lfis.parallel.Progress;

/** Runs a solver's work as ForkJoin tasks, so that the threads have no say in the result. */
public final class Workers {
  /** A pure function of its index and stream. */
  public interface Unit<T> {
    /** Polls {@code stop} every millisecond or so, and returns what it has once that is true. */
    T run(int index, SplittableUniformRandomProvider random, BooleanSupplier stop);
  }

  /**
   * How a stage ended.
   *
   * @param completed how many units, from index 0 on, ran whole and were handed over
   * @param cutShort what the units that were stopped returned, which no settings can repeat; there
   *     is at least one when none completed
   */
  public record Batch<T>(int completed, List<T> cutShort) {}

  public static final Consumer<Progress> NO_LISTENER = progress -> {};

  private final ForkJoinPool pool;
  private final long seed;
  private final BooleanSupplier cancellation;
  private final Consumer<Progress> listener;
  private final @Nullable Checkpoint checkpoint;
  private volatile OptionalDouble estimate = OptionalDouble.empty();

  public Workers(
      ForkJoinPool pool,
      long seed,
      BooleanSupplier cancellation,
      Consumer<Progress> listener,
      @Nullable Checkpoint checkpoint) {
    this.pool = pool;
    this.seed = seed;
    this.cancellation = cancellation;
    this.listener = listener;
    this.checkpoint = checkpoint;
  }

  /** Workers on other streams, for work that must be independent of the rest. */
  public Workers fork(String name) {
    return new Workers(pool, stream(name).nextLong(), cancellation, listener, checkpoint);
  }

  /** Workers for a short step that must end even in a cancelled run. */
  public Workers uncancelled() {
    return new Workers(pool, seed, () -> false, listener, checkpoint);
  }

  /** The same streams without the checkpoint, for an attempt that a larger one may replace. */
  public Workers unsaved() {
    return new Workers(pool, seed, cancellation, listener, null);
  }

  /** Workers that also stop once a pace, which their progress reports feed, is too slow. */
  public Workers paced(Pace pace) {
    return new Workers(
        pool,
        seed,
        () -> cancelled() || pace.tooSlow(),
        progress -> {
          pace.reached(progress.fraction());
          listener.accept(progress);
        },
        checkpoint);
  }

  /** For sizing a run to a time limit, and for nothing else. */
  public int threads() {
    return pool.getParallelism();
  }

  public boolean cancelled() {
    return cancellation.getAsBoolean();
  }

  /** A stream of its own for each purpose. */
  public SplittableUniformRandomProvider stream(String purpose) {
    return Draws.stream(seed, purpose);
  }

  /** Whether anyone sees the progress reports. */
  public boolean watched() {
    return !listener.equals(NO_LISTENER);
  }

  /** Sets the ln Z or best energy that progress reports show. */
  public void showEstimate(double value) {
    estimate = OptionalDouble.of(value);
  }

  public synchronized void report(String stage, double fraction) {
    listener.accept(new Progress(stage, Math.min(1, fraction), estimate));
  }

  /** Makes a choice that depends on the clock once, so that a resumed run makes the same. */
  public long remember(String name, LongSupplier choice) {
    if (checkpoint == null) {
      return choice.getAsLong();
    }
    Stage<Long> stage =
        new Stage<>(name, "choice", (out, v) -> out.writeLong(v), in -> in.readLong());
    Long known = checkpoint.get(seed, stage, 0);
    if (known != null) {
      return known;
    }
    long chosen = choice.getAsLong();
    if (!cancelled()) {
      checkpoint.put(seed, stage, 0, chosen);
    }
    return chosen;
  }

  /**
   * The key under which a checkpoint holds units of a stage, so that a resumed run can plan alike.
   */
  public Optional<String> storedKey(String stage) {
    return checkpoint == null ? Optional.empty() : checkpoint.storedKey(seed, stage);
  }

  /** Runs {@code body} for every index below {@code count}, in parallel. Calls may nest. */
  public void forEach(int count, IntConsumer body) {
    forEach(count, () -> false, body);
  }

  /** The same, but it starts no more once {@code stop} is true. */
  public void forEach(int count, BooleanSupplier stop, IntConsumer body) {
    AtomicInteger next = new AtomicInteger();
    onThreads(
        count,
        () -> {
          try {
            for (int index; (index = next.getAndIncrement()) < count && !stop.getAsBoolean(); ) {
              body.accept(index);
            }
          } finally {
            next.set(count);
          }
        });
  }

  /**
   * Runs units 0 to {@code count - 1}, each on the stream split off in its turn, until the deadline
   * or a cancellation; pass {@code Integer.MAX_VALUE} to fill the time. Results go to {@code
   * inOrder} one at a time in index order, and it returns false to end the stage there.
   */
  public <T> Batch<T> run(
      Stage<T> stage, int count, Deadline deadline, Unit<T> unit, Predicate<T> inOrder) {
    Unit<T> stored = checkpoint == null ? unit : checkpoint.storing(seed, stage, unit);
    StageRun<T> run = new StageRun<>(this, stage.name(), count, deadline, stored, inOrder);
    onThreads(count, run::work);
    return run.batch();
  }

  /**
   * Joining hides the caller's interrupt while it waits, so the cancellation gets to see it first.
   */
  private void await(ForkJoinTask<?> task) {
    try {
      task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      boolean unused = cancelled();
      task.join();
    } catch (ExecutionException unguarded) {
      throw new IllegalStateException(unguarded);
    }
  }

  private void onThreads(int most, Runnable work) {
    int count = Math.min(most, threads());
    if (count <= 0) {
      return;
    }
    // A task's own rethrow would wrap a failure in a copy with another message.
    List<Throwable> failures = Collections.synchronizedList(new ArrayList<>());
    Runnable guarded =
        () -> {
          try {
            work.run();
          } catch (RuntimeException | Error failure) {
            failures.add(failure);
          }
        };
    List<ForkJoinTask<?>> tasks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      tasks.add(ForkJoinTask.adapt(guarded));
    }
    if (pool.equals(ForkJoinTask.getPool())) {
      ForkJoinTask.invokeAll(tasks);
    } else {
      tasks.forEach(pool::execute);
      tasks.forEach(this::await);
    }
    if (!failures.isEmpty()) {
      Throwables.throwIfUnchecked(failures.get(0));
    }
  }
}
