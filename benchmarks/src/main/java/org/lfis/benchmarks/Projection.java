package org.lfis.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.lfis.model.Generators;
import org.lfis.model.Model;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Method;
import org.lfis.parallel.Result;
import org.lfis.parallel.Settings;

/**
 * Projects the speed-up on more cores than this machine has; the optional argument is their number.
 * A run gets that many threads, and each slice of their processor time is divided among those that
 * had work. Memory, the compilers and the collector are left out, so the figure is a ceiling.
 */
public final class Projection {
  private static final long SLICE_NANOS = 1_000_000;
  private static final ThreadMXBean CLOCKS = ManagementFactory.getThreadMXBean();

  private final List<Thread> workers = new CopyOnWriteArrayList<>();
  private final ForkJoinPool pool;

  private Projection(int cores) {
    pool = new ForkJoinPool(cores, this::newWorker, null, false);
  }

  public static void main(String[] args) {
    Projection projection = new Projection(args.length > 0 ? Integer.parseInt(args[0]) : 32);
    Settings warm = Settings.defaults().withBeta(1);
    Model plane = Generators.lattice(new int[] {32, 32}, 1);
    Model cube = Generators.lattice(new int[] {10, 10, 10}, 1);
    projection.print(
        "lfis, SK 200",
        Generators.sk(200, 1),
        warm.withMethod(Method.LFIS).withBeta(5).withChains(2000).withFlips(15_000),
        Lfis::logZ);
    projection.print("auto, 32x32 glass", plane, warm, Lfis::logZ);
    projection.print("smc, 10x10x10 glass", cube, warm.withMethod(Method.SMC), Lfis::logZ);
    projection.print("optimize, 10x10x10 glass", cube, Settings.defaults(), Lfis::optimize);
  }

  private ForkJoinWorkerThread newWorker(ForkJoinPool owner) {
    ForkJoinWorkerThread worker = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
    workers.add(worker);
    return worker;
  }

  /** The first run is for the JIT compiler. */
  private void print(String name, Model model, Settings settings, Function<Lfis, Result> question) {
    Lfis lfis = Lfis.of(model).with(settings).on(pool);
    Result unused = question.apply(lfis);
    long start = processorNanos();
    long before = start;
    double projectedNanos = 0;
    CompletableFuture<Result> run = CompletableFuture.supplyAsync(() -> question.apply(lfis), pool);
    while (!run.isDone()) {
      LockSupport.parkNanos(SLICE_NANOS);
      long now = processorNanos();
      long busy =
          workers.stream().filter(worker -> worker.getState() == Thread.State.RUNNABLE).count();
      projectedNanos +=
          (double) (now - before) / Math.max(1, Math.min(pool.getParallelism(), busy));
      before = now;
    }
    System.out.printf(
        Locale.ROOT,
        "%s (%s): %.1f%n",
        name,
        run.join().method(),
        (double) (before - start) / projectedNanos);
  }

  private long processorNanos() {
    return workers.stream()
        .mapToLong(worker -> Math.max(0, CLOCKS.getThreadCpuTime(worker.getId())))
        .sum();
  }
}
