package org.backshift.estimators.residuals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.residuals.ResidualOptions.Fitted;
import org.backshift.estimators.residuals.ResidualOptions.Method;
import org.backshift.estimators.residuals.TestResult.Kind;
import org.junit.jupiter.api.Test;

/** The statistics, against R 4.2.2 and against their definitions. */
class ResidualCheckTest {
  private static final double[] NONE = {};
  private static final ArmaxModel WHITE = ArmaxModel.arma("y", 0, NONE, NONE, 1);

  /** In R: t = 1:40; x = 10 + 3 * sin(t * t / 7). */
  private static double[] chirp() {
    return IntStream.rangeClosed(1, 40).mapToDouble(t -> 10 + 3 * Math.sin(t * t / 7.0)).toArray();
  }

  private static ResidualOptions.Builder lags(int count) {
    return ResidualOptions.builder().lags(count);
  }

  static TestResult first(ResidualCheck check, Kind kind) {
    return check.tests().stream().filter(test -> test.kind() == kind).findFirst().orElseThrow();
  }

  private static void assertTest(TestResult test, double statistic, double df, double pValue) {
    assertThat(test.statistic()).isCloseTo(statistic, within(1e-6 * statistic));
    assertThat(test.df()).isEqualTo(df);
    assertThat(test.pValue()).isCloseTo(pValue, within(1e-6 * pValue));
  }

  @Test
  void ljungBoxNormalityAndMeanMatchR() {
    ArmaxModel model = WHITE.toBuilder().intercept(0, 9).build();
    ResidualCheck check = ResidualCheck.of(model, Series.of("y", chirp()), lags(10).build());
    // Box.test(x, 10, "Ljung") and tseries::jarque.bera.test(x).
    assertTest(first(check, Kind.LJUNG_BOX), 10.72914373, 10, 0.379005924);
    assertTest(first(check, Kind.NORMALITY), 4.18440208, 2, 0.1234151949);
    // t.test(x, mu = 9).
    assertThat(first(check, Kind.ZERO_MEAN).pValue()).isCloseTo(0.000237655485, within(1e-5));
  }

  @Test
  void aFittedArmaModelLosesTheDegreesOfFreedomThatRTakes() {
    ArmaxModel model = ArmaxModel.arma("y", 5, new double[] {0.5}, new double[] {0.4}, 1);
    ResidualOptions options = lags(8).method(Method.INNOVATIONS).fitted(Fitted.YES).build();
    // Box.test(residuals(arima(x, c(1, 0, 1), fixed = c(0.5, 0.4, 10))), 8, "Ljung", fitdf = 2).
    assertTest(
        first(ResidualCheck.of(model, Series.of("y", chirp()), options), Kind.LJUNG_BOX),
        30.8551772,
        6,
        2.701514901e-05);
  }

  @Test
  void theJointTestMatchesHoskingsFormula() {
    double[] second =
        IntStream.rangeClosed(1, 40)
            .mapToDouble(t -> Math.cos(t * t / 3.0) + 0.2 * chirp()[t - 1])
            .toArray();
    ArmaxModel model = ArmaxModel.builder(List.of("a", "b"), List.of(), Orders.arma(0, 0)).build();
    Series series =
        Series.of(
            model.outputNames(), new double[][] {chirp(), second}, List.of(), new double[0][]);
    // In R, with C from acf(type = "covariance"): n^2 sum tr(C(k)' C(0)^-1 C(k) C(0)^-1) / (n - k).
    assertTest(
        first(ResidualCheck.of(model, series, lags(5).build()), Kind.JOINT),
        21.7054606,
        20,
        0.356704649);
  }

  @Test
  void theCrossCorrelationTestMatchesARegressionInR() {
    double[] input =
        IntStream.rangeClosed(1, 40)
            .mapToDouble(t -> Math.sin(t / 3.0) + 0.3 * Math.cos(t * t))
            .toArray();
    ArmaxModel model =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(0, 0, 0, List.of(0))).build();
    Series series =
        Series.of(List.of("y"), new double[][] {chirp()}, List.of("u"), new double[][] {input});
    ResidualCheck check = ResidualCheck.of(model, series, lags(5).build());
    // The F test of lm(x ~ 0 + lags 0 to 5 of u), both centred and u zero before its first row.
    // The chi-square form approximates it, to a few percent of so small a p-value.
    assertThat(first(check, Kind.CROSS_CORRELATION).df()).isEqualTo(6);
    assertThat(first(check, Kind.CROSS_CORRELATION).pValue())
        .isCloseTo(0.00148414614, within(1e-4));
    // cor(x, u).
    assertThat(check.correlations().get(1).values()[0]).isCloseTo(0.0881299309, within(1e-8));
  }

  @Test
  void theCrossCorrelationBandAllowsForTheInputsAutocorrelation() {
    ArmaxModel slow = ArmaxModel.arma("y", 0, new double[] {0.7}, NONE, 1);
    Random random = new Random(1);
    double[][] output = {Simulation.draw(slow, 20_000, random).output(0)};
    ArmaxModel model =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(0, 0, 0, List.of(0))).build();
    for (ArmaxModel input : List.of(WHITE, slow)) {
      Series series =
          Series.of(
              List.of("y"), output, List.of("u"), Simulation.draw(input, 20_000, random).outputs());
      double product = 0.7 * input.ar(1, 0, 0);
      // Bartlett's formula for two independent AR(1) signals.
      double expected = 1.96 * Math.sqrt((1 + product) / (1 - product) / 20_000);
      assertThat(ResidualCheck.of(model, series, lags(40).build()).correlations().get(1).bands()[3])
          .isCloseTo(expected, within(0.04 * expected));
    }
  }

  @Test
  void noPairSpansAGapOrTwoSegments() {
    Random random = new Random(2);
    double[] values = random.doubles(3000).map(value -> value < 0.2 ? Double.NaN : value).toArray();
    int[] starts = {0, 4, 1500};
    Series series = Series.of("y", values).withSignals(new double[][] {values}, starts);
    double mean = Arrays.stream(values).filter(Double::isFinite).average().orElseThrow();
    double[] sums = new double[13];
    double[] pairs = new double[13];
    for (int segment = 0; segment < starts.length; segment++) {
      for (int row = starts[segment]; row < series.segmentEnd(segment); row++) {
        for (int lag = 0; lag <= Math.min(12, row - starts[segment]); lag++) {
          double product = (values[row] - mean) * (values[row - lag] - mean);
          sums[lag] += Double.isNaN(product) ? 0 : product;
          pairs[lag] += Double.isNaN(product) ? 0 : 1;
        }
      }
    }
    double expected =
        IntStream.rangeClosed(1, 12)
            .mapToDouble(
                lag -> pairs[0] * (pairs[0] + 2) * Math.pow(sums[lag] / sums[0], 2) / pairs[lag])
            .sum();
    assertThat(first(ResidualCheck.of(WHITE, series, lags(12).build()), Kind.LJUNG_BOX).statistic())
        .isCloseTo(expected, within(1e-9));
  }

  @Test
  void anArxFitTakesOneDegreeForEachInputLagAndAtMostOneForEachArLag() {
    ArmaxModel model =
        ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(1, 2, 0, List.of(1)))
            .coefficients(new double[] {1, 0.5, 1, 0.001})
            .covariance(0, 0, 1)
            .build();
    ResidualCheck check =
        ResidualCheck.of(
            model,
            Simulation.draw(model, 8000, new Random(3)),
            lags(20).fitted(Fitted.YES).build());
    // y(t-1) has variance 4/3 from the noise and, beyond u(t-2), 1/3 from the input.
    assertThat(first(check, Kind.LJUNG_BOX).df()).isCloseTo(20 - 0.8, within(0.03));
    assertThat(first(check, Kind.CROSS_CORRELATION).df()).isCloseTo(21 - 2.2, within(0.05));
  }

  @Test
  void unitsAndOffsetsDoNotMatter() {
    Series plain = Simulation.draw(scaled(1, 0), 400, new Random(4));
    ResidualOptions options = ResidualOptions.builder().fitted(Fitted.YES).build();
    List<TestResult> expected = ResidualCheck.of(scaled(1, 0), plain, options).tests();
    for (double[] unit : new double[][] {{1e-12, 0}, {1e50, 0}, {0.1, 1e9}}) {
      double[][] signals = plain.signals();
      signals[0] = Arrays.stream(signals[0]).map(value -> unit[1] + unit[0] * value).toArray();
      List<TestResult> tests =
          ResidualCheck.of(scaled(unit[0], unit[1]), plain.withSignals(signals), options).tests();
      assertThat(tests.stream().mapToDouble(TestResult::pValue).toArray())
          .containsExactly(
              expected.stream().mapToDouble(TestResult::pValue).toArray(), within(1e-3));
    }
  }

  private static ArmaxModel scaled(double unit, double offset) {
    return ArmaxModel.builder(List.of("y"), List.of("u"), new Orders(1, 1, 1, List.of(1)))
        .coefficients(new double[] {unit + 0.5 * offset, 0.5, unit, 0.7})
        .covariance(0, 0, unit * unit)
        .build();
  }

  @Test
  void aConstantInputIsLeftOutAndNamed() {
    Series series = Simulation.draw(scaled(1, 0), 200, new Random(5));
    Arrays.fill(series.input(0), 3);
    ResidualCheck check = ResidualCheck.of(scaled(1, 0), series, ResidualOptions.defaults());
    assertThat(check.tests()).noneMatch(test -> test.kind() == Kind.CROSS_CORRELATION);
    assertThat(check.warnings())
        .singleElement()
        .asString()
        .contains("cross-correlation of y with u");
  }

  @Test
  void refusesRowsThatAllowNoTest() {
    assertRefused(WHITE, Arrays.copyOf(chirp(), 7), lags(3), "a test needs 8");
    assertRefused(WHITE, new double[50], lags(3), "do not vary");
    ArmaxModel model = ArmaxModel.arma("y", 5, new double[] {0.2, 0.1}, NONE, 1);
    assertRefused(model, chirp(), lags(2).fitted(Fitted.YES), "more than 2 lags");
    assertThatThrownBy(() -> lags(0).build()).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> lags(5).significance(5).build()).isInstanceOf(InputException.class);
  }

  private static void assertRefused(
      ArmaxModel model, double[] values, ResidualOptions.Builder options, String reason) {
    assertThatThrownBy(() -> ResidualCheck.of(model, Series.of("y", values), options.build()))
        .isInstanceOf(FitException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void canBeCancelled() {
    assertThatThrownBy(
            () ->
                ResidualCheck.of(
                    WHITE,
                    Series.of("y", chirp()),
                    ResidualOptions.defaults(),
                    () -> {
                      throw new CancelledException();
                    }))
        .isInstanceOf(CancelledException.class);
  }
}
