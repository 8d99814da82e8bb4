package org.lfis.weighting.internal.wire;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.CRC32;

/**
 * The kinds of byte array that travel. Each holds, big-endian: "LFIS", the version, the kind, the
 * body, and the CRC-32 of all that.
 */
public enum Message {
  SETUP('S'),
  CHAINS('C'),
  PARENTS('P');

  private static final int MAGIC = 0x4c464953;
  private static final int VERSION = 1;
  private static final int HEAD_BYTES = Integer.BYTES + 2;

  private final char tag;

  Message(char tag) {
    this.tag = tag;
  }

  public byte[] write(Consumer<ByteArrayDataOutput> body) {
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    out.writeInt(MAGIC);
    out.writeByte(VERSION);
    out.writeByte(tag);
    body.accept(out);
    out.writeInt(0);
    byte[] bytes = out.toByteArray();
    ByteBuffer.wrap(bytes).putInt(bytes.length - Integer.BYTES, checksum(bytes));
    return bytes;
  }

  /** Throws {@link IllegalArgumentException} unless the bytes are a whole message of this kind. */
  public <T> T read(byte[] bytes, Function<ByteBuffer, T> body) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    checkArgument(
        bytes.length >= HEAD_BYTES + Integer.BYTES && in.getInt() == MAGIC,
        "these bytes were not written by lfis");
    int version = in.get();
    checkArgument(
        version == VERSION,
        "these bytes have format version %s, which needs a later lfis",
        version);
    checkArgument(
        in.getInt(bytes.length - Integer.BYTES) == checksum(bytes), "these bytes are damaged");
    checkArgument(in.get() == tag, "these bytes hold no %s", name().toLowerCase(Locale.ROOT));
    return body.apply(in);
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
