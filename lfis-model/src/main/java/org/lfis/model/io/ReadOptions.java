package org.lfis.model.io;

import org.jspecify.annotations.Nullable;

/** What a file may not say about itself. Immutable; a null leaves the matter to the file. */
public final class ReadOptions {
  final @Nullable Format format;
  final @Nullable Vartype vartype;
  final boolean maximize;
  final @Nullable MatrixMeaning matrix;

  private ReadOptions(
      @Nullable Format format,
      @Nullable Vartype vartype,
      boolean maximize,
      @Nullable MatrixMeaning matrix) {
    this.format = format;
    this.vartype = vartype;
    this.maximize = maximize;
    this.matrix = matrix;
  }

  /** Returns the options that leave everything to the file's content. */
  public static ReadOptions defaults() {
    return new ReadOptions(null, null, false, null);
  }

  /** Returns these options with a format, in place of detection. */
  public ReadOptions withFormat(@Nullable Format format) {
    return new ReadOptions(format, vartype, maximize, matrix);
  }

  /** Returns these options with a variable type. A file that states the other type is refused. */
  public ReadOptions withVartype(@Nullable Vartype vartype) {
    return new ReadOptions(format, vartype, maximize, matrix);
  }

  /**
   * Returns these options with a quadratic model's value maximised: the energy is its negative.
   * Cuts and factor products are maximised either way.
   */
  public ReadOptions withMaximize(boolean maximize) {
    return new ReadOptions(format, vartype, maximize, matrix);
  }

  /** Returns these options with the meaning of a square matrix's two triangles. */
  public ReadOptions withMatrix(@Nullable MatrixMeaning matrix) {
    return new ReadOptions(format, vartype, maximize, matrix);
  }
}
