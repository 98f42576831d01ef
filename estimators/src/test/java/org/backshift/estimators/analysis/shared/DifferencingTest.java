package org.backshift.estimators.analysis.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.ar.ArAnalysis;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/**
 * Against R 4.2.2: predict(arima(AirPassengers, ..., method = "ML", kappa = 1e10), 24), at 1, 2,
 * 12, 13 and 24 months ahead.
 */
class DifferencingTest {
  private static final DataOptions TIMED = DataOptions.DEFAULT.withTime("month");
  private static final int MONTHS = 144;
  private static final double Z_95 = 1.959964;

  private static Table passengers(boolean logarithm) {
    double[] values = SharedData.column("air_passengers.csv", "passengers");
    return Table.of(
        Tables.column(
            "month",
            ColumnType.DATE,
            MONTHS,
            row -> YearMonth.of(1949, 1).plusMonths(row).atEndOfMonth()),
        Tables.column(
            "y",
            ColumnType.NUMBER,
            MONTHS,
            row -> logarithm ? Math.log(values[row]) : values[row]));
  }

  private static Table forecast(Table model, Table data) {
    return Tables.run(
            new PredictAnalysis(TIMED, PredictOptions.builder().horizon(24).build()), model, data)
        .table("predictions")
        .select(IntStream.of(1, 2, 12, 13, 24).map(ahead -> MONTHS - 1 + ahead).toArray());
  }

  private static void assertForecast(
      Table forecast, double[] values, double[] errors, double tolerance) {
    double[] found = forecast.column("Prediction (y)").toNumbers();
    double[] upper = forecast.column("Upper (y)").toNumbers();
    assertThat(found).containsExactly(values, within(tolerance));
    assertThat(
            IntStream.range(0, found.length)
                .mapToDouble(row -> (upper[row] - found[row]) / Z_95)
                .toArray())
        .containsExactly(errors, within(tolerance));
  }

  @Test
  void bothDifferencesReturnInPassengers() {
    // order = c(0, 1, 1), seasonal = c(0, 1, 0)
    Result fit =
        Tables.run(Tables.arma(0, 1, TIMED.withDifference(1).withSeason(12)), passengers(false));
    Table forecast = forecast(Tables.shuffled(fit.table("model"), 1), passengers(false));

    assertThat(Tables.first(fit.table("summary"), "log_likelihood"))
        .isCloseTo(-508.319594, within(1e-4));
    assertForecast(
        forecast,
        new double[] {446.75836, 420.75836, 461.75836, 476.51672, 491.51672},
        new double[] {11.7160021, 14.1783588, 28.9592367, 35.0252646, 63.5000780},
        1e-3);
    assertThat(Tables.texts(forecast, "month"))
        .containsExactly("1961-01-31", "1961-02-28", "1961-12-31", "1962-01-31", "1962-12-31");
  }

  @Test
  void aSeasonalDifferenceAloneKeepsADrift() {
    // order = c(1, 0, 0), seasonal = c(0, 1, 0), xreg = 1:144. Its own optimiser stops short,
    // so the coefficients were fixed at the maximum that optim finds: 0.7565837, 2.5848635.
    Analysis learner =
        new ArAnalysis(
            List.of("y"), TIMED.withSeason(12), ExactArOptions.builder().order(1).build());
    Result fit = Tables.run(learner, passengers(false));

    assertThat(Tables.first(fit.table("summary"), "log_likelihood"))
        .isCloseTo(-510.624882, within(1e-4));
    assertForecast(
        forecast(fit.table("model"), passengers(false)),
        new double[] {444.9781345, 419.7181752, 462.8769994, 475.8895438, 493.8903880},
        new double[] {11.54455161, 14.47642106, 17.64407734, 21.31037702, 25.39518900},
        1e-3);
  }

  @Test
  void theAirlineModelCanBeTyped() {
    // The logarithm, with order = c(0, 1, 1), seasonal = c(0, 1, 1), fixed = c(-0.4, -0.6), kappa =
    // 1e8
    Table model =
        Tables.parse(
            """
            term,output,source,lag,value
            difference,y,,,1
            season,y,,,12
            ma,y,y,1,-0.4
            ma,y,y,12,-0.6
            ma,y,y,13,0.24
            covariance,y,y,,0.0013426664
            """);

    assertForecast(
        forecast(model, passengers(true)),
        new double[] {6.11002458, 6.05528684, 6.16952797, 6.20731997, 6.26682336},
        new double[] {0.0366425511, 0.0427321650, 0.0816066886, 0.0894558138, 0.1357336750},
        1e-6);
  }
}
