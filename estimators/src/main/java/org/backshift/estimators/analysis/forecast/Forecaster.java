package org.backshift.estimators.analysis.forecast;

import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.applying.ModelErrors;
import org.backshift.estimators.analysis.applying.ScreenedSeries;
import org.backshift.estimators.analysis.learning.CalendarSeasons;
import org.backshift.estimators.forecast.AutoForecast;
import org.backshift.estimators.forecast.ForecastFit;
import org.backshift.estimators.forecast.ForecastSettings;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.screening.WildValues;
import org.backshift.estimators.season.Season;

/** All that is done to one series, at its end and at each origin of a backtest alike. */
record Forecaster(
    ForecastOptions options, boolean keepsWildValues, TimeStep step, Progress progress) {
  /** A longer season is no rival to beat: most series hold too few of them. */
  private static final int LONGEST_NAIVE_PERIOD = 400;

  /** The rows that were used, and their predictions. */
  record Applied(ScreenedSeries screened, Prediction oneStep) {}

  ForecastSettings settings() {
    return new ForecastSettings(
        CalendarSeasons.of(step), options.season(), options.difference(), !keepsWildValues);
  }

  /** Reads no row after the last measured output. */
  ForecastFit fit(Series series) {
    return new AutoForecast(settings())
        .fit(withoutCodes(series.slice(0, measuredEnd(series))), progress);
  }

  Series withoutCodes(Series series) {
    return keepsWildValues ? series : WildValues.codes(series).cleaned();
  }

  /** Applies the model just as the predictor does, so that it gives the same numbers. */
  Applied apply(ModelAverage model, Series series, IntUnaryOperator dataRow) {
    ModelErrors errors = new ModelErrors(model, options.intervals(), progress);
    Series own = series.select(model.outputNames(), model.inputNames());
    ScreenedSeries screened =
        ScreenedSeries.toPredict(own, dataRow, errors, keepsWildValues, progress);
    return new Applied(screened, errors.oneStep(screened.series()));
  }

  /**
   * How far back the naive forecast looks: the calendar's shortest season, else the fit's, else 1.
   */
  int naivePeriod(ForecastFit fit, int rows) {
    return Stream.concat(settings().periods().stream(), fit.seasons().stream().map(Season::period))
        .mapToInt(period -> (int) Math.round(period))
        .filter(period -> period < rows && period <= LONGEST_NAIVE_PERIOD)
        .findFirst()
        .orElse(1);
  }

  /** One past the last row with a measured output. */
  static int measuredEnd(Series series) {
    int end = series.rows();
    while (end > 0 && series.outputsPresent(end - 1) == 0) {
      end--;
    }
    return end;
  }
}
