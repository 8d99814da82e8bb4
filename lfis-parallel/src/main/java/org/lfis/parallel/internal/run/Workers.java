package org.lfis.parallel.internal.run;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.DataInput;
import java.io.DataOutput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.SplittableUniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.lfis.model.internal.math.Draws;
import org.lfis.model.internal.math.Loop;
import org.lfis.parallel.Progress;

/** A run's threads, streams, stop signal and checkpoint. The threads have no say in any result. */
public final class Workers implements Loop {
  /** A pure function of its index and stream. */
  public interface Body<T> {
    T run(int index, SplittableUniformRandomProvider random, BooleanSupplier stop);
  }

  public static final Consumer<Progress> NO_LISTENER = progress -> {};

  private final ForkJoinPool pool;
  private final long seed;
  private final BooleanSupplier cancellation;
  private final BooleanSupplier stop;
  private final Consumer<Progress> listener;
  private final @Nullable Checkpoint checkpoint;

  /** What progress reports show, and the lock under which they are made. */
  private final AtomicReference<OptionalDouble> estimate;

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
    stop = cancellation;
    estimate = new AtomicReference<>(OptionalDouble.empty());
  }

  private Workers(Workers other, long seed, BooleanSupplier stop, Consumer<Progress> listener) {
    pool = other.pool;
    cancellation = other.cancellation;
    checkpoint = other.checkpoint;
    estimate = other.estimate;
    this.seed = seed;
    this.stop = stop;
    this.listener = listener;
  }

  /** Workers on other streams, for work that must be independent of the rest. */
  public Workers fork(String name) {
    return new Workers(this, stream(name).nextLong(), stop, listener);
  }

  /** Workers that also stop once a condition holds. */
  public Workers until(BooleanSupplier condition) {
    return new Workers(this, seed, () -> mustStop() || condition.getAsBoolean(), listener);
  }

  /** Workers for a short step that must end, whatever the time and even in a cancelled run. */
  public Workers unstoppable() {
    return new Workers(this, seed, () -> false, listener);
  }

  /** Workers whose progress reports also go elsewhere. */
  public Workers telling(Consumer<Progress> other) {
    return new Workers(this, seed, stop, other.andThen(listener));
  }

  /** For the scheduler, and for checking the heap. */
  public int threads() {
    return pool.getParallelism();
  }

  /** Whether the caller has stopped the run. */
  public boolean cancelled() {
    return cancellation.getAsBoolean();
  }

  public boolean mustStop() {
    return stop.getAsBoolean();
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
    estimate.set(OptionalDouble.of(value));
  }

  public void report(String stage, double fraction) {
    synchronized (estimate) {
      listener.accept(new Progress(stage, Math.min(1, fraction), requireNonNull(estimate.get())));
    }
  }

  /** Makes a choice that depends on the clock once, so that a resumed run makes the same. */
  public long remember(String name, LongSupplier choice) {
    return recall(name)
        .orElseGet(
            () -> {
              long chosen = choice.getAsLong();
              if (checkpoint != null && !cancelled()) {
                checkpoint.put(seed, choiceOf(name), 0, chosen);
              }
              return chosen;
            });
  }

  /** A choice that the checkpoint holds. */
  public OptionalLong recall(String name) {
    Long known = checkpoint == null ? null : checkpoint.get(seed, choiceOf(name), 0);
    return known == null ? OptionalLong.empty() : OptionalLong.of(known);
  }

  private static Stage<Long> choiceOf(String name) {
    return new Stage<>(name, "choice", DataOutput::writeLong, DataInput::readLong);
  }

  /** Whether a checkpoint holds anything at all. */
  public boolean resumes() {
    return checkpoint != null && !checkpoint.isEmpty();
  }

  /**
   * The keys under which a checkpoint holds units of a stage, so that a resumed run can plan alike.
   */
  public List<String> storedKeys(String stage) {
    return checkpoint == null ? List.of() : checkpoint.storedKeys(seed, stage);
  }

  /** A stage's units in order, each on the stream split off in its turn, or from the checkpoint. */
  public <T> Supplier<Series.Unit<T>> units(Stage<T> stage, Body<T> body) {
    SplittableUniformRandomProvider root = stream(stage.name());
    AtomicInteger next = new AtomicInteger();
    return () -> {
      int index = next.getAndIncrement();
      SplittableUniformRandomProvider random = root.split();
      return signal -> {
        T known = checkpoint == null ? null : checkpoint.get(seed, stage, index);
        if (known != null) {
          return known;
        }
        // A unit whose set-up was stopped is not whole either, so each polls at least once.
        Latch stopped = new Latch(signal);
        boolean late = stopped.getAsBoolean();
        T result = body.run(index, random, stopped);
        if (checkpoint != null && !late && !stopped.fired()) {
          checkpoint.put(seed, stage, index, result);
        }
        return result;
      };
    };
  }

  /** Does some things side by side. */
  public void together(Runnable... branches) {
    forEach(branches.length, index -> branches[index].run());
  }

  /** A value for every index below {@code count}, worked out in parallel. */
  public <T> List<T> map(int count, IntFunction<T> body) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    forEach(count, index -> results.set(index, body.apply(index)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** Calls may nest. */
  @Override
  public void forEach(int count, IntConsumer body) {
    forEach(count, () -> false, body);
  }

  /** The same, but it starts no more once {@code signal} is true. */
  public void forEach(int count, BooleanSupplier signal, IntConsumer body) {
    AtomicInteger next = new AtomicInteger();
    onThreads(
        count,
        () -> {
          try {
            for (int index; (index = next.getAndIncrement()) < count && !signal.getAsBoolean(); ) {
              body.accept(index);
            }
          } finally {
            next.set(count);
          }
        });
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
    boolean inside = pool.equals(ForkJoinTask.getPool());
    if (count == 1 && inside) {
      work.run();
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
    if (inside) {
      ForkJoinTask.invokeAll(tasks);
    } else {
      tasks.forEach(pool::execute);
      tasks.forEach(this::await);
    }
    if (!failures.isEmpty()) {
      Throwables.throwIfUnchecked(failures.get(0));
    }
  }

  /** Has memoized values worked out side by side. */
  public void prepare(Supplier<?>... values) {
    List<?> unused = map(values.length, index -> values[index].get());
  }
}
