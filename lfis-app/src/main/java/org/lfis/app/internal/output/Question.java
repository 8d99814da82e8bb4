package org.lfis.app.internal.output;

import java.util.Locale;
import org.lfis.parallel.Lfis;
import org.lfis.parallel.Result;

/** What a command asks about a model. */
public enum Question {
  LOGZ,
  MARGINALS,
  SAMPLE,
  OPTIMIZE;

  public Result ask(Lfis lfis) {
    return switch (this) {
      case LOGZ -> lfis.logZ();
      case MARGINALS -> lfis.marginals();
      case SAMPLE -> lfis.sample();
      case OPTIMIZE -> lfis.optimize();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
