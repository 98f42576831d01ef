package org.backshift.estimators.analysis.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.SharedData;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected times are read off a calendar. */
class TimeTest {
  private static final DataOptions TIMED = DataOptions.DEFAULT.withTime("t");
  private static final Job JOB = new Job("", List.of("y"), List.of(), "");
  private static final double GAP = Double.NaN;

  /** The output y holds each row's number, from 1. */
  private static Dataset data(Column time) {
    Table table =
        Table.of(time, Tables.column("y", ColumnType.NUMBER, time.size(), row -> row + 1));
    return Dataset.of(table, TIMED, Progress.NONE);
  }

  private static Dataset data(String times) {
    return data(Column.texts("t", times.split("; ", -1)));
  }

  private static List<String> future(Sample sample) {
    int rows = sample.series().rows();
    return IntStream.range(rows - sample.futureSteps(), rows).mapToObj(sample::time).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1; 2; 3 | 1 | 4; 5
      -10; 0; 10 | 10 | 20; 30
      0.1; 0.2; 0.3 | 0.1 | 0.4; 0.5
      1700000000000000000; 1700000000000000010 | 10 | 1700000000000000020; 1700000000000000030
      2023-11-01; 2023-12-01; 2024-01-01 | 1 month | 2024-02-01; 2024-03-01
      2023-11-30; 2023-12-31; 2024-01-31 | 1 month | 2024-02-29; 2024-03-31
      2023-12-30; 2024-01-30; 2024-02-29 | 1 month | 2024-03-30; 2024-04-30
      2023-03-31; 2023-06-30; 2023-09-30 | 3 months | 2023-12-31; 2024-03-31
      2024-02-29; 2024-03-29; 2024-04-30; 2024-05-31 | 1 month | 2024-06-28; 2024-07-31
      2024-05-01; 2024-06-03; 2024-07-01 | 1 month | 2024-08-01; 2024-09-02
      2021-01-01; 2022-01-01; 2023-01-01 | 1 year | 2024-01-01; 2025-01-01
      2023-11; 2023-12 | 1 month | 2024-01; 2024-02
      2023-Q3; 2023-Q4 | 3 months | 2024-Q1; 2024-Q2
      202311; 202312; 202401 | 1 month | 202402; 202403
      20240227; 20240228 | 1 day | 20240229; 20240301
      2024-01-05; 2024-01-08; 2024-01-09; 2024-01-10; 2024-01-11 | 1 business day | 2024-01-12; 2024-01-15
      2024-01-04; 2024-01-05; 2024-01-06 | 1 day | 2024-01-07; 2024-01-08
      2024-01-01; 2024-01-08; 2024-01-15 | 1 week | 2024-01-22; 2024-01-29
      2024-01-01 23:30; 2024-01-02; 2024-01-02 00:30 | 30 minutes | 2024-01-02 01:00; 2024-01-02 01:30
      2024-01-01T00:00:00.25; 2024-01-01T00:00:00.5 | 0.25 seconds | 2024-01-01T00:00:00.75; 2024-01-01T00:00:01
      08:00; 08:15 | 15 minutes | 08:30; 08:45
      2024-03-31T01:00+01:00; 2024-03-31T03:00+02:00 | 1 hour | 2024-03-31T04:00+02:00; 2024-03-31T05:00+02:00
      2024-03-30T00:00+01:00; 2024-03-31T00:00+01:00; 2024-04-01T00:00+02:00 | 1 day | 2024-04-02T00:00+02:00; 2024-04-03T00:00+02:00
      2024-03-29T12:00+01:00[Europe/Berlin]; 2024-03-30T12:00+01:00[Europe/Berlin] | 1 day | 2024-03-31T12:00+02:00[Europe/Berlin]; 2024-04-01T12:00+02:00[Europe/Berlin]
      2024-01-01 00:00:00Z; 2024-01-01 06:00:00Z | 6 hours | 2024-01-01 12:00:00Z; 2024-01-01 18:00:00Z
      """)
  void findsTheStepAndGoesOnInTheSameSpelling(String times, String step, String next) {
    Sample sample = data(times).load(JOB, 2);

    assertThat(sample.timeStep()).isEqualTo(step);
    assertThat(String.join("; ", future(sample))).isEqualTo(next);
    assertThat(sample.warnings()).isEmpty();
    assertThat(sample.series().rows()).isEqualTo(times.split("; ", -1).length + 2);
  }

  @Test
  void typedColumnsGetCellsOfTheirOwnType() {
    ZonedDateTime start = ZonedDateTime.parse("2024-10-27T01:00+02:00[Europe/Berlin]");
    Map<Column, Object> nextCells =
        Map.of(
            Tables.column("t", ColumnType.DATE, 3, row -> LocalDate.of(2024, 1 + row, 15)),
                LocalDate.of(2024, 4, 15),
            Tables.column("t", ColumnType.TIME, 3, row -> LocalTime.of(row, 0)), LocalTime.of(3, 0),
            Tables.column(
                    "t", ColumnType.DATE_TIME, 3, row -> LocalDateTime.of(2024, 1, 1, 0, row)),
                LocalDateTime.of(2024, 1, 1, 0, 3),
            Tables.column("t", ColumnType.ZONED_DATE_TIME, 2, start::plusHours),
                ZonedDateTime.parse("2024-10-27T02:00+01:00[Europe/Berlin]"),
            Tables.column("t", ColumnType.INTEGER, 3, row -> 202_310 + row), 202_401L,
            Column.numbers("t", 1990.25, 1990.5), 1990.75);
    nextCells.forEach(
        (column, next) -> {
          Dataset data = data(column);
          AddedColumns added = new AddedColumns(data, List.of("forecast"), 1);
          added.put(data.load(JOB, 1), 0, new double[column.size() + 1]);
          assertThat(added.toTable().column("t").value(column.size())).isEqualTo(next);
        });
  }

  @Test
  void rowsAreOrderedAndAbsentStepsBecomeGaps() {
    Sample sample = data("2024-05; 2024-01; 2024-06; 2024-02").load(JOB);

    assertThat(sample.series().output(0)).containsExactly(2, 4, GAP, GAP, 1, 3);
    assertThat(sample.time(3)).isEqualTo("2024-04");
    assertThat(sample.warnings())
        .singleElement()
        .asString()
        .contains("'t'", "1 month", "after 2024-02", "2 absent steps");
  }

  @Test
  void aHolidayIsAGapAmongBusinessDays() {
    Sample sample = data("2024-03-27; 2024-03-28; 2024-04-02; 2024-04-03").load(JOB);

    assertThat(sample.series().output(0)).containsExactly(1, 2, GAP, GAP, 3, 4);
  }

  @Test
  void theShortestStepHoldsWhenMostStepsAreAbsent() {
    assertThat(data("1; 2; 4; 6; 8").load(JOB).series().output(0))
        .containsExactly(1, 2, GAP, 3, GAP, 4, GAP, 5);
  }

  @Test
  void rowsWithoutATimeAreCounted() {
    Sample sample = data("1; ; 2; ; 3").load(JOB);

    assertThat(sample.series().output(0)).containsExactly(1, 3, 5);
    assertThat(sample.warnings()).singleElement().asString().contains("'t' is empty in 2 rows");
  }

  @Test
  void duplicatesAreNamed() {
    assertThatThrownBy(() -> data("2024-01-02; 2024-01-01; 2024-01-02").load(JOB))
        .isInstanceOf(FitException.class)
        .hasMessageContainingAll("'t'", "duplicates", "2024-01-02", "rows 1 and 3", "group");
  }

  @Test
  void irregularSpacingIsNamed() {
    assertThatThrownBy(() -> data("0; 1; 2; 3.5; 4.5; 7.1").load(JOB))
        .isInstanceOf(FitException.class)
        .hasMessageContainingAll("'t' is irregular", "3.5 follows 2", "Resample");
  }

  @Test
  void jitterIsAcceptedAndNamed() {
    Sample sample = data("0; 61; 119; 180; 302; 360").load(JOB);

    assertThat(sample.series().output(0)).containsExactly(1, 2, 3, 4, GAP, 5, 6);
    assertThat(sample.warnings().get(0)).contains("slightly irregular");
  }

  @Test
  void yearsRoundedForPrintingAreRegular() {
    Sample sample =
        data(Tables.column(
                "t",
                ColumnType.NUMBER,
                144,
                row -> Math.round(1000 * (1949 + row / 12.0)) / 1000.0))
            .load(JOB, 1);

    assertThat(sample.warnings()).isEmpty();
    assertThat(Double.parseDouble(sample.time(144))).isCloseTo(1961, within(0.001));
  }

  @Test
  void aRestartedLoggerStartsASegment() {
    Sample sample =
        data(Tables.column("t", ColumnType.INTEGER, 200, row -> 60 * row + (row < 120 ? 0 : 25)))
            .load(JOB);

    assertThat(sample.series().segmentStarts()).containsExactly(0, 120);
    assertThat(sample.warnings())
        .singleElement()
        .asString()
        .contains("irregular", "7225 follows 7140", "afresh");
  }

  @Test
  void oneWildDateTakesNoMemory() {
    Sample sample =
        data("2024-01-01T00:00:00; 2024-01-01T00:00:01; 2024-01-01T00:00:02; 9999-01-01T00:00:00")
            .load(JOB);

    assertThat(sample.series().rows()).isEqualTo(4);
    assertThat(sample.warnings()).singleElement().asString().contains("1 pause");
  }

  @Test
  void textThatIsNoTimeIsNamed() {
    assertThatThrownBy(() -> data("2024-02-28; 2024-02-29; 2024-02-30"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'t'", "'2024-02-30' in row 3");
  }

  @ParameterizedTest
  @CsvSource({"Europe/Berlin, 365, 1", "America/New_York, 100, 1", "Australia/Sydney, 365, -1"})
  void localTimesCrossClockChangesWithoutAGap(String zone, int days, int direction) {
    ZonedDateTime start = LocalDate.of(2023, 1, 1).atStartOfDay(ZoneId.of(zone));
    int rows = 24 * days;
    Sample sample =
        data(Tables.column(
                "t",
                ColumnType.DATE_TIME,
                rows,
                row -> start.plusHours(direction > 0 ? row : rows - 1 - row).toLocalDateTime()))
            .load(JOB);

    assertThat(sample.series().output(0))
        .isEqualTo(
            IntStream.range(0, rows)
                .mapToDouble(row -> direction > 0 ? row + 1 : rows - row)
                .toArray());
    assertThat(sample.warnings()).singleElement().asString().contains("summer time");
  }

  @Test
  void victoriasClockChangesLeaveTheFitAsItIs() {
    String file = "vic_electricity_2014.csv";
    Table plain = Table.of(Column.numbers("y", SharedData.column(file, "demand")));
    List<String> stamps = SharedData.text(file, "timestamp");
    List<String> local = stamps.stream().map(stamp -> stamp.substring(0, 19)).toList();
    Table expected = Tables.run(Tables.arma(2, 0, DataOptions.DEFAULT), plain).table("model");

    Result zoned =
        Tables.run(
            Tables.arma(2, 0, TIMED),
            Tables.shuffled(Tables.with(plain, Column.of("t", ColumnType.TEXT, stamps)), 1));
    Result bare =
        Tables.run(
            Tables.arma(2, 0, TIMED), Tables.with(plain, Column.of("t", ColumnType.TEXT, local)));

    // A model with a time column also remembers it, in rows of other kinds.
    for (String term : List.of("fitted_rows", "fingerprint", "intercept", "ar", "covariance")) {
      List<List<String>> rows = Tables.cells(Tables.where(expected, "term", term));
      assertThat(rows).isNotEmpty();
      assertThat(Tables.cells(Tables.where(zoned.table("model"), "term", term))).isEqualTo(rows);
      assertThat(Tables.cells(Tables.where(bare.table("model"), "term", term))).isEqualTo(rows);
    }
    assertThat(Tables.texts(zoned.table("summary"), "time_step")).containsExactly("30 minutes");
    assertThat(zoned.warnings()).isEmpty();
  }

  @Test
  void aLaterRunGoesOnFromTheSavedClock() {
    String clock =
        data("2024-01-05; 2024-01-08; 2024-01-09; 2024-01-10; 2024-01-11").load(JOB).clock();

    Sample next = data("2024-01-10; 2024-01-11; 2024-01-15").resume(JOB, "", clock);

    assertThat(next.rowsAlreadySeen()).isEqualTo(2);
    assertThat(next.series().output(0)).containsExactly(GAP, 3);
    assertThat(next.time(0)).isEqualTo("2024-01-12");
    assertThatThrownBy(() -> data("2024-01-13").resume(JOB, "", clock))
        .hasMessageContaining("1 business day");
    assertThatThrownBy(() -> data("7").resume(JOB, "", clock))
        .hasMessageContaining("another kind of time");
  }

  @Test
  void aSegmentThatIsSentAgainIsLeftOut() {
    Table table = Tables.parse("s,t,y\na,1,1\na,2,2\nb,1,3\nb,2,4\nc,1,5");
    String clock = data("0; 1").load(JOB).clock();

    Sample next =
        Dataset.of(table, TIMED.withSegment("s"), Progress.NONE)
            .resume(JOB, "b", Map.of("a", data("1; 2").load(JOB).clock(), "b", clock));

    assertThat(next.rowsAlreadySeen()).isEqualTo(3);
    assertThat(next.series().output(0)).containsExactly(4, 5);
    assertThat(next.segmentName(1)).isEqualTo("c");
  }
}
