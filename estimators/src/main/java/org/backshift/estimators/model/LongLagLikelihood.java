package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.arma.ChandrasekharFilter;

/**
 * The exact likelihood of one output whose lags are too long for a dense state, as a season's are.
 */
final class LongLagLikelihood {
  private static final int SHORTEST_LONG_LAG = 32;

  private LongLagLikelihood() {}

  /**
   * Takes a differenced series. Gives nothing for short lags, inputs, inner gaps or instability.
   */
  static Optional<Likelihood> of(ArmaxModel model, Series prepared, Progress progress) {
    Orders orders = model.orders();
    if (model.outputCount() > 1
        || orders.nb() > 0
        || Math.max(orders.na(), orders.nc()) < SHORTEST_LONG_LAG) {
      return Optional.empty();
    }
    return ChandrasekharFilter.of(model.arLagPolynomial(), model.maLagPolynomial())
        .map(filter -> by(filter, model, prepared, progress))
        .filter(likelihood -> Double.isFinite(likelihood.value()));
  }

  private static Likelihood by(
      ChandrasekharFilter filter, ArmaxModel model, Series prepared, Progress progress) {
    double mean = model.intercept(0) / model.arLagPolynomial().atOne();
    double variance = model.covariance(0, 0);
    Runs runs = Runs.stationary(prepared);
    double deviance = runs.length() * Math.log(2 * Math.PI * variance);
    for (Runs.Run run : runs.list()) {
      double[] errors =
          Arrays.stream(prepared.output(0), run.from(), run.to())
              .map(value -> value - mean)
              .toArray();
      deviance += filter.whiten(new double[][] {errors}, progress);
      deviance += Matrices.dot(errors, errors) / variance;
    }
    return new Likelihood(-deviance / 2, runs.length(), true);
  }
}
