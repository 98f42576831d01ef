package org.backshift.estimators.multistage;

import org.backshift.estimators.FitException;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;

/** How large a model the rows, and the method, can bear. */
final class Capacity {
  static final int MOST_COEFFICIENTS = 2000;

  /** Signals times lags in one table of moments, which takes 8 times its square in bytes. */
  static final int MOST_LAGGED_SIGNALS = 4000;

  private Capacity() {}

  static int rowsNeeded(Orders orders, int outputs) {
    return orders.termsPerOutput(outputs) + outputs + 1;
  }

  static void requireRows(Series series, Orders orders, Runs runs) {
    requireRows(series, orders, runs, orders.longestLag());
  }

  /** The runs start {@code lostRows} into each segment. */
  static void requireRows(Series series, Orders orders, Runs runs, int lostRows) {
    int needed = rowsNeeded(orders, series.outputCount());
    int usable = runs.rowsPresent(series);
    if (usable < needed) {
      boolean plain = !series.hasGaps() && series.segmentCount() == 1;
      String counts =
          plain
              ? "at least "
                  + (needed + lostRows)
                  + " rows are needed, and there are "
                  + series.rows()
              : "at least "
                  + needed
                  + " rows with their lags present are needed, and gaps and segment starts leave "
                  + usable;
      throw new FitException(
          "Too few rows to fit "
              + String.join(", ", series.outputNames())
              + " with na "
              + orders.na()
              + ", nb "
              + orders.nb()
              + ", nc "
              + orders.nc()
              + ": "
              + counts
              + ". Use more rows, or lower the orders and delays.");
    }
  }

  static void requireCoefficients(Series series, Orders orders) {
    int coefficients = series.outputCount() * orders.termsPerOutput(series.outputCount());
    if (coefficients > MOST_COEFFICIENTS) {
      throw new FitException(
          "The model of "
              + String.join(", ", series.outputNames())
              + " would have "
              + coefficients
              + " coefficients, and the limit is "
              + MOST_COEFFICIENTS
              + ". Lower the orders, or use fewer columns. With all orders and delays given, no MA part and no hold on stability, the limit is %s outputs times AR lags instead."
                  .formatted(LargeArx.LARGEST_STATE));
    }
  }

  static boolean fitsInMemory(Orders lags, int outputs) {
    return lags.termsPerOutput(outputs) <= MOST_LAGGED_SIGNALS;
  }

  static void requireMemory(Orders lags, int outputs) {
    if (!fitsInMemory(lags, outputs)) {
      throw new FitException(
          "These settings need the moments of "
              + lags.termsPerOutput(outputs)
              + " lagged signals, and the limit is "
              + MOST_LAGGED_SIGNALS
              + ". Lower the orders, or use fewer columns.");
    }
  }
}
