package org.backshift.estimators.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Innovations;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gaps, differencing, drift and awkward records. */
class RecursionTest {
  private static final ArmmaxOptions KNOWN =
      ArmmaxOptions.builder().na(2).components(List.of(Records.PAPER)).build();

  /**
   * After many rows the posterior is so narrow that the Kalman filter of its mean predicts the
   * same.
   */
  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "1, 4"})
  void predictionsAcrossGapsAreThoseOfTheExactFilter(int order, int season) {
    int rows = 20_000;
    Differencing differencing = new Differencing(order, season);
    double[] y = Records.paper(Records.PAPER, rows, 1).output(0);
    double[] polynomial = differencing.polynomial();
    for (int row = polynomial.length; row < rows; row++) {
      for (int lag = 1; lag < polynomial.length; lag++) {
        y[row] -= polynomial[lag] * y[row - lag];
      }
    }
    IntStream.of(20, 19, 18, 16, 13).forEach(back -> y[rows - back] = Double.NaN);
    ArmmaxResult result = Armmax.fit(Series.of("y", y), differencing, KNOWN, Progress.NONE);
    ArmaxModel model = result.state().model();
    double[] undifferenced = new double[polynomial.length + 1];
    for (int lag = 0; lag < polynomial.length; lag++) {
      undifferenced[lag] +=
          polynomial[lag] * model.ar(1, 0, 0)
              - (lag + 1 < polynomial.length ? polynomial[lag + 1] : 0);
      undifferenced[lag + 1] += polynomial[lag] * model.ar(2, 0, 0);
    }
    Innovations exact =
        Innovations.of(
            ArmaxModel.arma(
                "y",
                model.intercept(0),
                undifferenced,
                Records.PAPER.toArray(),
                model.covariance(0, 0)),
            Series.of("y", y));

    RowPredictions predictions = result.predictions();
    for (int row = rows - 22; row < rows; row++) {
      if (!Double.isNaN(y[row])) {
        assertThat(y[row] - predictions.mean()[row]).isCloseTo(exact.errors(0)[row], within(0.003));
        assertThat(predictions.upper()[row] - predictions.mean()[row])
            .isCloseTo(1.96 * Math.sqrt(exact.variances(0)[row]), within(0.003));
      }
    }
    assertThat(predictions.upper()[rows - 18] - predictions.lower()[rows - 18])
        .isGreaterThan(1.3 * (predictions.upper()[rows - 20] - predictions.lower()[rows - 20]));
  }

  @Test
  void manyGapsDoNotBiasTheCoefficients() {
    SplittableRandom random = new SplittableRandom(1);
    double[] y =
        Arrays.stream(Records.paper(Records.PAPER, 20_000, 2).output(0))
            .map(value -> random.nextDouble() < 0.2 ? Double.NaN : value)
            .toArray();

    assertThat(Armmax.fit(Series.of("y", y), KNOWN).state().model().coefficients())
        .containsExactly(new double[] {0, 1.5, -0.7, -0.8, 0.6}, within(0.015));
  }

  @Test
  void intervalsHoldFromTheFirstPredictedRows() {
    int covered = 0;
    for (int seed = 0; seed < 1500; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] y = random.doubles(6).map(unused -> random.nextGaussian()).toArray();
      RowPredictions predictions =
          Armmax.fit(Series.of("y", y), ArmmaxOptions.builder().na(0).nc(0).build()).predictions();
      covered += predictions.lower()[4] < y[4] && y[4] < predictions.upper()[4] ? 1 : 0;
    }
    assertThat(covered / 1500.0).isBetween(0.935, 0.965);
  }

  @Test
  void forgettingFollowsAChangedGainAndSurvivesAnInputThatRests() {
    int rows = 30_000;
    SplittableRandom random = new SplittableRandom(1);
    double[] u =
        IntStream.range(0, rows)
            .mapToDouble(
                row -> (row > 0 && row < 500) || row >= rows - 100 ? random.nextGaussian() : 0)
            .toArray();
    double[] y =
        IntStream.range(0, rows)
            .mapToDouble(row -> (row < 500 ? 1 : 3) * u[row] + 0.1 * random.nextGaussian())
            .toArray();
    Series series = Series.of(List.of("y"), new double[][] {y}, List.of("u"), new double[][] {u});

    ArmmaxResult result =
        Armmax.fit(
            series,
            ArmmaxOptions.builder().na(0).nb(1).nc(0).delays(List.of(0)).forgetting(0.95).build());

    assertThat(result.state().model().input(0, 0, 0)).isCloseTo(3, within(0.08));
    assertThat(result.predictions().mean()[rows - 101]).isCloseTo(0, within(0.08));
  }

  @Test
  void anInputThatHasNotMovedIsNamedAndLearntLater() {
    Series plant = Records.plant(300, 1);
    Arrays.fill(plant.input(1), 0, 100, 5);
    ArmmaxOptions options = Records.plantOrders().components(List.of(Records.PAPER)).build();

    ArmmaxResult first = Armmax.fit(plant.slice(0, 100), options);
    ArmmaxResult second =
        Armmax.resume(first.state(), plant.slice(100, 300), options, Progress.NONE);

    assertThat(first.warnings()).singleElement().asString().contains("'v' has not changed");
    assertThat(first.state().coefficientCovariance()[4 * 9]).isNaN();
    assertThat(second.warnings()).isEmpty();
    assertThat(second.predictions().mean()[3]).as("the first row that the input acts on").isNaN();
    assertThat(second.state().coefficientCovariance()[4 * 9]).isPositive();
  }

  @Test
  void aDoubleRootOnTheCircleStaysFiniteOverALongRecord() {
    MovingAverage twice = MovingAverage.of(2, 1);
    ArmaxModel model =
        Armmax.fit(
                Records.paper(twice, 200_000, 1),
                ArmmaxOptions.builder().na(2).components(List.of(twice)).build())
            .state()
            .model();

    assertThat(model.coefficients())
        .containsExactly(new double[] {0, 1.5, -0.7, 2, 1}, within(0.02));
    assertThat(model.covariance(0, 0)).isCloseTo(0.1, within(0.005));
  }

  @Test
  void saysHowManyRowsAreNeededAndThatManyDo() {
    Series series = Records.paper(Records.PAPER, 8, 1);

    assertThatThrownBy(() -> Armmax.fit(series.slice(0, 7), KNOWN))
        .isInstanceOf(FitException.class)
        .hasMessageContainingAll("'y'", "at least 8 consecutive rows");
    assertThat(Armmax.fit(series, KNOWN).state().degreesOfFreedom()).isEqualTo(3);
  }

  @Test
  void refusesAConstantOutputAndTooShortAMemory() {
    assertThatThrownBy(() -> Armmax.fit(Series.of("y", new double[50]), KNOWN))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("'y' is constant");
    assertThatThrownBy(
            () ->
                Armmax.fit(
                    Records.plant(100, 1), Records.plantOrders().nc(0).forgetting(0.8).build()))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("closer to 1");
  }
}
