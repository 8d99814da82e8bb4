package org.lfis.weighting.internal.wire;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.lfis.model.Model;
import org.lfis.model.internal.kinds.Models;

/** A model's states in ⌈log₂ q⌉ bits a variable. */
public final class StatePacking {
  private final Model model;
  private final int[] widths;
  private final int length;
  private final int fingerprint;

  public StatePacking(Model model) {
    this.model = model;
    widths =
        Arrays.stream(Models.domainSizes(model))
            .map(size -> Integer.SIZE - Integer.numberOfLeadingZeros(size - 1))
            .toArray();
    length = (int) ((Arrays.stream(widths).asLongStream().sum() + Byte.SIZE - 1) / Byte.SIZE);
    fingerprint = Arrays.hashCode(Models.domainSizes(model));
  }

  public byte[] pack(int[] state) {
    Models.checked(model, state);
    byte[] bytes = new byte[length];
    long pending = 0;
    int bits = 0;
    int at = 0;
    for (int variable = 0; variable < widths.length; variable++) {
      pending |= (long) state[variable] << bits;
      for (bits += widths[variable]; bits >= Byte.SIZE; bits -= Byte.SIZE) {
        bytes[at++] = (byte) pending;
        pending >>>= Byte.SIZE;
      }
    }
    if (bits > 0) {
      bytes[at] = (byte) pending;
    }
    return bytes;
  }

  public int[] unpack(byte[] bytes) {
    int[] state = new int[widths.length];
    long pending = 0;
    int bits = 0;
    int at = 0;
    for (int variable = 0; variable < widths.length; variable++) {
      for (; bits < widths[variable]; bits += Byte.SIZE) {
        pending |= Byte.toUnsignedLong(bytes[at++]) << bits;
      }
      state[variable] = (int) (pending & ((1L << widths[variable]) - 1));
      pending >>>= widths[variable];
      bits -= widths[variable];
    }
    return state;
  }

  /** The next packed state of a message. */
  public byte[] next(ByteBuffer in) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  /** Tells the states of models of another shape from these. */
  public int fingerprint() {
    return fingerprint;
  }
}
