package org.backshift.estimators.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.multistage.MultiStageArmax;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.junit.jupiter.api.Test;

/**
 * Expected values are from R 4.2.2: predict(arima(y, order, seasonal, fixed = the coefficients,
 * SSinit = "Rossignol2011", kappa = 1e10)), at 1, 2, 12, 13 and 24 steps.
 */
class ForecastsOfRTest {
  private static final int[] STEPS = {1, 2, 12, 13, 24};

  @Test
  void lhFittedAndForecast() {
    Series series = Series.of("y", SharedData.column("lh.csv", "luteinizing_hormone"));
    ArmaxModel model =
        MultiStageArmax.fit(series, MultiStageOptions.builder().na(3).nc(0).build()).fit().model();
    Prediction forecast =
        Predictor.predict(model, series, PredictOptions.builder().horizon(4).build());
    // R's own AR(3) fit, and its first four steps.
    assertThat(Arrays.copyOfRange(forecast.values(0), 48, 52))
        .containsExactly(new double[] {2.46018, 2.27084, 2.19861, 2.26071}, within(1e-5));
    assertThat(Arrays.copyOfRange(forecast.standardErrors(0), 48, 52))
        .containsExactly(new double[] {0.42268, 0.50293, 0.52453, 0.52472}, within(1e-5));
  }

  @Test
  void presidentsWithTheirGaps() {
    assertForecast(
        ArmaxModel.arma("y", 56 * 0.14, new double[] {0.86}, new double[] {-0.11}, 84.75264396),
        SharedData.column("presidents.csv", "approval"),
        new double[] {29.04733226, 32.82070574, 50.87038558, 51.5885316, 55.16041217},
        new double[] {9.206119919, 11.5076499, 16.16164412, 16.21497885, 16.36008626});
  }

  @Test
  void airPassengersInTheirOwnUnits() {
    assertForecast(
        seasonal(new double[] {0.596, 0.2143}, -0.9819, 129.3120144),
        SharedData.column("air_passengers.csv", "passengers"),
        new double[] {445.6334521, 420.3926896, 465.5018514, 479.2836018, 499.8464314},
        new double[] {11.3726544, 13.3469972, 19.03971001, 23.36464657, 31.00946179});
  }

  @Test
  void airPassengersWithGapsInTheFirstAndLastYear() {
    assertForecast(
        seasonal(new double[] {0.596, 0.2143}, -0.9819, 130.6793776),
        without(SharedData.column("air_passengers.csv", "passengers"), 3, 14, 60, 61, 62, 140),
        new double[] {445.6596655, 420.4345261, 465.6214471, 479.4322261, 500.1016202},
        new double[] {11.43266076, 13.41745726, 19.14056277, 23.4884226, 31.17424677});
  }

  @Test
  void aShortSeasonalSeriesWithGaps() {
    double[] values =
        IntStream.rangeClosed(1, 40)
            .mapToDouble(
                t -> 10 + 0.5 * t + 3 * Math.sin(t * t / 7.0) + 2 * Math.cos(Math.PI * t / 6))
            .toArray();
    assertForecast(
        seasonal(new double[] {0.5}, -0.9, 12.48929564),
        without(values, 2, 20, 21, 38),
        new double[] {33.553954, 31.39286055, 37.7593375, 40.23554096, 44.44042835},
        new double[] {3.536785043, 4.126673705, 4.972098583, 6.542933471, 8.693954275});
  }

  private static ArmaxModel seasonal(double[] ar, double ma, double variance) {
    return ArmaxModel.arma("y", 0, ar, new double[] {ma}, variance).toBuilder()
        .differencing(new Differencing(1, 12))
        .build();
  }

  private static double[] without(double[] values, int... rowsFromOne) {
    Arrays.stream(rowsFromOne).forEach(row -> values[row - 1] = Double.NaN);
    return values;
  }

  private static void assertForecast(
      ArmaxModel model, double[] values, double[] means, double[] errors) {
    Prediction forecast =
        Predictor.predict(
            model, Series.of("y", values), PredictOptions.builder().horizon(24).build());
    assertThat(atSteps(forecast.values(0), values.length)).containsExactly(means, within(1e-4));
    assertThat(atSteps(forecast.standardErrors(0), values.length))
        .containsExactly(errors, within(1e-4));
  }

  private static double[] atSteps(double[] column, int rows) {
    return Arrays.stream(STEPS).mapToDouble(step -> column[rows + step - 1]).toArray();
  }
}
