package org.backshift.estimators.exactar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.Effort;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AwkwardSeriesTest {
  private static final List<IntToDoubleFunction> PREDICTABLE =
      List.of(
          row -> row % 2,
          row -> row,
          row -> row * row,
          row -> Math.pow(row, 5),
          row -> Math.sin(0.3 * row),
          row -> Math.pow(1.2, row),
          row -> Math.pow(-1.1, row),
          row -> Math.pow(0.5, row),
          row -> row % 7,
          row -> row == 20 ? 1 : 0,
          row -> row < 30 ? 0 : 1);

  private static double[] values(int rows, IntToDoubleFunction formula) {
    return IntStream.range(0, rows).mapToDouble(formula).toArray();
  }

  private static ExactArResult search(double[] values) {
    return ExactAr.fit(Series.of("y", values), ExactArOptions.defaults(), Progress.NONE);
  }

  private static void assertUsable(ExactArResult result) {
    Fit fit = result.fit();
    assertThat(fit.model().isStable()).isTrue();
    assertThat(fit.model().largestArRoot()).isLessThan(1);
    assertThat(Arrays.stream(ArCases.parameters(result))).allMatch(Double::isFinite);
    assertThat(fit.model().covariance(0, 0)).isPositive();
    assertThat(fit.likelihood().value()).isFinite();
    assertThat(fit.likelihood().exact()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void seriesWithoutNoiseGiveAStableModel(Solver solver) {
    int formulas =
        solver == Solver.AUTOMATIC ? PREDICTABLE.size() : Effort.of(2, PREDICTABLE.size());
    for (IntToDoubleFunction formula : PREDICTABLE.subList(0, formulas)) {
      Series series = Series.of("y", values(60, formula));
      for (int order : solver == Solver.ALGEBRAIC ? List.of(1, 2) : List.of(1, 2, 3, 8)) {
        assertUsable(ArCases.fit(series, order, true, solver));
        assertUsable(ArCases.fit(series, order, false, solver));
      }
    }
  }

  @Test
  void seriesWithoutNoiseSurviveGapsAndTheSearch() {
    for (IntToDoubleFunction formula : PREDICTABLE.subList(0, Effort.of(4, PREDICTABLE.size()))) {
      double[] values = values(60, formula);
      assertUsable(search(values));
      values[11] = Double.NaN;
      values[40] = Double.NaN;
      assertUsable(
          ExactAr.fit(
              Series.of("y", values), ExactArOptions.builder().maxOrder(5).build(), Progress.NONE));
    }
  }

  @Test
  void findsTheRecursionOfAPredictableSeriesAndSaysSo() {
    assertRecursion(row -> row % 2, 1, -1);
    assertRecursion(row -> Math.sin(0.3 * row), 0, 2 * Math.cos(0.3), -1);
    assertRecursion(row -> row, 0, 2, -1);
  }

  private static void assertRecursion(IntToDoubleFunction formula, double... coefficients) {
    Fit fit = search(values(100, formula)).fit();
    assertThat(fit.model().coefficients()).containsExactly(coefficients, within(1e-4));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("without error"));
  }

  @Test
  void unitsAndOffsetsDoNotMatter() {
    double[] y = ArCases.draw(new double[] {1.1, -0.5}, 300, new Random(1));
    ExactArResult plain = search(y);
    for (double[] map :
        new double[][] {{1e-12, 0}, {1e-60, 0}, {1e60, 0}, {1, 1e9}, {-0.1, -1e9}}) {
      ExactArResult mapped = search(values(y.length, row -> map[0] * y[row] + map[1]));
      assertThat(mapped.fit().model().orders().na()).isEqualTo(2);
      assertThat(mapped.fit().model().ar(2, 0, 0))
          .isCloseTo(plain.fit().model().ar(2, 0, 0), within(1e-6));
      assertThat((mapped.mean() - map[1]) / map[0]).isCloseTo(plain.mean(), within(1e-5));
      assertThat(mapped.meanStandardError() / Math.abs(map[0]))
          .isCloseTo(plain.meanStandardError(), within(1e-5));
      assertThat(mapped.fit().likelihood().value() + y.length * Math.log(Math.abs(map[0])))
          .isCloseTo(plain.fit().likelihood().value(), within(1e-3));
    }
  }

  @Test
  void anOffsetDoesNotMatterWithGapsEither() {
    double[] y = ArCases.draw(new double[] {1.1, -0.5}, 300, new Random(1));
    y[50] = Double.NaN;
    assertThat(ArCases.fit(values(y.length, row -> y[row] + 1e9), 2).meanStandardError())
        .isCloseTo(ArCases.fit(y, 2).meanStandardError(), within(1e-5));
  }

  /** The noise here is 1e-13 of the variance: moments alone would keep three digits of it. */
  @Test
  void findsFaintNoiseUnderALargeSignal() {
    double[] y = ArCases.draw(new double[] {0.5}, 30_000, new Random(2));
    Arrays.setAll(y, row -> y[row] - 0.6);
    Arrays.setAll(y, row -> y[row] + (row == 0 ? 0 : y[row - 1]));
    Arrays.setAll(y, row -> y[row] + (row == 0 ? 0 : y[row - 1]));
    Fit fit = ArCases.fit(y, 3).fit();
    // (1 - B)^2 (1 - 0.5 B), with the simulated variance.
    assertThat(Arrays.copyOfRange(fit.model().coefficients(), 1, 4))
        .containsExactly(new double[] {2.5, -2, 0.5}, within(0.03));
    assertThat(fit.model().covariance(0, 0)).isCloseTo(2, within(0.05));
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void veryShortRecordsBesideTheCircleConverge() {
    Random random = new Random(3);
    for (int trial = 0; trial < 120; trial++) {
      int order = 1 + trial % 6;
      double[] y =
          ArCases.draw(ArCases.stableCoefficients(order, 0.999, random), 2 * order + 2, random);
      ExactArResult result = ArCases.fit(y, order);
      assertUsable(result);
      assertThat(result.fit().converged()).isTrue();
    }
  }

  @Test
  void gapsDoNotHideFaintNoise() {
    // (1 - 0.99 B)^4 with variance 2: the series' own is some 1e13 times as large.
    double[] ar = {3.96, -5.8806, 3.881196, -0.96059601};
    Random random = new Random(8);
    double[] y = ArCases.draw(ar, 600, random);
    random.ints(100, 0, y.length).forEach(row -> y[row] = Double.NaN);
    Fit fit = ArCases.fit(y, 4).fit();
    assertThat(Arrays.copyOfRange(fit.model().coefficients(), 1, 5))
        .containsExactly(ar, within(0.1));
    assertThat(fit.model().covariance(0, 0)).isCloseTo(2, within(0.4));
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void aLongRecordWithGapsFindsADistantLag() {
    double[] ar = new double[12];
    ar[0] = 0.4;
    ar[11] = 0.4;
    Random random = new Random(4);
    double[] y = ArCases.draw(ar, 1500, random);
    random.ints(150, 0, y.length).forEach(row -> y[row] = Double.NaN);
    assertThat(search(y).fit().model().orders().na()).isEqualTo(12);
  }

  @Test
  void warnsAtTheEdgeOfTheSearch() {
    Series series = Series.of("y", ArCases.draw(new double[] {0.3, 0.2, -0.6}, 400, new Random(5)));
    assertThat(
            ExactAr.fit(series, ExactArOptions.builder().maxOrder(3).build(), Progress.NONE)
                .fit()
                .warnings())
        .singleElement()
        .asString()
        .contains("highest that was searched");
    assertThat(ExactAr.fit(series, ExactArOptions.defaults(), Progress.NONE).fit().warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Criterion.class)
  void searchesTheShortestRecords(Criterion criterion) {
    for (int rows = 2; rows < 9; rows++) {
      Series series = Series.of("y", new Random(rows).doubles(rows).toArray());
      assertUsable(
          ExactAr.fit(
              series,
              ExactArOptions.builder().criterion(criterion).maxOrder(9).build(),
              Progress.NONE));
    }
  }

  @Test
  void namesWhatCannotBeFitted() {
    assertThatThrownBy(() -> ArCases.fit(new double[] {1, 2, 4, Double.NaN, 3, 1}, 2))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("'y' has 5 values, but order 2 needs at least 6");
    assertThatThrownBy(() -> search(new double[0]))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("'y' has 0 values");
    assertThatThrownBy(() -> search(new double[] {2, 2, 2, 2}))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("'y' is constant");
    assertThatThrownBy(() -> search(new double[] {2, 1, Double.POSITIVE_INFINITY, 2}))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("infinite");
    Series pairs = ArCases.segments(new double[] {0.5}, new Random(6), 2, 2, 2, 2, 2);
    assertThatThrownBy(() -> ArCases.fit(pairs, 2, true, Solver.AUTOMATIC))
        .isInstanceOf(FitException.class)
        .hasMessageContaining("longest segment");
  }

  @Test
  void refusesSettingsOutOfRange() {
    assertThatThrownBy(() -> ExactArOptions.builder().order(-1).build())
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> ExactArOptions.builder().maxOrder(201).build())
        .hasMessageContaining("0 to 200");
    assertThatThrownBy(() -> ExactArOptions.builder().order(4).solver(Solver.ALGEBRAIC).build())
        .hasMessageContaining("algebraic solver stops at 3");
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void canBeCancelledWhileSolving(Solver solver) {
    Series series = Series.of("y", ArCases.draw(new double[] {0.5}, 100, new Random(7)));
    AtomicInteger checks = new AtomicInteger();
    Progress cancelsLate =
        () -> {
          if (checks.incrementAndGet() > 10) {
            throw new CancelledException();
          }
        };
    assertThatThrownBy(
            () ->
                ExactAr.fit(
                    series, ExactArOptions.builder().order(3).solver(solver).build(), cancelsLate))
        .isInstanceOf(CancelledException.class);
  }
}
