package org.backshift.estimators.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values follow from how each table is made, by arithmetic that the test shows. */
class AlignAnalysisTest {
  private static final LocalDateTime START = LocalDateTime.of(2024, 3, 4, 8, 0);
  private static final DataOptions TIMED = DataOptions.DEFAULT.withTime("t");
  private static final double GAP = Double.NaN;

  private final Table.Builder log =
      Table.builder(
          TableSpec.of(
              new ColumnSpec("t", ColumnType.DATE_TIME),
              ColumnSpec.text("tag"),
              ColumnSpec.text("value")));

  private void log(String tag, double seconds, Object value) {
    log.row(START.plus(Duration.ofMillis(Math.round(1000 * seconds))), tag, value.toString());
  }

  private Result align(AlignOptions.Builder options) {
    return Tables.run(
        new AlignAnalysis(TIMED, options.tag("tag").value("value").build()), log.build());
  }

  private static Result align(Table wide, AlignOptions.Builder options) {
    return Tables.run(new AlignAnalysis(TIMED, options.build()), wide);
  }

  private static double[] values(Result result, String signal) {
    return result.table("aligned").column(signal).toNumbers();
  }

  private static List<String> texts(Result result, String column) {
    return Tables.texts(result.table("aligned"), column);
  }

  @Test
  void byDefaultAFastSignalIsAveragedAndOneLoggedOnChangeIsHeld() {
    // A ripple of one cycle a minute would alias to a constant 5.
    IntStream.rangeClosed(1, 7200)
        .forEach(second -> log("flow", second, 20 + 5 * Math.cos(2 * Math.PI * second / 60)));
    IntStream.rangeClosed(1, 120).forEach(minute -> log("temp", 60 * minute, minute));
    log("valve", 1, 40);
    IntStream.range(0, 5).forEach(move -> log("valve", 1805 + move, 41 + move));

    Result result = align(AlignOptions.builder());

    assertThat(result.variables()).containsEntry("backshift_step", "1 minute");
    assertThat(Arrays.stream(values(result, "flow")))
        .hasSize(120)
        .allMatch(flow -> Math.abs(flow - 20) < 1e-9);
    assertThat(values(result, "temp"))
        .isEqualTo(IntStream.rangeClosed(1, 120).asDoubleStream().toArray());
    assertThat(values(result, "valve"))
        .isEqualTo(IntStream.range(0, 120).mapToDouble(row -> row < 30 ? 40 : 45).toArray());
    assertThat(result.warnings()).isEmpty();
    assertThat(result.reading()).contains("valve: 6 values", "held. 118 rows filled, 0 empty");
  }

  @Test
  void aSwitchThatIsFasterThanTheStepIsAveragedOverTime() {
    for (int cycle = 0; cycle < 100; cycle++) {
      log("heater", 20 * cycle, 1);
      log("heater", 20 * cycle + 4, 0);
    }

    assertThat(
            Arrays.copyOfRange(values(align(AlignOptions.builder().step("1min")), "heater"), 1, 33))
        .containsOnly(0.2);
  }

  @Test
  void nothingIsFilledAcrossAnOutage() {
    IntStream.range(0, 600)
        .filter(minute -> minute < 200 || minute >= 400)
        .forEach(minute -> log("temp", 60 * minute, minute));
    List.of(0, 50, 120, 190, 450, 520).forEach(minute -> log("valve", 60 * minute, minute));
    log("setpoint", 0, 70);

    for (AlignMethod method : List.of(AlignMethod.AUTOMATIC, AlignMethod.INTERPOLATE)) {
      Result result =
          align(AlignOptions.builder().method(method).method("setpoint", AlignMethod.HOLD));

      assertThat(Arrays.copyOfRange(values(result, "temp"), 200, 400)).containsOnly(GAP);
      assertThat(Arrays.copyOfRange(values(result, "valve"), 200, 450)).containsOnly(GAP);
      assertThat(Arrays.copyOfRange(values(result, "setpoint"), 200, 400)).containsOnly(GAP);
      assertThat(values(result, "setpoint")).endsWith(70);
      assertThat(result.warnings()).singleElement().asString().contains("'temp' (200 rows)");
    }
  }

  @Test
  void aLostValueIsBridgedButNotADeadSensorOrAStatusWord() {
    for (int minute = 0; minute < 60; minute++) {
      log("a", 60 * minute, minute == 10 ? "Bad" : minute);
      if (minute != 5 && minute < 30) {
        log("b", 60 * minute, minute);
      }
    }

    Result result = align(AlignOptions.builder());

    assertThat(Arrays.copyOfRange(values(result, "a"), 9, 12)).containsExactly(9, GAP, 11);
    assertThat(values(result, "b")).startsWith(0, 1, 2, 3, 4, 4, 6);
    assertThat(Arrays.copyOfRange(values(result, "b"), 32, 60)).containsOnly(GAP);
    assertThat(result.warnings().get(0)).contains("The tag 'a' has words", "'Bad'");
  }

  @Test
  void aRowUsesNoLaterValueUnlessItIsInterpolated() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Column times = Column.numbers("t", random.doubles(200, 0, 100).toArray());
      double[] values = random.doubles(200).toArray();
      double[] changed =
          IntStream.range(0, 200)
              .mapToDouble(row -> values[row] + (times.number(row) > 50 ? 1 : 0))
              .toArray();
      for (AlignMethod method : AlignMethod.values()) {
        AlignOptions.Builder options =
            AlignOptions.builder().step(seed % 2 == 0 ? "0.5" : "5").method(method);
        Result before = align(Table.of(times, Column.numbers("y", values)), options);
        Result after = align(Table.of(times, Column.numbers("y", changed)), options);
        int rows = texts(before, "t").indexOf("50") + 1;

        assertThat(Arrays.equals(values(before, "y"), 0, rows, values(after, "y"), 0, rows))
            .as("%s, seed %d", method, seed)
            .isEqualTo(method != AlignMethod.INTERPOLATE);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01-01, 2024-04-30, true, true", "2024-01-01, 2024-04-15, true, false",
    "2024-01-02, 2024-04-29, false, false", "2024-01-01, 2024-04-01, true, false"
  })
  void halfAMonthIsNotAFallInSales(LocalDate from, LocalDate to, boolean first, boolean last) {
    List<LocalDate> days = from.datesUntil(to.plusDays(1)).toList();
    Table sales =
        Table.of(
            Column.of("t", ColumnType.DATE, days),
            Tables.column("y", ColumnType.NUMBER, days.size(), row -> 1));
    AlignOptions.Builder options = AlignOptions.builder().step("month").method(AlignMethod.SUM);

    Result result = align(sales, options);

    assertThat(texts(result, "t"))
        .containsExactly("2024-01-01", "2024-02-01", "2024-03-01", "2024-04-01");
    assertThat(values(result, "y")).containsExactly(first ? 31 : GAP, 29, 31, last ? 30 : GAP);
    assertThat(values(result, "complete")).containsExactly(first ? 1 : 0, 1, 1, last ? 1 : 0);
    assertThat(result.warnings()).hasSize(last ? 0 : 1);
    assertThat(values(align(sales, options.keepPartialSums(true)), "y"))
        .endsWith(to.getDayOfMonth());
  }

  @Test
  void aShopsLastDayIsCompleteAtClosingTime() {
    IntStream.range(0, 10 * 24)
        .filter(hour -> hour % 24 < 10)
        .forEach(hour -> log("sales", 3600 * hour, 2));

    Result result = align(AlignOptions.builder().step("1d").method("sales", AlignMethod.SUM));

    assertThat(values(result, "sales")).hasSize(10).containsOnly(20);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aDayWithoutASaleSumsToZeroButOneWithoutReadingsDoesNot() {
    List.of(0, 0, 1, 4, 5, 5, 9).forEach(day -> log("sales", 86_400 * day, 3));
    IntStream.range(-8, 232)
        .filter(hour -> hour < 40 || hour >= 76)
        .forEach(hour -> log("meter", 3600 * hour, 1));

    Result result = align(AlignOptions.builder().step("1d").method(AlignMethod.SUM));

    assertThat(values(result, "sales")).containsExactly(6, 3, 0, 0, 3, 6, 0, 0, 0, 3);
    assertThat(values(result, "meter")).startsWith(24, 24, GAP, 12, 24);
    assertThat(texts(result, "complete").get(3)).isEqualTo("false");
  }

  @Test
  void groupsComeBackInTheirOwnColumnsOnOneStep() {
    Table data =
        Tables.with(
            Tables.parse("t,y,note\n0.1,1,a\n7.05,5,b\n0.2,2,c\n7.15,6,d\n0.3,3,e"),
            Tables.column("unit", ColumnType.INTEGER, 5, row -> row % 2));

    Result result =
        Tables.run(new AlignAnalysis(TIMED.withGroup("unit"), AlignOptions.defaults()), data);

    assertThat(result.table("aligned").spec().names())
        .containsExactly("unit", "t", "y", "complete");
    assertThat(result.table("aligned").column("unit").value(4)).isEqualTo(1L);
    assertThat(texts(result, "t")).containsExactly("0.1", "0.2", "0.3", "7.1", "7.2");
    assertThat(values(result, "y")).containsExactly(1, 2, 3, 5, 6);
  }

  @ParameterizedTest
  @CsvSource({
    "0.02, 0, 0.02 seconds",
    "45, 0, 45 seconds",
    "58, 0.2, 1 minute",
    "200, 0.2, 5 minutes",
    "86400, 0.05, 1 day",
    "604800, 0, 1 week",
    "2629746, 0.03, 1 month"
  })
  void proposesARoundStep(double interval, double jitter, String step) {
    Random random = new Random(1);
    IntStream.range(0, 200)
        .forEach(row -> log("y", interval * (row + jitter * random.nextDouble()), row));

    assertThat(align(AlignOptions.builder()).variables()).containsEntry("backshift_step", step);
  }

  @Test
  void localTimesThatGoBackAnHourAreNamed() {
    Result result =
        align(
            Tables.parse(
                "t,y\n2023-10-29 02:10,1\n2023-10-29 02:55,2\n2023-10-29 02:05,3\n2023-10-29 03:00,4"),
            AlignOptions.builder().step("1h"));

    assertThat(result.warnings()).singleElement().asString().contains("row 3", "(--zone)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2014-01-01; 2024-01-01 | 1ms | would make about 315,532,800,002 rows
          0; 1e300 | 1e-8 | would make about
          1970-01-01 00:00; 2024-01-01 00:00; 2024-01-01 00:05; 2024-01-01 00:10 | '' | from 1970-01-01 00:00 to
          1; 2 | 5min | are plain numbers
          1; 2 | 0.5 | must be whole
          2024-01-01; 2024-01-02 | 5 | without a unit
          08:00; 09:00 | 1month | holds no dates
          1; 2 | 0 | is no length of time
          1; 2 | 1M | is no length of time
          """)
  void refusesAStepThatCannotServe(String times, String step, String message) {
    Table data = Tables.parse("t,y\n" + times.replace("; ", ",1\n") + ",1");

    assertThatThrownBy(() -> align(data, AlignOptions.builder().step(step)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anEmptyTableMayGiveAnEmptyOne() {
    Analysis tolerant =
        new AlignAnalysis(
            TIMED.withFailuresTolerated(true), AlignOptions.builder().step("1h").build());

    Result result = Tables.run(tolerant, Tables.parse("t,y"));

    assertThat(result.table("aligned").rows()).isZero();
    assertThat(result.warnings()).singleElement().asString().contains("no rows");
  }

  @Test
  void awkwardTablesGiveFiniteValuesOrANamedError() {
    List<String> steps = List.of("", "", "1", "0.5", "90s", "1h", "1d", "1w", "1month", "1y");
    int results = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      int rows = random.nextInt(30);
      ColumnType type =
          List.of(
                  ColumnType.NUMBER,
                  ColumnType.INTEGER,
                  ColumnType.DATE,
                  ColumnType.TIME,
                  ColumnType.DATE_TIME,
                  ColumnType.ZONED_DATE_TIME)
              .get(seed % 6);
      int range = 1 + random.nextInt(random.nextBoolean() ? 5 : 200);
      Table data =
          Table.of(
              Tables.column(
                  "t",
                  type,
                  rows,
                  row -> random.nextInt(10) == 0 ? null : time(type, random.nextInt(range) - 3)),
              Tables.column("g", ColumnType.TEXT, rows, row -> "g" + random.nextInt(2)),
              Tables.column(
                  "y",
                  ColumnType.NUMBER,
                  rows,
                  row -> random.nextInt(4) == 0 ? GAP : random.nextInt(3)));
      AlignOptions options =
          AlignOptions.builder()
              .step(steps.get(random.nextInt(steps.size())))
              .method(List.of(AlignMethod.values()).get(random.nextInt(6)))
              .build();
      try {
        Result result =
            Tables.run(
                new AlignAnalysis(TIMED.withGroup(random.nextBoolean() ? "g" : null), options),
                data);
        assertThat(String.join(" ", result.warnings()))
            .as("seed %d", seed)
            .doesNotContain(Batch.INTERNAL_ERROR);
        assertThat(Arrays.stream(values(result, "y")))
            .as("seed %d", seed)
            .noneMatch(value -> value < 0 || value > 60);
        assertThat(result.report().toBytes()).isNotEmpty();
        results++;
      } catch (InputException | FitException named) {
        assertThat(named).hasMessageEndingWith(".");
      }
    }
    assertThat(results).isGreaterThan(150);
  }

  private static Object time(ColumnType type, int count) {
    return switch (type) {
      case NUMBER -> 0.3 * count;
      case INTEGER -> (long) count;
      case DATE -> START.toLocalDate().plusDays(count);
      case TIME -> LocalTime.MIDNIGHT.plusMinutes(7L * count);
      case DATE_TIME -> START.plusMinutes(11L * count);
      default -> START.plusHours(count).atZone(ZoneOffset.ofHours(count % 3));
    };
  }
}
