package org.lfis.parallel.internal.prepare;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.lfis.parallel.Settings;
import org.lfis.parallel.internal.run.Finding;
import org.lfis.parallel.internal.run.Series;
import org.lfis.parallel.internal.run.Workers;

/**
 * Some series as one, whose units run side by side. The first has the settings of all.
 *
 * @param joined makes one answer of theirs
 */
record Abreast(List<Series<?>> parts, Workers workers, Function<List<Finding>, Finding> joined)
    implements Series<List<BooleanSupplier>> {
  @Override
  public Settings settings() {
    return parts.get(0).settings();
  }

  @Override
  public Unit<List<BooleanSupplier>> next() {
    List<Unit<BooleanSupplier>> units = parts.stream().map(Abreast::handedOver).toList();
    return stop -> workers.map(units.size(), part -> units.get(part).run(stop));
  }

  /** A unit whose result adds itself to its series. */
  private static <T> Unit<BooleanSupplier> handedOver(Series<T> series) {
    Unit<T> unit = series.next();
    return stop -> {
      T result = unit.run(stop);
      return () -> series.add(result);
    };
  }

  @Override
  public boolean add(List<BooleanSupplier> results) {
    boolean more = true;
    for (BooleanSupplier result : results) {
      more &= result.getAsBoolean();
    }
    return more;
  }

  @Override
  public double closingWork(int units) {
    return parts.stream().mapToDouble(part -> part.closingWork(units)).sum();
  }

  @Override
  public Finding finding(BooleanSupplier stop) {
    return joined.apply(workers.map(parts.size(), part -> parts.get(part).finding(stop)));
  }
}
