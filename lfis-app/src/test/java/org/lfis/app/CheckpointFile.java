package org.lfis.app;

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
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A checkpoint of format 1, taken apart without the product's code.
 *
 * @param head all that stands before the count of entries
 */
record CheckpointFile(byte[] head, NavigableMap<String, byte[]> entries) {
  static CheckpointFile read(Path path) throws IOException {
    byte[] file = Files.readAllBytes(path);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(file));
    in.skipNBytes(Long.BYTES + Integer.BYTES);
    in.readUTF();
    byte[] head = Arrays.copyOf(file, file.length - in.available());
    NavigableMap<String, byte[]> entries = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      entries.put(in.readUTF(), in.readNBytes(in.readInt()));
    }
    return new CheckpointFile(head, entries);
  }

  /** The last unit of each stage that has the most; a timed run leaves smaller ones behind. */
  List<String> mainUnits() {
    Collection<List<String>> stages =
        entries.keySet().stream()
            .collect(Collectors.groupingBy(key -> key.substring(0, key.lastIndexOf('/'))))
            .values();
    int most = stages.stream().mapToInt(List::size).max().orElseThrow();
    return stages.stream().filter(units -> units.size() == most).map(Iterables::getLast).toList();
  }

  void write(Path path) throws IOException {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.write(head);
    out.writeInt(entries.size());
    entries.forEach(
        (key, value) -> {
          out.writeUTF(key);
          out.writeInt(value.length);
          out.write(value);
        });
    out.write(Hashing.sha256().hashBytes(out.toByteArray()).asBytes());
    Files.write(path, out.toByteArray());
  }
}
