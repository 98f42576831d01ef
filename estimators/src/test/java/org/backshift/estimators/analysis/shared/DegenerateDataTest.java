package org.backshift.estimators.analysis.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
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

class DegenerateDataTest {
  private static final int ROWS = 200;
  private static final double[] NOISE = Tables.autoregression(0.6, ROWS, 1);
  private static final double[] OTHER = Tables.autoregression(0, ROWS, 20_002);

  private static Column column(String name, IntToDoubleFunction value) {
    return Column.numbers(name, IntStream.range(0, ROWS).mapToDouble(value).toArray());
  }

  /** Fits y on the other columns. */
  private static Result fit(DataOptions options, Column... columns) {
    Table data = Table.of(columns);
    List<String> inputs = data.spec().names().subList(1, columns.length);
    MultiStageOptions method =
        MultiStageOptions.builder().na(1).nb(1).nc(0).delays(List.of(1)).build();
    return Tables.run(new ArmaxAnalysis(List.of("y"), inputs, options, method), data);
  }

  private static void assertRefused(String reason, Column... inputs) {
    Column[] columns =
        Stream.concat(Stream.of(Column.numbers("y", NOISE)), Arrays.stream(inputs))
            .toArray(Column[]::new);
    assertThatThrownBy(() -> fit(DataOptions.DEFAULT.withWildValuesKept(true), columns))
        .isInstanceOf(FitException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void theColumnAtFaultIsNamed() {
    Column u = Column.numbers("u", OTHER);
    assertRefused("'u' is constant (always 3)", column("u", row -> 3));
    assertRefused("'u' has no values", column("u", row -> Double.NaN));
    assertRefused("'u' has an infinite value in row 8", column("u", row -> 1.0 / (row - 7)));
    assertRefused("'u' runs from 1 to 1e300", column("u", row -> row == 5 ? 1e300 : 1));
    assertRefused("'v' is a multiple of 'u'", u, column("v", row -> 1.8 * OTHER[row] + 32));
    assertRefused(
        "'v' is a weighted sum of 'y', 'u'", u, column("v", row -> OTHER[row] - NOISE[row]));
  }

  @Test
  void aTableWithoutRowsSaysSo() {
    assertThatThrownBy(() -> fit(DataOptions.DEFAULT, Column.numbers("y")))
        .hasMessageContaining("no rows");
  }

  @Test
  void differencingCanLeaveNothing() {
    assertThatThrownBy(
            () -> fit(DataOptions.DEFAULT.withSeason(4), column("y", row -> 100 + 0.1 * row)))
        .hasMessageContaining("'y' is constant once differenced");
    assertThatThrownBy(() -> fit(DataOptions.DEFAULT.withSeason(365), Column.numbers("y", NOISE)))
        .hasMessageContainingAll("'y' has too few rows", "at least 368");
  }

  @ParameterizedTest
  @CsvSource({"1e-12, 0", "1e-3, 1e9", "1e12, -1e13"})
  void unitAndOffsetChangeNoCoefficient(double unit, double offset) {
    Table plain =
        fit(DataOptions.DEFAULT, Column.numbers("y", NOISE), Column.numbers("u", OTHER))
            .table("model");
    Result scaled =
        fit(
            DataOptions.DEFAULT,
            column("y", row -> offset + unit * NOISE[row]),
            column("u", row -> offset + unit * OTHER[row]));

    assertThat(scaled.warnings()).isEmpty();
    for (String term : List.of("ar", "input")) {
      for (String cell : List.of("value", "std_error")) {
        assertThat(Tables.first(Tables.where(scaled.table("model"), "term", term), cell))
            .isCloseTo(Tables.first(Tables.where(plain, "term", term), cell), within(1e-4));
      }
    }
  }

  @Test
  void aColumnCannotServeTwice() {
    assertThatThrownBy(() -> fit(DataOptions.DEFAULT.withGroup("Y"), Column.numbers("y", NOISE)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'y' is chosen twice");
  }

  @Test
  void limitsAreRefusedBeforeACellIsRead() {
    Column[] wide =
        IntStream.range(0, 102)
            .mapToObj(index -> Column.numbers(index == 0 ? "y" : "u" + index, NOISE))
            .toArray(Column[]::new);

    assertThatThrownBy(
            () -> fit(DataOptions.DEFAULT, Column.missing("y", ColumnType.NUMBER, 2_000_000_000)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2,000,000,000 rows are more than the limit of 50,000,000");
    assertThatThrownBy(() -> fit(DataOptions.DEFAULT, wide))
        .hasMessageContaining("101 inputs are more than the limit of 100");
    assertThatThrownBy(() -> DataOptions.DEFAULT.withDifference(4)).hasMessageContaining("0 to 3");
  }
}
