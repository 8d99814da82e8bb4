package org.lfis.parallel.internal.run;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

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

  public static void writeStates(DataOutput out, List<int[]> states) throws IOException {
    out.writeInt(states.size());
    for (int[] state : states) {
      writeInts(out, state);
    }
  }

  public static List<int[]> readStates(DataInput in) throws IOException {
    List<int[]> states = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      states.add(readInts(in));
    }
    return states;
  }

  /** The whole numbers in a key. */
  public static long[] numbersIn(String key) {
    return Splitter.on(CharMatcher.inRange('0', '9').negate())
        .omitEmptyStrings()
        .splitToStream(key)
        .map(Longs::tryParse)
        .filter(Objects::nonNull)
        .mapToLong(Long::longValue)
        .toArray();
  }
}
