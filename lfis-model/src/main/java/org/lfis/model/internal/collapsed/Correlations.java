package org.lfis.model.internal.collapsed;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The correlations of a regression's columns, of which the last is the response. A predictor's row
 * is worked out when a fit first includes it, so that very many predictors need no square table.
 */
public final class Correlations {
  private static final int MOST_KEPT = 1 << 24;

  private record Row(int column, double[] values) {}

  private final Columns columns;
  private final AtomicReferenceArray<@Nullable Row> kept;
  final int predictors;
  final double[] withResponse;

  public Correlations(Columns columns) {
    this.columns = columns;
    predictors = columns.count() - 1;
    kept = new AtomicReferenceArray<>(Math.min(predictors, 1 + MOST_KEPT / predictors));
    withResponse = computed(predictors);
  }

  /** The row is shared, and must not be changed. */
  double[] of(int predictor) {
    int slot = predictor % kept.length();
    Row row = kept.get(slot);
    if (row == null || row.column() != predictor) {
      row = new Row(predictor, computed(predictor));
      kept.set(slot, row);
    }
    return row.values();
  }

  private double[] computed(int column) {
    double[] row = new double[predictors];
    Arrays.setAll(row, other -> columns.correlation(column, other));
    return row;
  }
}
