package org.lfis.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Ints;
import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import org.lfis.app.internal.output.BatchEntry;
import org.lfis.app.internal.output.BatchRow;
import org.lfis.app.internal.output.BatchRow.Quantity;
import org.lfis.app.internal.text.Csv;
import org.lfis.parallel.Status;

/** Reads a journal of format 1, in which a record is its length, its bytes and their hash. */
final class FirstJournal {
  static final String FORMAT = "lfis batch 1 ";
  private static final String RELEASE = "1.1.0";
  private static final int HASH_LENGTH = 32;

  private FirstJournal() {}

  /** The records after the header, up to the first that is torn. */
  static List<Journal.Saved> read(Path path, int headerLength) throws IOException {
    List<Journal.Saved> all = new ArrayList<>();
    try (InputStream in = Files.newInputStream(path)) {
      in.skipNBytes(headerLength);
      for (byte[] size = in.readNBytes(Integer.BYTES);
          size.length == Integer.BYTES;
          size = in.readNBytes(Integer.BYTES)) {
        byte[] record = in.readNBytes(Math.max(0, Ints.fromByteArray(size)));
        if (!Hashing.murmur3_128()
            .hashBytes(record)
            .toString()
            .equals(new String(in.readNBytes(HASH_LENGTH), UTF_8))) {
          break;
        }
        DataInputStream fields = new DataInputStream(new ByteArrayInputStream(record));
        all.add(
            new Journal.Saved(
                new String(fields.readNBytes(HASH_LENGTH), UTF_8), RELEASE, entry(fields)));
      }
    }
    return all;
  }

  private static BatchEntry entry(DataInput in) throws IOException {
    BatchEntry entry =
        new BatchEntry(
            text(in), text(in), Csv.read(text(in)), new ArrayList<>(), new ArrayList<>());
    for (int rows = in.readInt(); rows > 0; rows--) {
      BatchRow row =
          new BatchRow(
              in.readDouble(),
              Status.valueOf(in.readUTF()),
              in.readUTF(),
              in.readUTF(),
              new EnumMap<>(Quantity.class));
      for (int values = in.readInt(); values > 0; values--) {
        row.values().put(Quantity.valueOf(in.readUTF()), in.readDouble());
      }
      entry.rows().add(row);
    }
    for (int remarks = in.readInt(); remarks > 0; remarks--) {
      entry.remarks().add(text(in));
    }
    return entry;
  }

  private static String text(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, UTF_8);
  }
}
