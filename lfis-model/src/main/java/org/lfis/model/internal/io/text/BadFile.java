package org.lfis.model.internal.io.text;

import java.io.IOException;

/** A file that cannot be read, or a model that cannot be written, with one line for the user. */
public final class BadFile extends IOException {
  private static final long serialVersionUID = 1;

  public BadFile(String message) {
    super(message);
  }

  public BadFile(String message, Throwable cause) {
    super(message, cause);
  }
}
