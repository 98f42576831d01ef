package org.backshift.estimators.analysis.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/** The expected values are those that each series is simulated with. */
class ForecastAnalysisTest {
  private static final DataOptions TIMED = DataOptions.DEFAULT.withTime("t");
  private static final List<String> BOUNDS = List.of("Prediction (y)", "Lower (y)", "Upper (y)");

  private final Random random = new Random(7);

  private static double[] values(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  private static Table monthly(double[] values) {
    return Table.of(
        Tables.column(
            "t", ColumnType.DATE, values.length, row -> LocalDate.of(2010, 1, 1).plusMonths(row)),
        Column.numbers("y", values));
  }

  /** Grows by 0.5% a month, and is 33% higher in December than in the other months. */
  private double[] sales(int rows) {
    return values(
        rows,
        row ->
            100
                * Math.exp(0.005 * row + 0.02 * random.nextGaussian())
                * (row % 12 == 11 ? 1.33 : 1));
  }

  private static Result forecast(
      Table table, DataOptions data, ForecastOptions.Builder options, String... inputs) {
    return Tables.run(
        new ForecastAnalysis(List.of("y"), List.of(inputs), data, options.build()), table);
  }

  private static ForecastOptions.Builder ahead(int horizon) {
    return ForecastOptions.builder().horizon(horizon);
  }

  private static double[] column(Result result, String name) {
    return result.table(ForecastAnalysis.PREDICTIONS).column(name).toNumbers();
  }

  @Test
  void tellsTheSeasonInTheCalendarsWords() {
    Analysis analysis =
        new ForecastAnalysis(List.of("y"), List.of(), TIMED, ahead(12).backtest(2).build());
    Table table = monthly(sales(96));
    Result result = Tables.run(analysis, table);
    assertThat(result.reading())
        .containsPattern("December is about (2[89]|3[01])% above the year's level")
        .contains("in December 2018");
    assertThat(column(result, "Prediction (y)")[107])
        .isCloseTo(133 * Math.exp(0.005 * 107), withinPercentage(5));
    assertThat(result.warnings()).isEmpty();
    assertThat(result.report().toHtml()).contains("Pattern over the year", "Error by lead");
    analysis
        .outputSpecs(Map.of(Analysis.DATA, table.spec()))
        .forEach(
            (name, spec) -> assertThat(result.table(name).spec().names()).isEqualTo(spec.names()));
  }

  @Test
  void thePredictorRepeatsTheForecastAndGoesOnWithNewRows() {
    double[] sales = sales(100);
    sales[40] *= 2;
    sales[50] = Double.NaN;
    Table all = monthly(sales);
    Table first = all.select(IntStream.range(0, 90).toArray());
    Result own = forecast(first, TIMED, ahead(6));
    assertThat(Tables.texts(own.table(ForecastAnalysis.SUMMARY), "spikes"))
        .containsExactly("2013-05-01");
    Table model = own.table(Analysis.MODEL);
    Analysis predictor =
        new PredictAnalysis(DataOptions.DEFAULT, PredictOptions.builder().horizon(6).build());
    Result repeated = Tables.run(predictor, model, first);
    Result whole = Tables.run(predictor, model, all);
    Result continued = Tables.run(predictor, model, all.select(IntStream.range(90, 100).toArray()));
    for (String name : BOUNDS) {
      assertThat(column(repeated, name)).containsExactly(column(own, name), within(1e-9));
      assertThat(column(continued, name))
          .containsExactly(Arrays.copyOfRange(column(whole, name), 90, 106), within(1e-3));
    }
  }

  @Test
  void rowsAfterAnOriginDoNotReachItsForecast() {
    double[] sales = sales(84);
    double[] changed = sales.clone();
    // Another season, negative values, a shift and a code, each of which would change the choices.
    Arrays.setAll(
        changed, row -> row < 72 ? sales[row] : row == 80 ? -9999 : -500 + 400 * (row % 2));
    double[] before =
        column(forecast(monthly(sales), TIMED, ahead(12).backtest(2)), "Backtest (y)");
    double[] after =
        column(forecast(monthly(changed), TIMED, ahead(12).backtest(2)), "Backtest (y)");
    double[] alone =
        column(forecast(monthly(Arrays.copyOf(sales, 72)), TIMED, ahead(12)), "Prediction (y)");
    assertThat(after).containsExactly(before);
    assertThat(Arrays.copyOfRange(after, 72, 84))
        .containsExactly(Arrays.copyOfRange(alone, 72, 84));
  }

  /** On a line that rises by 1 a month, the year before is 12 too low, and so is the scale. */
  @Test
  void theBacktestScoresEachLeadAgainstTheSeasonalNaiveForecast() {
    Table scores =
        forecast(monthly(values(80, row -> row + 1)), TIMED, ahead(14).backtest(2))
            .table(ForecastAnalysis.SCORES);
    assertThat(scores.rows()).isEqualTo(15);
    assertThat(Tables.first(Tables.where(scores, "lead", "12"), "naive_rmse")).isEqualTo(12);
    assertThat(Tables.first(Tables.where(scores, "lead", "13"), "naive_mase")).isEqualTo(2);
    assertThat(Tables.first(scores, "rows")).isEqualTo(28);
    assertThat(Tables.first(scores, "mase")).isLessThan(1e-6);
  }

  @Test
  void findsABendAndForecastsTwoSeasons() {
    double[] temperature =
        Arrays.stream(Tables.autoregression(0.9, 696, 1)).map(value -> 18 + 3 * value).toArray();
    double[] truth =
        values(
            696,
            row ->
                100
                    + 20 * Math.sin(2 * Math.PI * row / 24)
                    + (row % 168 >= 120 ? -15 : 0)
                    + 3 * Math.max(0, temperature[row] - 18));
    double[] load =
        values(696, row -> row >= 672 ? Double.NaN : truth[row] + random.nextGaussian());
    Table table =
        Table.of(
            Tables.column(
                "t",
                ColumnType.DATE_TIME,
                696,
                row -> LocalDateTime.of(2024, 1, 1, 0, 0).plusHours(row)),
            Column.numbers("y", load),
            Column.numbers("heat", temperature));
    Result result = forecast(table, TIMED, ahead(24), "heat");
    assertThat(Tables.texts(result.table(ForecastAnalysis.SUMMARY), "seasons"))
        .containsExactly("24, 168");
    assertThat(result.reading())
        .containsPattern("heat (above|between) 18[^,]*, y changes by \\+(2\\.9|3\\.0)")
        .contains("No clear change comes with one unit more of heat below 18");
    assertThat(Arrays.copyOfRange(column(result, "Prediction (y)"), 672, 696))
        .containsExactly(Arrays.copyOfRange(truth, 672, 696), within(2.0));
  }

  @Test
  void ranksTheGroupsThatNeedALookAndDropsAnInputWhereItIsConstant() {
    double[] promotion = values(184, row -> row < 92 && row % 5 == 0 ? 1 : 0);
    double[] sales =
        values(
            184,
            row ->
                row % 46 == 45
                    ? Double.NaN
                    : 50 + 20 * promotion[row] + random.nextGaussian() + (row == 90 ? 8 : 0));
    Table table =
        Table.of(
            Tables.column(
                "shop", ColumnType.TEXT, 184, row -> "ABCD".substring(row / 46, row / 46 + 1)),
            Column.numbers("y", sales),
            Column.numbers("promotion", promotion));
    Result result = forecast(table, DataOptions.DEFAULT.withGroup("shop"), ahead(1), "promotion");
    Table summary = result.table(ForecastAnalysis.SUMMARY);
    assertThat(Tables.texts(summary, "status")).containsExactly("ok", "ok", "warning", "warning");
    assertThat(Tables.texts(summary, "message").get(2)).contains("without the input 'promotion'");
    assertThat(result.reading()).contains("3 series need a look: B, C and D.");
  }

  @Test
  void threeValuesGetAForecastThatSaysHowItWasMade() {
    Result result = forecast(monthly(new double[] {3, 5, 4}), TIMED, ahead(2).backtest(3));
    assertThat(column(result, "Prediction (y)")).endsWith(4, 4);
    // The changes 2 and -1, with R's qt(0.975, 2).
    assertThat(column(result, "Upper (y)")[3])
        .isCloseTo(4 + 4.302653 * Math.sqrt(2.5), within(1e-5));
    assertThat(result.warnings())
        .anyMatch(text -> text.contains("repeats the last one"))
        .anyMatch(text -> text.contains("at 0 of the 3 origins"));
  }

  @Test
  void refusesTextThatIsNoCategory() {
    Table table =
        Tables.with(
            monthly(sales(70)), Tables.column("note", ColumnType.TEXT, 70, row -> "note " + row));
    assertThatThrownBy(() -> forecast(table, TIMED, ahead(2), "note"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'note' has more than 60");
  }
}
