package org.lfis.model.internal.exact;

import java.util.function.IntConsumer;

/** Runs a body for every index below a count, in any order and on any threads. */
public interface Loop {
  void forEach(int count, IntConsumer body);
}
