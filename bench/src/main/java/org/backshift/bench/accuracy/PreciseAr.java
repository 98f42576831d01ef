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

  /** By the Durbin-Levinson predictors of a complete record. Nothing if the model is unstable. */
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
    BigDecimal[] centred =
        Arrays.stream(values)
            .mapToObj(value -> new BigDecimal(value).subtract(mean, DIGITS))
            .toArray(BigDecimal[]::new);
    double deviance = 0;
    for (int row = 0; row < values.length; row++) {
      int lags = Math.min(row, order);
      BigDecimal error = centred[row];
      for (int lag = 1; lag <= lags; lag++) {
        error = error.subtract(predictors[lags][lag - 1].multiply(centred[row - lag]));
      }
      deviance +=
          Math.log(2 * Math.PI * variances[lags])
              + Math.pow(error.round(MathContext.DECIMAL64).doubleValue(), 2) / variances[lags];
    }
    return OptionalDouble.of(-deviance / 2);
  }
}
