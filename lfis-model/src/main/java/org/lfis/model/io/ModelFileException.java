package org.lfis.model.io;

import java.io.IOException;
import org.lfis.model.internal.io.text.BadFile;
import org.lfis.model.internal.io.text.Source;

/**
 * A file that cannot be read, or a model that a format cannot hold. The message is one line for the
 * user, with the file, the line where there is one, and the cause.
 */
public final class ModelFileException extends IOException {
  private static final long serialVersionUID = 1;

  ModelFileException(String message) {
    super(Source.printable(message));
  }

  ModelFileException(String message, Throwable cause) {
    super(Source.printable(message), cause);
  }

  ModelFileException(BadFile cause) {
    this(String.valueOf(cause.getMessage()), cause);
  }
}
