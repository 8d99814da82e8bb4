package org.lfis.model.internal.io.contents;

import org.lfis.model.io.Format;

/** The format that a file was found to have, and how surely. */
public record Layout(Format format, Sign sign) {
  /** What the format was told from. */
  public enum Sign {
    /** An option, a keyword, a comment, or a name that only one tool uses. */
    STATED,
    /** A name that the content must bear out. */
    NAMED,
    /** Only the shape of the first lines. */
    SHAPED
  }
}
