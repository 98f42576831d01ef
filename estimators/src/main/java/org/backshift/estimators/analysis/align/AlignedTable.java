package org.backshift.estimators.analysis.align;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.analysis.data.ColumnNames;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;

/** Collects the result: the group columns, the time, a column for each signal, and "complete". */
final class AlignedTable {
  private AlignedTable() {}

  /**
   * Joins the groups, one after the other.
   *
   * @param keys the group columns of the data
   */
  static Table of(
      List<AlignedGroup> groups,
      List<Column> keys,
      TimeColumn time,
      String timeName,
      List<String> signals,
      Progress progress) {
    int[] dataRows =
        groups.stream()
            .flatMapToInt(
                group -> IntStream.range(0, group.steps().count()).map(step -> group.axis().row(0)))
            .toArray();
    List<Column> columns = new ArrayList<>(keys.stream().map(key -> key.select(dataRows)).toList());
    List<String> names =
        ColumnNames.unique(
            keys.stream().map(Column::name).toList(),
            Stream.of(List.of(timeName), signals, List.of(AlignAnalysis.COMPLETE))
                .flatMap(List::stream)
                .toList());
    columns.add(times(groups, time, dataRows.length, progress).named(names.get(0)));
    for (int signal = 0; signal < signals.size(); signal++) {
      double[] values = new double[dataRows.length];
      int row = 0;
      for (AlignedGroup group : groups) {
        System.arraycopy(
            group.signals().get(signal).values(), 0, values, row, group.steps().count());
        row += group.steps().count();
      }
      columns.add(Column.numbers(names.get(1 + signal), values));
    }
    Column.Builder complete =
        Column.builder(names.get(names.size() - 1), ColumnType.BOOLEAN, dataRows.length);
    groups.forEach(
        group ->
            IntStream.range(0, group.steps().count())
                .forEach(step -> complete.add(group.isComplete(step))));
    columns.add(complete.build());
    return Table.of(columns);
  }

  private static Column times(
      List<AlignedGroup> groups, TimeColumn time, int rows, Progress progress) {
    ColumnType type =
        time.isDuration()
            ? ColumnType.TEXT
            : groups.isEmpty() ? time.type() : type(groups.get(0), time);
    Column.Builder times = Column.builder("", type, rows);
    for (AlignedGroup group : groups) {
      for (int step = 0; step < group.steps().count(); step++) {
        Cancellation.checkAtRow(progress, step);
        Object value = group.steps().time(step);
        times.add(time.isDuration() ? time.text(value) : value);
      }
    }
    return times.build();
  }

  private static ColumnType type(AlignedGroup group, TimeColumn time) {
    if (group.steps().isCalendar()) {
      return ColumnType.DATE;
    } else if (group.axis().origin() instanceof ZonedDateTime) {
      return ColumnType.ZONED_DATE_TIME;
    }
    return time.type() == ColumnType.DATE ? ColumnType.DATE_TIME : time.type();
  }
}
