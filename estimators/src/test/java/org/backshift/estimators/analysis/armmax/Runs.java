package org.backshift.estimators.analysis.armmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.backshift.estimators.analysis.Tables.texts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.Records;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;

/** Runs of the analysis on {@link Records#plant}, and what can happen to a state between them. */
final class Runs {
  static final ArmmaxOptions MIXTURE =
      Records.plantOrders().components(List.of(Records.PAPER, Records.OTHER)).build();
  static final DataOptions TIMED = DataOptions.DEFAULT.withTime("t");

  private Runs() {}

  static Analysis analysis(DataOptions data, ArmmaxOptions options) {
    return new ArmmaxAnalysis(List.of("y"), List.of("u", "v"), data, options);
  }

  /** The columns t, y, u and v, with any further ones. */
  static Table table(Series series, Column... more) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.numbers("t", IntStream.range(0, series.rows()).asDoubleStream().toArray())));
    IntStream.range(0, series.signals().length)
        .forEach(
            signal ->
                columns.add(Column.numbers(series.signalName(signal), series.signals()[signal])));
    columns.addAll(List.of(more));
    return Table.of(columns);
  }

  static Table rows(Table table, int from, int to) {
    return table.select(IntStream.range(from, to).toArray());
  }

  static Result first(Analysis analysis, Table data) {
    return analysis.run(Map.of(Analysis.DATA, data), Progress.NONE);
  }

  static Result next(Analysis analysis, Table data, Table state) {
    return analysis.run(Map.of(Analysis.DATA, data, Analysis.STATE, state), Progress.NONE);
  }

  /** As a CSV reader may give it back: all text, in any order, with the numbers respelt. */
  static Table shuffledText(Table state, UnaryOperator<String> respell) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, state.rows()).boxed().toList());
    Collections.shuffle(order, new Random(1));
    return Table.of(
        state.columns().stream()
            .map(
                column ->
                    Column.of(
                        column.name(),
                        ColumnType.TEXT,
                        order.stream()
                            .map(
                                row ->
                                    column.type() == ColumnType.NUMBER && !column.isMissing(row)
                                        ? respell.apply(column.text(row))
                                        : column.text(row))
                            .toList()))
            .toList());
  }

  /** Numbers to 1e-9 of their size, and empty cells in the same places. */
  static void assertSame(Column actual, Column expected) {
    assertThat(actual.size()).isEqualTo(expected.size());
    for (int row = 0; row < expected.size(); row++) {
      double value = expected.number(row);
      if (Double.isNaN(value)) {
        assertThat(actual.text(row))
            .as("%s, row %d", expected.name(), row)
            .isEqualTo(expected.text(row));
      } else {
        assertThat(actual.number(row))
            .as("%s, row %d", expected.name(), row)
            .isCloseTo(value, within(1e-9 * Math.max(1, Math.abs(value))));
      }
    }
  }

  static void assertSame(Table actual, Table expected) {
    expected.columns().forEach(column -> assertSame(actual.column(column.name()), column));
  }

  /** The model's equation and the components: all that does not speak of one run's rows. */
  static void assertSameModel(Result actual, Result expected) {
    assertSame(equation(actual), equation(expected));
    assertSame(actual.table("components"), expected.table("components"));
    for (String column : List.of("total_rows", "mean_log_score", "log_marginal_likelihood")) {
      assertSame(actual.table("summary").column(column), expected.table("summary").column(column));
    }
  }

  /** No cell is infinite, the model can be read back, and the report can be drawn. */
  static void assertUsable(Result result, int trial) {
    for (Table table : result.tables().values()) {
      table
          .spec()
          .names()
          .forEach(
              name ->
                  assertThat(texts(table, name))
                      .as("trial %d, %s", trial, name)
                      .doesNotContain("Infinity", "-Infinity"));
    }
    assertThat(ModelTable.read(result.table(Analysis.MODEL), Progress.NONE).models("")).hasSize(1);
    assertThat(result.report().toBytes()).isNotEmpty();
  }

  private static Table equation(Result result) {
    Table model = result.table(Analysis.MODEL);
    List<String> terms = texts(model, "term");
    List<String> kept = List.of("intercept", "ar", "input", "ma", "covariance");
    return model.select(
        IntStream.range(0, model.rows()).filter(row -> kept.contains(terms.get(row))).toArray());
  }
}
