package org.lfis.app;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** A command's findings, in each form that it can print. */
interface Presentation {
  /** The keys that follow {@code schemaVersion} and the model's description. */
  Map<String, Object> json();

  void text(Writer out) throws IOException;

  void csv(Writer out) throws IOException;

  List<Chart> charts();
}
