package org.lfis.app.internal.cli;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.lfis.app.internal.output.BatchCsv;
import org.lfis.app.internal.output.BatchEntry;
import org.lfis.app.internal.output.Presentation;
import org.lfis.app.internal.output.Problem;
import org.lfis.app.internal.text.AtomicFile;

/**
 * Answers one question for many models or cases: small ones side by side and large ones alone. Only
 * the models that are running are in memory, and a few results that wait for their turn to be
 * printed.
 */
final class Batch {
  /** Beyond these, one model's own work keeps every thread busy. */
  private static final int MOST_SMALL_VARIABLES = 256;

  private static final long MOST_SMALL_BYTES = 1 << 20;
  private static final int WAITING_A_LANE = 16;
  private static final long GARBAGE_A_LANE = 32 << 20;

  /** A command's work on one model. */
  interface Solver {
    Presentation solve(Runner runner, @Nullable Path checkpoint);
  }

  /** A model that has been read, which took so long; the key is empty if it cannot be saved. */
  private record Job(
      Assignment assignment, Optional<String> key, Problem problem, double readSeconds) {}

  private record Pending(
      Assignment assignment, CompletableFuture<BatchEntry> entry, boolean sharesHeap) {}

  private final Host host;
  private final List<Assignment> assignments;
  private final ResourceOptions resources;
  private final BatchCsv table;
  private final Solver solver;
  private final @Nullable Journal journal;
  private final Deque<Pending> window = new ArrayDeque<>();
  private final List<Failure> failures = new ArrayList<>();
  private long liveHeap;

  Batch(
      Host host,
      List<Assignment> assignments,
      ResourceOptions resources,
      BatchCsv table,
      Solver solver,
      @Nullable Journal journal) {
    this.host = host;
    this.assignments = assignments;
    this.resources = resources;
    this.table = table;
    this.solver = solver;
    this.journal = journal;
  }

  /** Returns the exit code. */
  int run(OutputOptions options) throws IOException {
    host.interruption().workStarted();
    AtomicFile.Content work =
        file ->
            runAll(
                new BatchOutput(
                    host, options, file, table, Lists.transform(assignments, Assignment::member)));
    if (options.output == null) {
      work.writeTo(Writer.nullWriter());
    } else {
      AtomicFile.write(options.output, work);
    }
    if (!failures.isEmpty()) {
      host.tell(
          failures.size()
              + " of "
              + assignments.size()
              + " "
              + assignments.get(0).member().plural()
              + " gave no result; the first: "
              + failures.get(0).message());
    }
    return failures.stream().mapToInt(Failure::exitCode).max().orElse(0);
  }

  private void runAll(BatchOutput output) throws IOException {

    try (Lanes lanes =
        new Lanes(Math.min(resources.threads, assignments.size()), resources.threads)) {
      for (Assignment assignment : assignments) {
        if (host.interruption().requested() || !output.isWanted()) {
          break;
        }
        if (assignment.bytes() > MOST_SMALL_BYTES) {
          print(output, 0);
        }
        window.add(start(assignment, lanes, output));
        print(output, WAITING_A_LANE * lanes.count());
        limitGarbage(lanes.count());
      }
      print(output, 0);
    }
    output.finish();
  }

  /** Left to itself the collector widens its nursery for as long as a batch lasts. */
  private void limitGarbage(int lanes) {
    if (usedHeap() > 2 * liveHeap + GARBAGE_A_LANE * lanes) {
      System.gc();
      liveHeap = usedHeap();
    }
  }

  private static long usedHeap() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private Pending start(Assignment assignment, Lanes lanes, BatchOutput output) throws IOException {
    Job job;
    try {
      Optional<String> key = keyOf(assignment);
      Optional<Journal.Saved> saved =
          journal == null || key.isEmpty() ? Optional.empty() : journal.find(key.get());
      if (saved.isPresent()) {
        output.noteRelease(saved.get().release());
        return new Pending(
            assignment, CompletableFuture.completedFuture(saved.get().entry()), false);
      }
      job = read(assignment, key);
    } catch (IOException | RuntimeException unread) {
      return new Pending(assignment, CompletableFuture.failedFuture(unread), false);
    }
    boolean small =
        job.problem().model().variableCount() <= MOST_SMALL_VARIABLES
            && assignment.bytes() <= MOST_SMALL_BYTES;
    // A model that is named twice would share its checkpoint with itself.
    if (small
        && window.stream()
            .noneMatch(other -> other.assignment().member().equals(assignment.member()))) {
      return new Pending(
          assignment, lanes.start(pool -> solve(job, host.withoutTerminal(), pool)), true);
    }
    print(output, 0);
    return solveAlone(job);
  }

  private Optional<String> keyOf(Assignment assignment) throws IOException {
    return journal == null ? Optional.empty() : assignment.key().get();
  }

  private static Job read(Assignment assignment, Optional<String> key) throws IOException {
    long start = System.nanoTime();
    Problem problem = assignment.problem().get();
    return new Job(assignment, key, problem, (System.nanoTime() - start) * 1e-9);
  }

  private Pending solveAlone(Job job) {
    try (Lanes all = new Lanes(1, resources.threads)) {
      Pending pending =
          new Pending(job.assignment(), all.start(pool -> solve(job, host, pool)), false);
      await(pending);
      return pending;
    }
  }

  private static void await(Pending pending) {
    pending.entry().handle((entry, failure) -> true).join();
  }

  private BatchEntry solve(Job job, Host shown, ForkJoinPool pool) {
    long start = System.nanoTime();
    if (host.interruption().requested()) {
      throw new CancellationException();
    }
    try (Runner runner =
        new Runner(
            shown,
            job.problem(),
            pool,
            () -> job.readSeconds() + (System.nanoTime() - start) * 1e-9)) {
      Journal saving = job.key().isPresent() ? journal : null;
      Presentation findings =
          solver.solve(runner, saving == null ? null : saving.begin(job.key().orElseThrow()));
      BatchEntry entry =
          BatchEntry.of(
              job.assignment().member(),
              findings,
              OutputOptions.document(job.problem(), findings, runner.statistics()),
              table);
      if (saving != null && !host.interruption().requested()) {
        saving.finish(job.key().orElseThrow(), entry);
      }
      return entry;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Prints the results that are next in order, and waits for them while more than so many wait. */
  private void print(BatchOutput output, int mostWaiting) throws IOException {
    while (!window.isEmpty()
        && (window.size() > mostWaiting || window.element().entry().isDone())) {
      Pending next = window.remove();
      try {
        output.add(next.entry().join());
      } catch (CompletionException thrown) {
        Throwable cause = Objects.requireNonNullElse(thrown.getCause(), thrown);
        if (next.sharesHeap() && Failure.isOutOfMemory(cause)) {
          window.forEach(Batch::await);
          window.addFirst(retryAlone(next.assignment()));
        } else if (!host.interruption().requested()) {
          Failure failure = Failure.of(host, cause);
          failures.add(failure);
          output.add(BatchEntry.failed(next.assignment().member(), failure.message(), table));
        }
      }
    }
  }

  private Pending retryAlone(Assignment assignment) {
    try {
      return solveAlone(read(assignment, keyOf(assignment)));
    } catch (IOException | RuntimeException unread) {
      return new Pending(assignment, CompletableFuture.failedFuture(unread), false);
    }
  }
}
