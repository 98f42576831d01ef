package org.backshift.estimators.analysis.applying;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.analysis.time.TimeArithmetic;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;

/** Warns where no time column is chosen, but the table has dates that are out of order. */
public final class UnusedDates {
  private static final Pattern TIME_WORDS =
      Pattern.compile(
          "(?i)date|time|day|week|month|quarter|year|period|stamp|datum|zeit|fecha|^(ds|t|when)$");

  /** Text is slow to parse, so it is judged on this many rows of the table, spread evenly. */
  private static final int TEXT_ROWS = 4000;

  private static final int FEWEST_TEXT_ROWS = 20;

  private UnusedDates() {}

  /** Whether a host should pass this column to a learner, beside any that has a type of dates. */
  public static boolean mayRead(String column, DataOptions options) {
    return options.times().isEmpty() && mayHoldTimes(column);
  }

  private static boolean mayHoldTimes(String column) {
    return TIME_WORDS.matcher(column).find();
  }

  /** None if there is a time column, or some column of dates is in order. */
  public static List<String> warnings(Dataset data, Sample sample) {
    List<String> warnings = new ArrayList<>();
    List<Column> columns = data.roles().times().isEmpty() ? data.table().columns() : List.of();
    for (int index = 0; index < columns.size(); index++) {
      Column column = columns.get(index);
      boolean typed = isDate(column.type());
      boolean candidate =
          typed || mayHoldTimes(column.name()) || (index == 0 && column.type() == ColumnType.TEXT);
      if (candidate
          && column.type() != ColumnType.OTHER
          && column.type() != ColumnType.BOOLEAN
          && !data.roles().groups().contains(column.name())
          && !sample.job().signals().contains(column.name())) {
        int share = (int) ((long) TEXT_ROWS * sample.series().rows() / Math.max(1, column.size()));
        Moves moves =
            moves(column, sample, typed ? Integer.MAX_VALUE : Math.max(FEWEST_TEXT_ROWS, share));
        if (moves.dates() && moves.back() == 0 && moves.forward() > 0) {
          return List.of();
        }
        // Numbers such as a month's go round, so they count only if they fall throughout.
        if (moves.back() > 0
            && (moves.dates()
                || (moves.forward() == 0
                    && moves.back() > moves.level()
                    && mayHoldTimes(column.name())))) {
          warnings.add(
              "The times in %s %s, but no time column is chosen, so the rows are taken in the table's order. Choose it as the time column (--time)%s."
                  .formatted(
                      Names.quote(column.name()),
                      moves.forward() == 0 ? "run from newest to oldest" : "are out of order",
                      moves.forward() == 0
                          ? ""
                          : ", and a group column too if the table holds several series (--group)"));
        }
      }
    }
    return warnings.stream().limit(1).toList();
  }

  private static boolean isDate(ColumnType type) {
    return type == ColumnType.DATE
        || type == ColumnType.DATE_TIME
        || type == ColumnType.ZONED_DATE_TIME;
  }

  /** How often the times go on, go back or do neither from one row to the next, within segments. */
  private record Moves(boolean dates, int forward, int back, int level) {}

  private static Moves moves(Column column, Sample sample, int mostRows) {
    Series series = sample.series();
    int stride = 1 + (series.rows() - 1) / mostRows;
    int[] steps =
        IntStream.iterate(0, step -> step < series.rows(), step -> step + stride).toArray();
    TimeColumn times;
    try {
      times =
          TimeColumn.of(
              List.of(column.select(Arrays.stream(steps).map(sample::dataRow).toArray())),
              Progress.NONE);
    } catch (InputException noTimes) {
      return new Moves(false, 0, 0, 0);
    }
    int forward = 0;
    int back = 0;
    int segment = 0;
    for (int index = 1; index < steps.length; index++) {
      while (series.segmentEnd(segment) <= steps[index - 1]) {
        segment++;
      }
      if (steps[index] < series.segmentEnd(segment) && times.has(index - 1) && times.has(index)) {
        double elapsed = TimeArithmetic.elapsed(times.time(index - 1), times.time(index));
        forward += elapsed > 0 ? 1 : 0;
        back += elapsed < 0 ? 1 : 0;
      }
    }
    return new Moves(isDate(times.type()), forward, back, steps.length - 1 - forward - back);
  }
}
