package org.backshift.estimators.analysis.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GapsAndTrendsTest {
  private static Result fit(int na, DataOptions options, double[] values) {
    return Tables.run(Tables.arma(na, 0, options), Table.of(Column.numbers("y", values)));
  }

  @Test
  void emptyCellsAndAbsentRowsGiveTheExactLikelihood() {
    double[] approval = SharedData.column("presidents.csv", "approval");
    Table all =
        Table.of(
            Column.numbers("y", approval),
            Tables.column(
                "t", ColumnType.TEXT, 120, row -> (1945 + row / 4) + "Q" + (1 + row % 4)));
    Table present =
        all.select(IntStream.range(0, 120).filter(row -> !Double.isNaN(approval[row])).toArray());

    Result empty = fit(1, DataOptions.DEFAULT, approval);
    Result absent = Tables.run(Tables.arma(1, 0, DataOptions.DEFAULT.withTime("t")), present);

    // R 4.2.2: arima(presidents, c(1, 0, 0), method = "ML").
    assertThat(Tables.first(empty.table("summary"), "log_likelihood"))
        .isCloseTo(-416.89227, within(1e-4));
    assertThat(Tables.first(absent.table("summary"), "log_likelihood"))
        .isCloseTo(-416.89227, within(1e-4));
    assertThat(empty.warnings())
        .singleElement()
        .asString()
        .contains("missing in 6 rows", "'y'", "114 rows");
  }

  @Test
  void aGapInAnInputRestartsTheFit() {
    double[] input = Tables.autoregression(0, 100, 20_002);
    input[50] = Double.NaN;
    Table data =
        Table.of(
            Column.numbers("y", Tables.autoregression(0.5, 100, 1)), Column.numbers("u", input));
    MultiStageOptions method =
        MultiStageOptions.builder().na(1).nb(2).nc(0).delays(List.of(1)).build();

    Result result =
        Tables.run(
            new ArmaxAnalysis(List.of("y"), List.of("u"), DataOptions.DEFAULT, method), data);

    // Two rows at the start and two after the gap lack an input lag.
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("1 row", "afresh after each gap in 'u'", "96 rows");
  }

  @Test
  void rowsThatWaitForAForecastAreNoWarning() {
    double[] values = Tables.autoregression(0.5, 100, 1);
    Arrays.fill(values, 95, 100, Double.NaN);

    Result result = fit(1, DataOptions.DEFAULT, values);

    assertThat(result.warnings()).isEmpty();
    assertThat(result.reading()).contains("5 rows without outputs at the end");
  }

  @Test
  void segmentsArePooledAsIndependentRecords() {
    double[] values = Tables.autoregression(0.7, 80, 1);
    Table twice =
        Table.of(
            Tables.column("y", ColumnType.NUMBER, 160, row -> values[row / 2]),
            Tables.column("run", ColumnType.INTEGER, 160, row -> row % 2));

    Table once = fit(1, DataOptions.DEFAULT, values).table("summary");
    Table pooled =
        Tables.run(Tables.arma(1, 0, DataOptions.DEFAULT.withSegment("run")), twice)
            .table("summary");

    assertThat(Tables.first(pooled, "log_likelihood"))
        .isCloseTo(2 * Tables.first(once, "log_likelihood"), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1, --difference 1", "1.05, logarithm", "-1, --season 2"})
  void persistentDataGetAFiniteModelAndAdvice(double root, String advice) {
    Result result = fit(1, DataOptions.DEFAULT, Tables.autoregression(root, 200, 3));

    assertThat(result.warnings()).anyMatch(warning -> warning.contains(advice));
    assertThat(Tables.first(result.table("summary"), "largest_ar_root"))
        .isCloseTo(Math.abs(root), within(0.05));
  }

  @Test
  void aNoisyStraightLineGetsTheAdviceToo() {
    double[] values = Tables.autoregression(0, 200, 1);
    Arrays.setAll(values, row -> values[row] + 0.03 * row);

    assertThat(fit(1, DataOptions.DEFAULT, values).warnings())
        .singleElement()
        .asString()
        .contains("--difference 1");
  }

  @Test
  void theSunspotCycleIsNoTrend() {
    assertThat(
            fit(9, DataOptions.DEFAULT, SharedData.column("sunspot_year.csv", "sunspots"))
                .warnings())
        .isEmpty();
  }

  @Test
  void adviceEndsOnceItIsTaken() {
    assertThat(
            fit(1, DataOptions.DEFAULT.withDifference(1), Tables.autoregression(1, 200, 3))
                .warnings())
        .isEmpty();
    assertThat(fit(1, DataOptions.DEFAULT, Tables.autoregression(0.8, 200, 3)).warnings())
        .isEmpty();
  }
}
