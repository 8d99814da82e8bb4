package org.lfis.app.internal.output;

import java.nio.file.Path;

/** What tells one member of a batch from the others: a model's file, or the number of a case. */
public record Member(String key, Object value) {
  public static Member file(Path path) {
    return new Member("file", path.toString());
  }

  public static Member ofCase(int number) {
    return new Member("case", number);
  }

  /** What several members are called. */
  public String plural() {
    return key.equals("case") ? "cases" : "models";
  }

  @Override
  public String toString() {
    return key.equals("case") ? "case " + value : value.toString();
  }
}
