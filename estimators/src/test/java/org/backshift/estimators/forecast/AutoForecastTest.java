package org.backshift.estimators.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.season.Season;
import org.junit.jupiter.api.Test;

/** The expected values are those that each series is simulated with. */
class AutoForecastTest {
  private static final AutoForecast METHOD = new AutoForecast(ForecastSettings.of(List.of()));

  private final Random random = new Random(11);

  private double[] simulate(int rows, double drift, double first, double second) {
    double[] values = new double[rows];
    for (int row = 2; row < rows; row++) {
      values[row] =
          drift + first * values[row - 1] + second * values[row - 2] + random.nextGaussian();
    }
    return values;
  }

  private static double[] upperBounds(double[] values, int rows) {
    Series series = Series.of("y", values);
    Prediction prediction =
        Predictor.predict(
            METHOD.fit(series, Progress.NONE).model(),
            series,
            PredictOptions.builder().horizon(rows).build(),
            Progress.NONE);
    double[] column = prediction.upper(0);
    return Arrays.copyOfRange(column, values.length, column.length);
  }

  @Test
  void intervalsHoldTheirShareOnShortRandomWalksAndPlainNoiseHasNoBreaks() {
    int inside = 0;
    int breaks = 0;
    for (int trial = 0; trial < 150; trial++) {
      double[] walk = simulate(30, 0.3, 1, 0);
      Series past = Series.of("y", Arrays.copyOf(walk, 22));
      ForecastFit fit = METHOD.fit(past, Progress.NONE);
      Prediction prediction =
          Predictor.predict(
              fit.model(), past, PredictOptions.builder().horizon(8).build(), Progress.NONE);
      inside += prediction.lower(0)[29] <= walk[29] && walk[29] <= prediction.upper(0)[29] ? 1 : 0;
      breaks += fit.best().orElseThrow().model().effects().size();
    }
    assertThat(inside).isBetween(134, 148);
    assertThat(breaks).isLessThanOrEqualTo(2);
  }

  @Test
  void aPatternInTheErrorsBringsHigherOrders() {
    List<Weighted<Estimate>> members =
        METHOD.estimate(Series.of("y", simulate(500, 0, 1.3, -0.7)), Progress.NONE);
    assertThat(members.stream().mapToDouble(Weighted::weight).sum()).isCloseTo(1, within(1e-12));
    assertThat(((GeneralModel) members.get(0).value().model()).arPolynomial().asAr())
        .containsExactly(new double[] {1.3, -0.7}, within(0.08));
  }

  @Test
  void gapsInALongSeasonAreNoSpikes() {
    double[] values = simulate(200, 0, 0, 0);
    Arrays.setAll(
        values, row -> row % 17 == 3 ? Double.NaN : 50 + values[row] + (row % 14 < 5 ? 20 : 0));
    ForecastFit fit = METHOD.fit(Series.of("y", values), Progress.NONE);
    assertThat(fit.seasons()).extracting(Season::rows).containsExactly(14);
    assertThat(fit.best().orElseThrow().model().effects()).isEmpty();
    assertThat(upperBounds(values, 2)).containsExactly(new double[] {72.2, 52.2}, within(1.2));
  }

  @Test
  void aChangeOfUnitChangesNothingElse() {
    double[] values = Arrays.stream(simulate(60, 0.5, 1, 0)).map(value -> value + 20).toArray();
    double[] scaled = upperBounds(Arrays.stream(values).map(value -> 1e9 * value).toArray(), 5);
    assertThat(Arrays.stream(scaled).map(value -> value / 1e9).toArray())
        .containsExactly(upperBounds(values, 5), within(0.01));
  }

  /** The input truly carries over into the next row, too weakly for 40 rows to prove it. */
  @Test
  void someMembersAllowForADoubtfulCarryOver() {
    int mixed = 0;
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(7919L * seed);
      double[] input = DoubleStream.generate(random::nextGaussian).limit(40).toArray();
      double[] output = new double[input.length];
      Arrays.setAll(
          output,
          row -> 2 * input[row] + 0.3 * input[Math.max(0, row - 1)] + random.nextGaussian());
      Series series =
          Series.of(List.of("y"), new double[][] {output}, List.of("u"), new double[][] {input});
      ForecastFit fit = new AutoForecast(ForecastSettings.of(List.of())).fit(series, Progress.NONE);
      mixed +=
          fit.model().members().stream()
                      .map(
                          member ->
                              member.value().effects().stream()
                                  .anyMatch(effect -> effect.delay() == 1))
                      .distinct()
                      .count()
                  == 2
              ? 1
              : 0;
    }
    assertThat(mixed).isGreaterThanOrEqualTo(3);
  }
}
