package org.backshift.estimators.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.forecast.ForecastFit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.Prediction;

/**
 * Forecasts from earlier origins, each made of a copy of the series that ends there. Only the
 * inputs of the forecast rows are given beside it.
 */
final class Backtest {
  private static final int FEWEST_FITTED = 3;

  /** One origin's forecast. The origin is the first step that it did not see. */
  static final class Trial {
    final int origin;
    final double[] forecast;

    private Trial(int origin, double[] forecast) {
      this.origin = origin;
      this.forecast = forecast;
    }
  }

  /** The earliest first. */
  final List<Trial> trials = new ArrayList<>();

  /** From lead 1. */
  final List<Accuracy> byLead = new ArrayList<>();

  final Accuracy overall = new Accuracy();

  /** The period of the naive forecast at the last origin. */
  int naivePeriod = 1;

  private final Forecaster forecaster;
  private final int steps;

  /**
   * The origins lie a horizon apart, or closer where that would leave the first less than half of
   * the rows. A series that is too short gets fewer than were asked for.
   */
  Backtest(Forecaster forecaster, Series series, int horizon) {
    this.forecaster = forecaster;
    steps = series.rows();
    int wanted = forecaster.options().backtest();
    int end = Forecaster.measuredEnd(series);
    int start = Arrays.stream(series.segmentStarts()).filter(first -> first < end).max().orElse(0);
    int earliest = start + Math.max(FEWEST_FITTED, (end - start) / 2);
    int latest = Math.max(earliest, end - horizon);
    if (wanted == 0 || latest >= end) {
      return;
    }
    int spacing = Math.max(1, Math.min(horizon, (latest - earliest) / Math.max(1, wanted - 1)));
    Stream.generate(Accuracy::new).limit(Math.min(horizon, end - earliest)).forEach(byLead::add);
    for (int back = Math.min(wanted - 1, (latest - earliest) / spacing); back >= 0; back--) {
      int origin = latest - back * spacing;
      try {
        tryAt(series, origin, Math.min(end, origin + horizon));
      } catch (FitException noForecast) {
        // An origin with no measured value before it is counted among those that were not tried.
      }
    }
  }

  private void tryAt(Series series, int origin, int end) {
    Series known = series.slice(0, end);
    Arrays.fill(known.output(0), origin, end, Double.NaN);
    ForecastFit fit = forecaster.fit(known);
    Prediction prediction = forecaster.apply(fit.model(), known, step -> -1).oneStep();
    double[] past = prediction.series().output(0);
    double[] actual = forecaster.withoutCodes(series.slice(0, end)).output(0);
    double[] values = prediction.values(0);
    double[] lower = prediction.lower(0);
    double[] upper = prediction.upper(0);
    naivePeriod = forecaster.naivePeriod(fit, origin);
    double scale = Accuracy.scale(past, origin, naivePeriod);
    for (int row = origin; row < end; row++) {
      double naive = Accuracy.naive(past, origin, row, naivePeriod);
      for (Accuracy accuracy : List.of(overall, byLead.get(row - origin))) {
        accuracy.add(actual[row], values[row], lower[row], upper[row], naive, scale);
      }
    }
    trials.add(new Trial(origin, Arrays.copyOfRange(values, origin, end)));
  }

  /** By step: the forecast from the latest origin before it, or NaN. */
  double[] column() {
    double[] column = new double[steps];
    Arrays.fill(column, Double.NaN);
    trials.forEach(
        trial -> System.arraycopy(trial.forecast, 0, column, trial.origin, trial.forecast.length));
    return column;
  }
}
