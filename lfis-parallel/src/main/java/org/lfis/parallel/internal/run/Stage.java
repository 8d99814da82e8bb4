package org.lfis.parallel.internal.run;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A numbered series of independent units of work, such as chains.
 *
 * @param name names the random streams and, in progress reports, the stage
 * @param key all that a unit's result depends on beyond the model, the caller's settings, the name
 *     and the index, such as a chain length chosen by the clock; a checkpoint keeps results by it
 * @param writer stores a result in a checkpoint, exactly
 */
public record Stage<T>(String name, String key, Writer<T> writer, Reader<T> reader) {
  public interface Writer<T> {
    void write(DataOutput out, T result) throws IOException;
  }

  public interface Reader<T> {
    T read(DataInput in) throws IOException;
  }

  public static void writeInts(DataOutput out, int[] values) throws IOException {
    boolean small = Arrays.stream(values).allMatch(value -> value == (byte) value);
    out.writeInt(values.length);
    out.writeBoolean(small);
    for (int value : values) {
      if (small) {
        out.writeByte(value);
      } else {
        out.writeInt(value);
      }
    }
  }

  public static int[] readInts(DataInput in) throws IOException {
    int[] values = new int[in.readInt()];
    boolean small = in.readBoolean();
    for (int i = 0; i < values.length; i++) {
      values[i] = small ? in.readByte() : in.readInt();
    }
    return values;
  }

  public static void writeDoubles(DataOutput out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  public static double[] readDoubles(DataInput in) throws IOException {
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
