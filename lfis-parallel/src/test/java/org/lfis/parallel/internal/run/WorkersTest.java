package org.lfis.parallel.internal.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lfis.model.internal.math.Draws;
import org.lfis.parallel.RefusedException;

class WorkersTest {
  private static final Stage<Long> STAGE =
      new Stage<>("draws", "", DataOutput::writeLong, DataInput::readLong);

  private final AtomicInteger unitsRun = new AtomicInteger();

  private List<Long> draws(int threads, int count, Checkpoint checkpoint) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    Workers workers = new Workers(pool, 7, () -> false, progress -> {}, checkpoint);
    List<Series.Unit<Long>> units =
        Stream.generate(
                workers.units(
                    STAGE,
                    (index, random, stop) -> {
                      unitsRun.incrementAndGet();
                      return random.nextLong();
                    }))
            .limit(count)
            .toList();
    List<Long> draws = workers.map(count, index -> units.get(index).run(() -> false));
    pool.shutdown();
    return draws;
  }

  @Test
  void eachUnitGetsTheStreamSplitOffInItsTurn() {
    var root = Draws.stream(7, "draws");
    List<Long> expected = new ArrayList<>();
    while (expected.size() < 500) {
      expected.add(root.split().nextLong());
    }
    assertEquals(expected, draws(1, 500, null));
    assertEquals(expected, draws(7, 500, null));
  }

  @Test
  void aUnitThatWasStoppedIsNotStored(@TempDir Path folder) {
    Checkpoint checkpoint = Checkpoint.open(folder.resolve("run"), "run");
    Workers workers =
        new Workers(ForkJoinPool.commonPool(), 0, () -> false, progress -> {}, checkpoint);
    assertEquals(1, workers.units(STAGE, (index, random, stop) -> 1L).get().run(() -> true));
    assertEquals(2, workers.units(STAGE, (index, random, stop) -> 2L).get().run(() -> false));
    assertEquals(2, workers.units(STAGE, (index, random, stop) -> 3L).get().run(() -> false));
  }

  @Test
  void aCheckpointExtendsWithoutRepeatingWork(@TempDir Path folder) {
    Checkpoint first = Checkpoint.open(folder.resolve("run"), "run");
    draws(2, 30, first);
    first.save();
    List<Long> resumed = draws(3, 50, Checkpoint.open(folder.resolve("run"), "run"));
    assertEquals(50, unitsRun.get());
    assertEquals(draws(1, 50, null), resumed);
  }

  @Test
  void aForeignOrDamagedCheckpointIsRefusedAndKept(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("run");
    Checkpoint checkpoint = Checkpoint.open(file, "run");
    draws(1, 2, checkpoint);
    checkpoint.save();
    byte[] whole = Files.readAllBytes(file);
    assertThrows(RefusedException.class, () -> Checkpoint.open(file, "another run"));
    assertArrayEquals(whole, Files.readAllBytes(file));
    for (int at = 0; at < whole.length; at++) {
      byte[] flipped = whole.clone();
      flipped[at] = (byte) ~flipped[at];
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
        Files.write(file, damaged);
        assertThrows(RefusedException.class, () -> Checkpoint.open(file, "run"));
        assertArrayEquals(damaged, Files.readAllBytes(file));
      }
    }
  }
}
