package org.backshift.bench.accuracy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaxModel;

/** An autoregression's exact likelihood in 60 digits, as a judge that rounding cannot sway. */
final class PreciseAr {
  private static final MathContext DIGITS = new MathContext(60);

  private PreciseAr() {}

  /** By the Durbin-Levinson predictors. Nothing if the model is unstable. */
  static OptionalDouble logLikelihood(ArmaxModel model, double[] values) {
    int order = model.orders().na();
    BigDecimal[][] predictors = new BigDecimal[order + 1][];
    double[] variances = new double[order + 1];
    predictors[order] =
        Arrays.stream(model.coefficients(), 1, order + 1)
            .mapToObj(BigDecimal::new)
            .toArray(BigDecimal[]::new);
    variances[order] = model.covariance(0, 0);
    for (int lags = order; lags > 0; lags--) {
      BigDecimal[] upper = predictors[lags];
      BigDecimal last = upper[lags - 1];
      BigDecimal shrinkage = BigDecimal.ONE.subtract(last.multiply(last), DIGITS);
      if (shrinkage.signum() <= 0) {
        return OptionalDouble.empty();
      }
      predictors[lags - 1] =
          IntStream.range(0, lags - 1)
              .mapToObj(
                  lag ->
                      upper[lag]
                          .add(last.multiply(upper[upper.length - 2 - lag]))
                          .divide(shrinkage, DIGITS))
              .toArray(BigDecimal[]::new);
      variances[lags - 1] = variances[lags] / shrinkage.doubleValue();
    }
    BigDecimal mean =
        new BigDecimal(model.intercept(0))
            .divide(
                Arrays.stream(predictors[order]).reduce(BigDecimal.ONE, BigDecimal::subtract),
                DIGITS);
    Window window = new Window(order);
    double deviance = 0;
    for (int row = 0; row < values.length; row++) {
      window.predict(predictors[Math.min(row, order)], variances[Math.min(row, order)]);
      if (!Double.isNaN(values[row])) {
        deviance += window.observe(new BigDecimal(values[row]).subtract(mean, DIGITS));
      }
    }
    return OptionalDouble.of(-deviance / 2);
  }

  /** A Kalman filter for the latest values, newest first, of which some may be missing. */
  private static final class Window {
    private final BigDecimal[] means;
    private final BigDecimal[][] covariance;

    Window(int order) {
      means = new BigDecimal[order + 1];
      Arrays.fill(means, BigDecimal.ZERO);
      covariance = new BigDecimal[order + 1][];
      Arrays.setAll(covariance, row -> means.clone());
    }

    void predict(BigDecimal[] predictor, double variance) {
      shiftIn(means, predictor);
      System.arraycopy(covariance, 0, covariance, 1, covariance.length - 1);
      covariance[0] = new BigDecimal[means.length];
      for (int lag = 1; lag < means.length; lag++) {
        shiftIn(covariance[lag], predictor);
        covariance[0][lag - 1] = covariance[lag][0];
      }
      shiftIn(covariance[0], predictor);
      covariance[0][0] = covariance[0][0].add(new BigDecimal(variance), DIGITS);
    }

    private static void shiftIn(BigDecimal[] values, BigDecimal[] predictor) {
      BigDecimal next = BigDecimal.ZERO;
      for (int lag = 0; lag < predictor.length; lag++) {
        next =
            values[lag].signum() == 0
                ? next
                : next.add(predictor[lag].multiply(values[lag]), DIGITS);
      }
      System.arraycopy(values, 0, values, 1, values.length - 1);
      values[0] = next;
    }

    /** Returns minus twice the value's log-density. */
    double observe(BigDecimal value) {
      BigDecimal error = value.subtract(means[0], DIGITS);
      BigDecimal[] shared = covariance[0].clone();
      for (int row = 0; row < means.length; row++) {
        if (shared[row].signum() != 0) {
          BigDecimal gain = shared[row].divide(shared[0], DIGITS);
          BigDecimal[] own = covariance[row];
          means[row] = means[row].add(gain.multiply(error), DIGITS);
          Arrays.setAll(
              own,
              column ->
                  column == 0
                      ? BigDecimal.ZERO
                      : own[column].subtract(gain.multiply(shared[column]), DIGITS));
        }
      }
      double variance = shared[0].round(MathContext.DECIMAL64).doubleValue();
      return Math.log(2 * Math.PI * variance)
          + Math.pow(error.round(MathContext.DECIMAL64).doubleValue(), 2) / variance;
    }
  }
}
