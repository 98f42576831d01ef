package org.backshift.estimators.ld2;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.LeastSquares;

/**
 * Finds the shortest AR equation that a ramp, a sine or another computed column obeys. Such a
 * column's likelihood has no maximum, so candidates would be ranked by rounding errors.
 */
final class ExactRecurrence {
  /** The share of the variance, a millionth of the spread, below which errors count as none. */
  private static final double UNEXPLAINED = 1e-12;

  private ExactRecurrence() {}

  static Optional<ArmaxModel> find(
      Series series, int highest, boolean intercept, Progress progress) {
    for (int lags = highest; lags > 0; lags /= 2) {
      Runs runs = Runs.complete(series, Orders.arma(lags, 0));
      // With fewer equations, one can hold by chance.
      if (runs.length() >= 2 * lags + 3) {
        return find(series, runs, lags, intercept, progress);
      }
    }
    return Optional.empty();
  }

  private static Optional<ArmaxModel> find(
      Series series, Runs runs, int lags, boolean intercept, Progress progress) {
    double[] constant = new double[series.rows()];
    Arrays.fill(constant, intercept ? 1 : 0);
    LaggedMoments moments = new LaggedMoments(new int[] {0, 0}, new int[] {1, lags + 1});
    runs.list()
        .forEach(
            run ->
                moments.add(
                    new double[][] {constant, series.output(0)}, run.from(), run.to(), progress));
    int[] regressors =
        IntStream.rangeClosed(0, lags).map(lag -> lag == 0 ? 0 : moments.index(1, lag)).toArray();
    LeastSquares regression =
        new LeastSquares(
            moments.matrix(), moments.size(), regressors, new int[] {moments.index(1, 0)});
    double total = regression.residualMoments(1)[0];
    for (int order = 1; order <= lags && total > UNEXPLAINED * runs.length(); order++) {
      double unexplained = regression.residualMoments(order + 1)[0];
      if (unexplained < UNEXPLAINED * total) {
        double[] values = regression.coefficients(0, order + 1);
        return Optional.of(
            ArmaxModel.arma(
                series.signalName(0),
                values[0],
                Arrays.copyOfRange(values, 1, order + 1),
                new double[0],
                Math.max(unexplained / runs.length(), UNEXPLAINED * UNEXPLAINED)));
      }
    }
    return Optional.empty();
  }
}
