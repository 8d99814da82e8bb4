package org.lfis.model.io;

import org.jspecify.annotations.Nullable;
import org.lfis.model.internal.io.contents.Hints;

/** What a file may not say about itself. Immutable; a null leaves the matter to the file. */
public final class ReadOptions {
  final Hints hints;

  private ReadOptions(Hints hints) {
    this.hints = hints;
  }

  /** Returns the options that leave everything to the file's content. */
  public static ReadOptions defaults() {
    return new ReadOptions(new Hints(null, null, false, null));
  }

  /** Returns these options with a format, in place of detection. */
  public ReadOptions withFormat(@Nullable Format format) {
    return new ReadOptions(new Hints(format, hints.vartype(), hints.maximize(), hints.matrix()));
  }

  /** Returns these options with a variable type. A file that states the other type is refused. */
  public ReadOptions withVartype(@Nullable Vartype vartype) {
    return new ReadOptions(new Hints(hints.format(), vartype, hints.maximize(), hints.matrix()));
  }

  /**
   * Returns these options with a quadratic model's value maximised: the energy is its negative.
   * Cuts and factor products are maximised either way.
   */
  public ReadOptions withMaximize(boolean maximize) {
    return new ReadOptions(new Hints(hints.format(), hints.vartype(), maximize, hints.matrix()));
  }

  /** Returns these options with the meaning of a square matrix's two triangles. */
  public ReadOptions withMatrix(@Nullable MatrixMeaning matrix) {
    return new ReadOptions(new Hints(hints.format(), hints.vartype(), hints.maximize(), matrix));
  }
}
