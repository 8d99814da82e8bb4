package org.lfis.model.io;

import java.util.Arrays;
import java.util.Optional;

/** What the two values of a quadratic model's variables are. */
public enum Vartype {
  /** The values -1 and +1. */
  SPIN,
  /** The values 0 and 1. */
  BINARY;

  static Optional<Vartype> named(String name) {
    String canonical = name.equalsIgnoreCase("boolean") ? "binary" : name;
    return Arrays.stream(values()).filter(v -> v.name().equalsIgnoreCase(canonical)).findFirst();
  }
}
