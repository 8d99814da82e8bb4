package org.lfis.model.internal.io.contents;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lfis.model.io.Format;
import org.lfis.model.io.MatrixMeaning;
import org.lfis.model.io.Vartype;

/** What the caller says that a file may not; a null leaves the matter to the file. */
public record Hints(
    @Nullable Format format,
    @Nullable Vartype vartype,
    boolean maximize,
    @Nullable MatrixMeaning matrix) {
  /** What turns the value of a file into an energy. */
  public int sign() {
    return maximize ? -1 : 1;
  }

  /** The vartype that a file calls by this word. */
  public static Optional<Vartype> vartypeNamed(String name) {
    String canonical = name.equalsIgnoreCase("boolean") ? "binary" : name;
    return Arrays.stream(Vartype.values())
        .filter(v -> v.name().equalsIgnoreCase(canonical))
        .findFirst();
  }
}
