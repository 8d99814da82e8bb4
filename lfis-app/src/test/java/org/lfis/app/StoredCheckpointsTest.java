package org.lfis.app;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import com.google.common.hash.Hashing;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Checkpoints that release 1.0.0 wrote, one for each method that writes any. */
class StoredCheckpointsTest {
  private static final Path STORED = Call.ROOT.resolve("lfis-app/src/test/resources/release-1.0.0");

  @TempDir Path folder;

  private Call resume(String call, byte[] checkpoint) throws IOException {
    return Call.lfis(
        call + " {} --seed 5 --max-table 64 --json --checkpoint {}",
        STORED.resolve("lattice.coo"),
        Files.write(folder.resolve("run"), checkpoint));
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/release-1.0.0/runs.txt", delimiter = '|')
  void itResumesWithItsFinishedWork(String name, String call, String key, double then)
      throws IOException {
    byte[] stored = Files.readAllBytes(STORED.resolve(name + ".checkpoint"));
    assertEquals(then, resume(call, stored).json().at(key).doubleValue(), 1e-8);
    // Work that is done again gives the same number, but would not trip over an empty entry.
    Map<String, byte[]> entries = new TreeMap<>();
    byte[] head = parse(stored, entries);
    for (String unit :
        List.of(Iterables.getLast(entries.keySet()), entries.keySet().iterator().next())) {
      Map<String, byte[]> hollow = new TreeMap<>(entries);
      hollow.put(unit, new byte[0]);
      assertTrue(
          resume(call, file(head, hollow)).err().contains("an entry that cannot be read"), unit);
    }
  }

  /** Fills in the entries, and returns all that stands before them. */
  private static byte[] parse(byte[] file, Map<String, byte[]> entries) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(file));
    in.skipNBytes(Long.BYTES + Integer.BYTES);
    in.readUTF();
    int count = in.readInt();
    byte[] head = Arrays.copyOf(file, file.length - in.available());
    while (entries.size() < count) {
      entries.put(in.readUTF(), in.readNBytes(in.readInt()));
    }
    return head;
  }

  private static byte[] file(byte[] head, Map<String, byte[]> entries) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.write(head);
    entries.forEach(
        (key, value) -> {
          out.writeUTF(key);
          out.writeInt(value.length);
          out.write(value);
        });
    out.write(Hashing.sha256().hashBytes(out.toByteArray()).asBytes());
    return out.toByteArray();
  }
}
