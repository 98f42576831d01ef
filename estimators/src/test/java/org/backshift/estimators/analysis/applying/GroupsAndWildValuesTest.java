package org.backshift.estimators.analysis.applying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/**
 * Models of several groups, collected or not, and wild values in the rows that they are applied to.
 */
class GroupsAndWildValuesTest {
  private static final DataOptions NONE = DataOptions.DEFAULT;
  private static final Table TYPED =
      Tables.parse(
          "term,output,source,lag,value\nintercept,y,,0,12\nar,y,y,1,0.8\ncovariance,y,y,0,1");
  private static final Table STORES =
      Table.of(
          Tables.column("store", ColumnType.INTEGER, 200, row -> 7L + row / 100),
          Tables.column(
              "month",
              ColumnType.TEXT,
              200,
              row -> YearMonth.of(2000, 1).plusMonths(row % 100).toString()),
          Column.numbers("y", Tables.autoregression(0.7, 200, 1)));

  private static Analysis forecast(DataOptions data) {
    return new PredictAnalysis(data, PredictOptions.builder().horizon(1).build());
  }

  private static Table model(DataOptions options, Table data) {
    return Tables.run(Tables.arma(1, 0, options.withTime("month")), data).table("model");
  }

  private static Table stacked(Table first, Table second) {
    return Table.of(
        first.columns().stream()
            .map(column -> column.followedBy(second.column(column.name())))
            .toList());
  }

  /** One run of a Group Loop, with a column that says which. */
  private static Table inLoop(int store, String column) {
    Table model = model(NONE, Tables.where(STORES, "store", "" + store));
    return Tables.with(
        model, Tables.column(column, ColumnType.INTEGER, model.rows(), row -> (long) store));
  }

  @Test
  void groupsAreRememberedAndForecastWithoutATable() {
    Table model = model(NONE.withGroup("store"), STORES);
    Result result = Tables.run(forecast(NONE), model, STORES);
    Table alone = forecast(NONE).run(Map.of("model", model), Progress.NONE).table("predictions");
    assertThat(alone.column("store").value(1)).isEqualTo(8L);
    assertThat(Tables.texts(alone, "month")).containsExactly("2008-05", "2008-05");
    assertThat(Tables.cells(alone))
        .isEqualTo(Tables.cells(result.table("predictions").select(200, 201)));
    assertThat(
            forecast(NONE)
                .outputSpecs(Map.of("model", model.spec(), "data", STORES.spec()))
                .get("scores"))
        .isEqualTo(result.table("scores").spec());
  }

  @Test
  void modelsCollectedFromALoopServeTheirGroups() {
    List<List<String>> expected =
        Tables.cells(
            Tables.run(forecast(NONE), model(NONE.withGroup("store"), STORES), STORES)
                .table("predictions"));
    Table counted = stacked(inLoop(8, "Iteration"), inLoop(7, "Iteration"));
    assertThat(
            Tables.cells(
                Tables.run(forecast(NONE.withGroup("store")), counted, STORES)
                    .table("predictions")))
        .isEqualTo(expected);
    Table named = stacked(inLoop(8, "store"), inLoop(7, "store"));
    assertThat(Tables.cells(Tables.run(forecast(NONE), named, STORES).table("predictions")))
        .isEqualTo(expected);
    assertThatThrownBy(() -> Tables.run(forecast(NONE), counted, STORES.select(50, 51, 52)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("collected from a loop");
  }

  @Test
  void aModelThatServesEveryGroupLendsItsLastRowsToNone() {
    Table model = model(NONE, STORES.select(IntStream.range(0, 80).toArray()));
    Table later = STORES.select(IntStream.range(0, 200).filter(row -> row % 100 >= 80).toArray());
    Column predicted =
        Tables.run(forecast(NONE.withGroup("store")), model, later)
            .table("predictions")
            .column("Prediction (y)");
    double mean =
        Tables.first(Tables.where(model, "term", "intercept"), "value")
            / (1 - Tables.first(Tables.where(model, "term", "ar"), "value"));
    assertThat(predicted.number(20)).isCloseTo(mean, within(1e-9));
  }

  private static Table around60(int row, double value) {
    double[] values =
        Arrays.stream(Tables.autoregression(0.8, 100, 2)).map(own -> 60 + own).toArray();
    values[row] = value;
    return Table.of(Column.numbers("y", values));
  }

  @Test
  void aWildLastValueIsLeftOutOrAtLeastNamed() {
    Table data = around60(99, -9999);
    Result result = Tables.run(forecast(NONE), TYPED, data);
    assertThat(result.table("predictions").column("Prediction (y)").number(100))
        .isCloseTo(60 + 0.64 * (data.column("y").number(98) - 60), within(1e-9));
    assertThat(result.warnings()).singleElement().asString().contains("-9999", "row 100");
    assertThat(result.variables()).containsEntry("backshift_forecasts", 1);
    Result kept = Tables.run(forecast(NONE.withWildValuesKept(true)), TYPED, data);
    assertThat(kept.table("predictions").column("Prediction (y)").number(100))
        .isCloseTo(12 - 0.8 * 9999, within(1e-9));
    assertThat(kept.warnings())
        .singleElement()
        .asString()
        .contains("starts from the value -9999 in row 100");
  }

  @Test
  void aSurprisingLastValueThatIsNotWildIsNamedToo() {
    double expected = 12 + 0.8 * around60(0, 60).column("y").number(98);
    assertThat(Tables.run(forecast(NONE), TYPED, around60(99, expected + 7)).warnings())
        .singleElement()
        .asString()
        .contains("row 100");
    assertThat(Tables.run(forecast(NONE), TYPED, around60(99, expected + 3)).warnings()).isEmpty();
  }

  @Test
  void theResidualTestLeavesWildValuesOut() {
    Result result =
        Tables.run(
            new ResidualAnalysis(NONE, ResidualOptions.defaults()), TYPED, around60(50, -9999));
    assertThat(result.table("residuals").column("Residual (y)").isMissing(50)).isTrue();
    assertThat(result.warnings()).singleElement().asString().contains("row 51");
    assertThat(result.variables()).containsEntry("backshift_passed", true);
  }

  @Test
  void aModelWhoseErrorsAreFarOutsideItsIntervalsIsNotOk() {
    Table moved = Table.of(Column.numbers("y", Tables.autoregression(0.8, 100, 2)));
    assertThat(Tables.run(forecast(NONE), TYPED, moved).warnings())
        .singleElement()
        .asString()
        .contains("hold only");
  }

  @Test
  void aLongSeasonsModelShowsASpikeToo() {
    Table model =
        Tables.parse(
            "term,output,source,lag,value\nmean,y,,0,60\nar,y,y,1,0.8\nseasonal_ma,y,y,70,0.1\ncovariance,y,y,0,1");
    assertThat(Tables.run(forecast(NONE), model, around60(50, 90)).warnings())
        .singleElement()
        .asString()
        .contains("row 51");
  }
}
