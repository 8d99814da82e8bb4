package org.lfis.app.internal.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.Stream;

/** A command's threads, dealt to equal pools that each take one task at a time. */
final class Lanes implements AutoCloseable {
  private final List<ForkJoinPool> pools;
  private final BlockingQueue<ForkJoinPool> idle;

  Lanes(int count, int threads) {
    pools = Stream.generate(() -> new ForkJoinPool(threads / count)).limit(count).toList();
    idle = new ArrayBlockingQueue<>(count, false, pools);
  }

  int count() {
    return pools.size();
  }

  /** Waits for a free lane, and starts a task on one of its threads. */
  <T> CompletableFuture<T> start(Function<ForkJoinPool, T> task) {
    ForkJoinPool pool = Uninterruptibles.takeUninterruptibly(idle);
    CompletableFuture<T> result = CompletableFuture.supplyAsync(() -> task.apply(pool), pool);
    // The result is there before the lane is free, so whoever waits for a lane can print it.
    var unused = result.whenComplete((done, failure) -> idle.add(pool));
    return result;
  }

  @Override
  public void close() {
    pools.forEach(ForkJoinPool::shutdown);
  }
}
