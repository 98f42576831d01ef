package org.backshift.estimators.forecast;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.forecast.ForecastFit.Fallback;
import org.backshift.estimators.forecast.ForecastFit.LeftOutInput;
import org.backshift.estimators.model.CoefficientSpread;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Weighted;

/** Repeats the last value, for a series that carries no other model. */
final class SimpleForecast {
  /** A variance of 0 would read as unknown. This one leaves no trace in a bound. */
  private static final double NO_VARIANCE = 1e-200;

  private SimpleForecast() {}

  static ForecastFit of(History history, boolean neverNegative, List<LeftOutInput> leftOut) {
    double[] values = history.measured().toArray();
    double squares = 0;
    for (int row = 1; row < values.length; row++) {
      squares += Math.pow(values[row] - values[row - 1], 2);
    }
    int changes = values.length - 1;
    boolean constant = changes >= 2 && squares == 0;
    // One value, or the same one twice, shows no spread, so its own size must serve.
    double guess = constant ? 0 : values[0] == 0 ? 1 : values[0] * values[0] / 100;
    double variance = Math.max(NO_VARIANCE, squares > 0 ? squares / changes : guess);
    GeneralModel model =
        GeneralModel.builder(history.series().signalName(0))
            .differencing(new Differencing(1, 0))
            .variance(variance)
            .build();
    double logLikelihood = -(changes * Math.log(2 * Math.PI * variance) + squares / variance) / 2;
    GeneralFit fit =
        new GeneralFit(
            model,
            new Likelihood(logLikelihood, Math.max(1, changes), true),
            1,
            false,
            true,
            0,
            CoefficientSpread.UNKNOWN,
            List.of());
    return new ForecastFit(
        ModelAverage.builder(List.of(new Weighted<>(model, 1)))
            .degreesOfFreedom(Math.max(1, changes))
            .neverNegative(neverNegative)
            .build(),
        List.of(new Weighted<>(fit, 1)),
        Optional.empty(),
        Optional.of(constant ? Fallback.CONSTANT : Fallback.TOO_SHORT),
        List.of(),
        leftOut,
        history.firstStep(),
        Double.NaN);
  }
}
