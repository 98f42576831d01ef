package org.backshift.estimators.multistage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceDataTest {
  /** R 4.2.2, arima(method = "ML"). */
  @ParameterizedTest
  @CsvSource({
    "lh.csv, luteinizing_hormone, 0.452201, 0.198168, 2.410077, 0.192312, -28.76203",
    "lake_huron.csv, level_ft, 0.744899, 0.320589, 579.0555, 0.474940, -103.24526"
  })
  void matchesExactArma(
      String file,
      String column,
      double ar,
      double ma,
      double mean,
      double variance,
      double likelihood) {
    Series series = Series.of(column, SharedData.column(file, column));
    Fit fit = MultiStageArmax.fit(series, MultiStageOptions.builder().na(1).nc(1).build()).fit();
    ArmaxModel model = fit.model();
    assertThat(
            new double[] {
              model.ar(1, 0, 0), model.ma(1, 0, 0), model.covariance(0, 0), fit.likelihood().value()
            })
        .containsExactly(new double[] {ar, ma, variance, likelihood}, within(1e-5));
    assertThat(model.intercept(0) / (1 - model.ar(1, 0, 0))).isCloseTo(mean, within(1e-4));
    assertThat(fit.likelihood().exact()).isTrue();
    assertThat(fit.warnings()).isEmpty();
  }

  /**
   * statsmodels 0.13, VAR(log differences).fit(2): params, sigma_u_mle, and stderr on that scale.
   */
  @Test
  void unrefinedMatchesLeastSquaresVar() {
    Series levels =
        SharedData.series(
            "west_german_macro.csv", List.of("investment", "income", "consumption"), List.of());
    Series logs =
        levels.withSignals(
            Arrays.stream(levels.signals())
                .map(column -> Arrays.stream(column).map(Math::log).toArray())
                .toArray(double[][]::new));
    Fit fit =
        MultiStageArmax.fit(
                new Differencing(1, 0).apply(logs),
                MultiStageOptions.builder().na(2).nc(0).refine(false).build())
            .fit();
    double[] coefficients = {
      -0.0099191204, -0.2725649186, 0.3374851165, 0.6520444018, -0.1340506434, 0.1827281277,
          0.5980699969,
      0.0125948599, 0.0433473864, -0.1232559165, 0.3050586103, 0.0616324905, 0.0209787178,
          0.0490191169,
      0.0123794878, 0.002738507, 0.2893187557, -0.2845146184, 0.0497398216, 0.3664306108,
          -0.1159762932
    };
    assertThat(fit.model().coefficients()).containsExactly(coefficients, within(1e-9));
    assertThat(Arrays.copyOf(fit.model().covariance(), 3))
        .containsExactly(
            new double[] {18.0771773359e-4, 0.5669153366e-4, 1.2962859557e-4}, within(1e-12));
    assertThat(Arrays.copyOf(fit.standardErrors(), 3))
        .containsExactly(new double[] {0.0126649275, 0.1093372261, 0.4805202602}, within(1e-8));
  }

  /** Box and Jenkins, series J. */
  @Test
  void findsTheGasFurnacesDelay() {
    Series series = SharedData.series("gas_furnace.csv", List.of("co2"), List.of("gas_rate"));
    assertThat(
            MultiStageArmax.fit(series, MultiStageOptions.defaults())
                .fit()
                .model()
                .orders()
                .delays())
        .containsExactly(3);
  }
}
