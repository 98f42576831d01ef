package org.backshift.estimators.analysis.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected times are read off a calendar, and expected series are those before the damage. */
class UntidyTimesTest {
  private static final Job JOB = new Job("", List.of("y"), List.of(), "");
  private static final LocalDateTime START = LocalDateTime.of(2024, 3, 4, 8, 0);

  /** Takes the header, then the rows, with semicolons between them. The output counts the rows. */
  private static Dataset data(String lines) {
    Table times = Tables.parse(lines.replace("; ", "\n"));
    return Dataset.of(
        Tables.with(times, Tables.column("y", ColumnType.NUMBER, times.rows(), row -> row)),
        DataOptions.DEFAULT.withTimes(times.spec().names()),
        Progress.NONE);
  }

  private static Dataset data(List<LocalDateTime> times, double[] values) {
    return Dataset.of(
        Table.of(Column.of("t", ColumnType.DATE_TIME, times), Column.numbers("y", values)),
        DataOptions.DEFAULT.withTime("t"),
        Progress.NONE);
  }

  private static double[] counting(int rows) {
    return IntStream.range(0, rows).asDoubleStream().toArray();
  }

  private static List<LocalDateTime> times(int rows, IntFunction<LocalDateTime> time) {
    return IntStream.range(0, rows).mapToObj(time).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t; 2020-W52; 2020-W53; 2021-W01 | 1 week | 2021-W02
          t; 2021W51; 2021W52 | 1 week | 2022W01
          t; 202051; 202052 | 1 week | 202053
          t; 2021-51; 2021-52; 2022-01 | 1 week | 2022-02
          t; 201452; 201453; 201501 | 1 week | 201502
          week; 202411; 202412 | 1 week | 202413
          t; 2020-W53-6; 2020-W53-7 | 1 day | 2021-W01-1
          t; PT0S; PT30S; PT1M | 30 seconds | PT1M30S
          t; 23:00:00; 24:00:00; 25:00:00 | 1 hour | 26:00:00
          t; 30.01.2024; 31.01.2024 | 1 day | 01.02.2024
          t; 1/31/2024 10:00 PM; 1/31/2024 11:00 PM | 1 hour | 2/1/2024 12:00 AM
          t; 31-Mar-24 23:58:00; 31-Mar-24 23:59:00 | 1 minute | 01-Apr-24 00:00:00
          t; 31\u00a0Jan 2024 1:00\u202fPM; 31 Jan 2024 2:00 PM | 1 hour | 31 Jan 2024 3:00 PM
          year,month; 1960.0,11.0; 1960.0,12.0 | 1 month | 1961 1
          t; Nov 2023; Dec 2023 | 1 month | Jan 2024
          t; 01/11/2023; 01/12/2023; 01/01/2024; 01/02/2024 | 1 month | 01/03/2024
          t; 1/1/2021 12:00; 1/2/2021 0:00; 1/2/2021 12:00; 1/3/2021 0:00 | 12 hours | 1/3/2021 12:00
          year,month; 1960,11; 1960,12 | 1 month | 1961 1
          Month,Year; Nov,1960; Dec,1960 | 1 month | Jan 1961
          a,b; 1960,09; 1960,12 | 3 months | 1961 03
          a,b; 1959,4; 1960,1; 1960,2; 1960,3; 1960,4 | 3 months | 1961 1
          year,q; 1960,Q3; 1960,Q4 | 3 months | 1961 Q1
          year,week_of_year; 2020,52; 2020,53 | 1 week | 2021 1
          day,month,year; 28,2,2024; 29,2,2024 | 1 day | 1 3 2024
          a,b,c,d; 2023,12,31,22; 2023,12,31,23 | 1 hour | 2024 1 1 0
          date,hour; 2024-01-31,22; 2024-01-31,23; 2024-01-31,24 | 1 hour | 2024-02-01 1
          date,end; 2024-01-30,24:00; 2024-01-31,12:00 | 12 hours | 2024-01-31 24:00
          clock,date; 23:30,31.01.2024; 23:45,31.01.2024 | 15 minutes | 00:00 01.02.2024
          date,clock; 1/1/2021,12:00; 1/2/2021,00:00; 1/2/2021,12:00 | 12 hours | 1/3/2021 00:00
          """)
  void findsTheStepAndGoesOnInTheSameSpelling(String lines, String step, String next) {
    int rows = lines.split("; ", -1).length - 1;
    Sample sample = data(lines).load(JOB, 1);

    assertThat(sample.timeStep()).isEqualTo(step);
    assertThat(sample.series().rows()).isEqualTo(rows + 1);
    assertThat(sample.time(rows)).isEqualTo(next);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t; 1/1/2021; 1/2/2021; 1/3/2021 | whether the day or the month comes first
          year,month; 2023,12; 2023,13 | '13' as the month in row 2
          a,b; 2023-01-01,2023-01-02 | make no time together
          month,day; 1,2 | make no time together
          """)
  void refusesWhatIsUnclear(String lines, String message) {
    assertThatThrownBy(() -> data(lines))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aWeekThatNoCalendarHasIsNamed() {
    assertThat(data("t; 202152; 202153; 202201").load(JOB).warnings().get(0))
        .contains("no week '202153'");
  }

  @Test
  void aSavedWeekSettlesWhatLooksLikeMonths() {
    // The second is how version 1.0.0 saved it.
    for (String clock :
        List.of(data("t; 202351; 202352").load(JOB).clock(), "202352 ELAPSED 0 1.0")) {
      Sample next = data("t; 202401; 202402").resume(JOB, "", clock);

      assertThat(next.series().output(0)).containsExactly(0, 1);
      assertThat(next.timeStep()).isEqualTo("1 week");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "60, 0, 0.33, 1",
    "60, -0.3, 0.3, 1",
    "10, 0, 0.9, 1",
    "45, 0.2, 0.6, 1",
    "300, 0.7, 0.8, 0.01"
  })
  void lateRowsGoToTheirSlots(int step, double earliest, double latest, double share) {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      List<LocalDateTime> times =
          times(
              300,
              row -> {
                boolean late = row == 100 || (row > 0 && row < 299 && random.nextDouble() < share);
                double delay = late ? earliest + (latest - earliest) * random.nextDouble() : 0;
                return START.plus(Duration.ofMillis(Math.round(1000 * step * (row + delay))));
              });

      Sample sample = data(times, counting(300)).load(JOB, 1);

      assertThat(sample.series().output(0)).startsWith(counting(300)).hasSize(301);
      assertThat(sample.series().segmentCount()).isEqualTo(1);
      assertThat(sample.dateAndTime(300)).contains(START.plusSeconds(300L * step));
      assertThat(sample.warnings()).singleElement().asString().contains("moved to its slot");
    }
  }

  @Test
  void aStalledLoggerCatchesUpAndAnAbsentRowStaysAGap() {
    List<LocalDateTime> times =
        times(
            100,
            row ->
                row >= 20 && row <= 22
                    ? START.plusMinutes(22).plusSeconds(row - 19L)
                    : START.plusMinutes(row < 50 ? row : row + 1));

    double[] series = data(times, counting(100)).load(JOB).series().output(0);

    assertThat(series).startsWith(counting(50)).hasSize(101);
    assertThat(series[50]).isNaN();
  }

  @Test
  void timesWithoutAGridAreStillRefused() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      double spread = seed % 2 == 0 ? 1.8 : 1;
      double[] seconds = random.doubles(60).map(draw -> 60 * (1 + spread * (draw - 0.5))).toArray();
      Arrays.parallelPrefix(seconds, Double::sum);
      Dataset data =
          data(times(60, row -> START.plusSeconds(Math.round(seconds[row]))), counting(60));

      // A drifting clock may pass for a grid, but must then be given no gaps.
      try {
        assertThat(data.load(JOB).series().rows()).as("seed %d", seed).isEqualTo(60);
      } catch (FitException refused) {
        assertThat(refused).hasMessageContaining("irregular");
      }
    }
  }

  @Test
  void aLateRowIsNotLearntTwice() {
    List<LocalDateTime> times = times(60, row -> START.plusSeconds(60L * row + 7L * row % 20));
    String clock = data(times.subList(0, 40), counting(40)).load(JOB).clock();

    Sample next = data(times, counting(60)).resume(JOB, "", clock);

    assertThat(next.series().output(0)).isEqualTo(Arrays.copyOfRange(counting(60), 40, 60));
  }

  @ParameterizedTest
  @CsvSource({"10, 0, 1", "10, 20, -1", "1, 31, 1", "7, 3, 1", "25, 0, -1", "40, 0, 1"})
  void timesThatLostTheirSecondsKeepTheTablesOrder(int step, int firstSecond, int direction) {
    IntUnaryOperator place = row -> direction > 0 ? row : 399 - row;
    List<LocalDateTime> times =
        times(
            400,
            row ->
                START.plusSeconds(firstSecond + (long) step * place.applyAsInt(row)).withSecond(0));

    Sample sample =
        data(times, IntStream.range(0, 400).map(place).asDoubleStream().toArray()).load(JOB);

    assertThat(sample.series().output(0)).isEqualTo(counting(400));
    assertThat(sample.step().length()).isEqualTo(step);
  }

  @Test
  void lostSecondsKeepEqualValuesAndAbsentMinutes() {
    List<LocalDateTime> times = times(120, row -> START.plusMinutes(row / 6 + (row < 60 ? 0 : 2)));
    double[] values = IntStream.range(0, 120).map(row -> row / 4).asDoubleStream().toArray();

    double[] series = data(times, values).load(JOB).series().output(0);

    assertThat(series)
        .hasSize(132)
        .startsWith(Arrays.copyOf(values, 60))
        .endsWith(Arrays.copyOfRange(values, 60, 120));
  }

  @Test
  void stackedSeriesAreNotTakenForLostSeconds() {
    assertThatThrownBy(
            () -> data(times(60, row -> START.plusMinutes(row % 20)), counting(60)).load(JOB))
        .hasMessageContaining("duplicates");
  }

  @Test
  void overlappingExportsAreJoined() {
    IntUnaryOperator place = row -> row < 30 ? row : row - 10;
    Sample sample =
        data(
                times(60, row -> START.plusHours(place.applyAsInt(row))),
                IntStream.range(0, 60).map(place).asDoubleStream().toArray())
            .load(JOB);

    assertThat(sample.series().output(0)).isEqualTo(counting(50));
    assertThat(sample.warnings())
        .singleElement()
        .asString()
        .contains("10 rows were left out", "row 31 repeats row 21");
  }

  @Test
  void equalValuesInTheHourThatSummerTimeRepeatsAreNoCopies() {
    ZonedDateTime start = LocalDate.of(2023, 10, 28).atStartOfDay(ZoneId.of("Europe/Berlin"));

    Sample sample =
        data(times(72, row -> start.plusHours(row).toLocalDateTime()), new double[72]).load(JOB);

    assertThat(sample.series().rows()).isEqualTo(72);
    assertThat(sample.warnings()).singleElement().asString().contains("summer time");
  }
}
