package org.backshift.estimators.screening;

import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;

/**
 * Fills gaps for starting values and the order search alone. No reported fit sees a filled value.
 */
public final class Interpolation {
  private Interpolation() {}

  /** The series itself, unless its gaps leave under half of the rows complete at these lags. */
  public static Series ifTooFewComplete(Series series, Orders lags) {
    if (!series.hasGaps()) {
      return series;
    }
    Series filled = of(series);
    return 2 * Runs.complete(series, lags).length() > Runs.complete(filled, lags).length()
        ? series
        : filled;
  }

  /** Straight lines across the gaps within each segment. Gaps at a segment's ends stay. */
  public static Series of(Series series) {
    double[][] signals = series.signals();
    for (int signal = 0; signal < signals.length; signal++) {
      signals[signal] = signals[signal].clone();
      for (int segment = 0; segment < series.segmentCount(); segment++) {
        fill(signals[signal], series.segmentStart(segment), series.segmentEnd(segment));
      }
    }
    return series.withSignals(signals);
  }

  private static void fill(double[] column, int from, int to) {
    int last = -1;
    for (int row = from; row < to; row++) {
      if (!Double.isNaN(column[row])) {
        for (int gap = last + 1; last >= 0 && gap < row; gap++) {
          column[gap] = column[last] + (column[row] - column[last]) * (gap - last) / (row - last);
        }
        last = row;
      }
    }
  }
}
