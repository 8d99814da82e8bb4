package org.lfis.app.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/** A command's findings, in each form that it can print. */
public interface Presentation {
  /** The keys that follow {@code schemaVersion} and the model's description. */
  Map<String, Object> json();

  void text(Writer out) throws IOException;

  void csv(Writer out) throws IOException;
}
