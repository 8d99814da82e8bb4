package org.lfis.model.internal.math;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs a body for every index below a count, in any order and on any threads. */
public interface Loop {
  Loop SERIAL = (count, body) -> IntStream.range(0, count).forEach(body);

  void forEach(int count, IntConsumer body);
}
