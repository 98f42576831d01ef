package org.backshift.estimators.analysis.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupsAndLoopsTest {
  private static final DataOptions BY_BOTH =
      DataOptions.DEFAULT.withGroups(List.of("store", "source"));
  private static final DataOptions TOLERANT = DataOptions.DEFAULT.withFailuresTolerated(true);

  /** The name "source" is also that of a column of the model table. */
  private static Table stores() {
    return Table.of(
        Tables.column("store", ColumnType.INTEGER, 160, row -> 7L + row / 80),
        Tables.column("source", ColumnType.TEXT, 160, row -> row % 2 == 0 ? "web" : "shop"),
        Column.numbers("y", Tables.autoregression(0.5, 160, 1)));
  }

  private static Analysis forecast(DataOptions options) {
    return new PredictAnalysis(options, PredictOptions.defaults().toBuilder().horizon(2).build());
  }

  @Test
  void resultsHoldTheGroupColumnsInTheirOwnTypes() {
    Analysis learner = Tables.arma(1, 0, BY_BOTH);
    Result fitted = Tables.run(learner, stores());
    Table scores = Tables.run(forecast(BY_BOTH), fitted.table("model"), stores()).table("scores");

    for (Table table : List.of(fitted.table("summary"), scores)) {
      assertThat(Tables.texts(table, "group"))
          .containsExactly("7 | web", "7 | shop", "8 | web", "8 | shop");
      assertThat(table.column("store").value(2)).isEqualTo(8L);
      assertThat(table.column("source").value(1)).isEqualTo("shop");
    }
    assertThat(fitted.table("model").spec().names()).endsWith("store", "source (#1)");
    learner
        .outputSpecs(Map.of(Analysis.DATA, stores().spec()))
        .forEach(
            (name, spec) -> assertThat(spec.names()).isEqualTo(fitted.table(name).spec().names()));
  }

  @Test
  void aColumnWhoseWholeNameMatchesComesFirst() {
    TableSpec spec =
        Table.of(Column.texts("a"), Column.texts("b"), Column.texts("a,b"), Column.texts("c"))
            .spec();

    assertThat(new Roles(spec, DataOptions.DEFAULT.withGroup("a,b")).groups())
        .containsExactly("a,b");
    assertThat(new Roles(spec, DataOptions.DEFAULT.withGroup("b, a")).groups())
        .containsExactly("b", "a");
    assertThat(new Roles(spec, DataOptions.DEFAULT.withGroup("c,a,b")).groups())
        .containsExactly("c", "a,b");
  }

  @Test
  void barsInCellsDoNotMergeGroups() {
    Table table = Tables.parse("a,b\nx | y,z\nx,y | z");

    assertThat(Dataset.of(table, DataOptions.DEFAULT.withGroup("a,b"), Progress.NONE).groups())
        .hasSize(2);
  }

  @Test
  void namesThatDifferInCaseOrSpacesAreNamed() {
    Dataset data =
        Dataset.of(
            Tables.parse("g,y\nNew York,1\nOslo,2\nnewyork ,3"),
            DataOptions.DEFAULT.withGroup("g"),
            Progress.NONE);
    List<Job> jobs = data.jobs(List.of("y"), List.of(), false);

    assertThat(data.load(jobs.get(1)).warnings()).isEmpty();
    assertThat(data.load(jobs.get(2)).warnings())
        .singleElement()
        .asString()
        .contains("'newyork ' and 'New York' differ only in letter case or spaces");
  }

  @Test
  void forecastRowsKeepTheValueThatALoopRunsOver() {
    Table window = Tables.where(stores(), "store", "8");
    Table model = Tables.run(Tables.arma(1, 0, DataOptions.DEFAULT), window).table("model");

    Table predictions =
        Tables.run(forecast(DataOptions.DEFAULT), model, window).table("predictions");

    assertThat(Tables.texts(predictions, "store")).hasSize(82).containsOnly("8");
    assertThat(Tables.texts(predictions, "source")).endsWith("shop", "", "");
  }

  @ParameterizedTest
  @CsvSource({"0, ''", "2, ''", "0, store"})
  void anEmptyOrShortWindowMayGiveFailedRows(int rows, String group) {
    Table window = stores().select(IntStream.range(0, rows).toArray());
    DataOptions options = TOLERANT.withGroup(group);

    Result fitted = Tables.run(Tables.arma(2, 1, options), window);
    Result predicted = Tables.run(forecast(options), fitted.table("model"), window);

    for (Result result : List.of(fitted, predicted)) {
      assertThat(result.variables()).containsEntry("backshift_status", "failed");
      assertThat(result.warnings()).isNotEmpty();
      assertThat(result.report().toBytes()).isNotEmpty();
    }
    assertThat(Tables.texts(fitted.table("summary"), "status"))
        .isEqualTo(group.isEmpty() ? List.of("failed") : List.of());
    assertThat(predicted.table("predictions").rows()).isEqualTo(rows);
    assertThatThrownBy(
            () -> Tables.run(Tables.arma(2, 1, options.withFailuresTolerated(false)), window))
        .isInstanceOf(FitException.class);
  }
}
