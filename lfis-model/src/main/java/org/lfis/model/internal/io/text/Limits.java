package org.lfis.model.internal.io.text;

/** The largest input that is read. The heap may set a lower bound; messages then say so. */
public final class Limits {
  public static final int VARIABLES = 100_000_000;
  public static final int DOMAIN_SIZE = 1_000_000;
  public static final int TABLE_ENTRIES = 1 << 28;
  public static final int ARITY = 1000;
  public static final int JSON_DEPTH = 64;
  public static final int TITLE_LINES = 5;
  static final int NAME_LENGTH = 1000;

  /** Keeps every sum and square of coefficients finite. */
  public static final double COEFFICIENT = 1e100;

  public static final String TOO_MANY_DIGITS =
      " has more digits than a double holds, so it cannot be told from the whole numbers beside it;"
          + " keep it within 2^53, or round it to 15 digits";

  /** What a variable costs in a model and its builder, before any term is added. */
  static final int BYTES_PER_VARIABLE = 64;

  public static final String MORE_HEAP = "give Java a larger heap with -Xmx";

  private static final int TEXT_BYTES = 2_000_000_000;

  private Limits() {}

  /** The text is held twice while it is loaded, and beside the model afterwards. */
  static int textBytes() {
    return (int) Math.min(TEXT_BYTES, Runtime.getRuntime().maxMemory() / 4);
  }

  static boolean fitsHeap(long bytes) {
    return bytes <= Runtime.getRuntime().maxMemory() / 2;
  }
}
