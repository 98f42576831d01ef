package org.backshift.estimators.multistage;

import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Scaling;
import org.backshift.estimators.model.Series;

/**
 * A model without an MA part that has too many coefficients to be refined. Least squares is its
 * maximum given the first rows, and needs no matrix over all the coefficients.
 */
final class LargeArx {
  /** Outputs times AR lags, and coefficients: the most that a model table may hold. */
  static final int LARGEST_STATE = 500;

  private static final int MOST_COEFFICIENTS = 20_000;

  private LargeArx() {}

  static boolean serves(Orders orders, int outputs) {
    return orders.nc() == 0
        && outputs * orders.termsPerOutput(outputs) > Capacity.MOST_COEFFICIENTS
        && outputs * orders.termsPerOutput(outputs) <= MOST_COEFFICIENTS
        && outputs * orders.na() <= LARGEST_STATE;
  }

  /** Uses the rows that have all their lags. Throws {@link FitException} if they are too few. */
  static Fit fit(Series series, Orders orders, boolean intercept, Progress progress) {
    Runs runs = Runs.complete(series, orders);
    Capacity.requireRows(series, orders, runs);
    Scaling scaling = Scaling.of(series, intercept);
    LagTable table = LagTable.of(scaling.standardise(series), orders, runs, intercept, progress);
    ArmaxModel model = scaling.restore(table.fit(orders));
    return Fit.ofLeastSquares(
        model,
        scaling.restoreInverseMoments(model, table.inverseMoments(orders)),
        Likelihood.of(model, series, progress),
        intercept);
  }
}
