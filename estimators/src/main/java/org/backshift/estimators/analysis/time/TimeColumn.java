package org.backshift.estimators.analysis.time;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;

/**
 * Each row's time as a number, a date or a time, and the way back to the table's own cells. The
 * time may stand in one column or in several.
 */
public final class TimeColumn {
  private final List<String> names;
  private final Column times;
  private final Function<Object, List<Object>> cells;
  private final List<String> warnings;
  private final boolean duration;
  private Supplier<Optional<TimeColumn>> asWeeks = Optional::empty;

  TimeColumn(
      List<String> names,
      Column times,
      Function<Object, List<Object>> cells,
      List<String> warnings,
      boolean duration) {
    this.names = List.copyOf(names);
    this.times = times;
    this.cells = cells;
    this.warnings = List.copyOf(warnings);
    this.duration = duration;
  }

  /** Throws {@link InputException} for cells that are no time. */
  public static TimeColumn of(List<Column> columns, Progress progress) {
    if (columns.size() > 1) {
      return JoinedTime.of(columns, progress);
    }
    TimeColumn column = SingleTime.of(columns.get(0), List.of(), progress);
    column.asWeeks = new WeekReading(columns.get(0), progress);
    return column;
  }

  /** Reads a column as weeks once, for all groups that ask. */
  private static final class WeekReading implements Supplier<Optional<TimeColumn>> {
    private final Column source;
    private final Progress progress;
    private boolean done;
    private Optional<TimeColumn> weeks = Optional.empty();

    WeekReading(Column source, Progress progress) {
      this.source = source;
      this.progress = progress;
    }

    @Override
    public synchronized Optional<TimeColumn> get() {
      weeks = done ? weeks : SingleTime.asWeeks(source, progress);
      weeks.ifPresent(column -> column.asWeeks = this);
      done = true;
      return weeks;
    }
  }

  /** The same cells read as years and weeks, if they can be. 202403 may also be a month. */
  public Optional<TimeColumn> asWeeks() {
    return asWeeks.get();
  }

  /** The columns' names, with commas between them. */
  public String name() {
    return String.join(", ", names);
  }

  /** The type of {@link #time}. */
  public ColumnType type() {
    return times.type();
  }

  /** Whether the times are numbers of seconds that were written as durations. */
  public boolean isDuration() {
    return duration;
  }

  /** What was assumed in reading the cells. */
  public List<String> warnings() {
    return warnings;
  }

  /** An infinite number is no time either. */
  public boolean has(int row) {
    return !times.isMissing(row) && !Double.isInfinite(times.number(row));
  }

  public Object time(int row) {
    return Objects.requireNonNull(times.value(row));
  }

  /** The time as a cell of each of the data's own columns. */
  public List<Object> cells(Object time) {
    return cells.apply(withoutAddedZone(time));
  }

  /** Undoes {@link ClockChange}. */
  public Object withoutAddedZone(Object time) {
    return type() == ColumnType.DATE_TIME && time instanceof ZonedDateTime zoned
        ? zoned.toLocalDateTime()
        : time;
  }

  /** The time as the table writes it. */
  public String text(Object time) {
    return cells(time).stream().map(Column::asText).collect(Collectors.joining(" "));
  }

  /** The warning for so many rows without a time. */
  public String emptyIn(int rows) {
    return "%s is empty in %s, which could not be used. Fill in the time to use them."
        .formatted(subject(), Words.count(rows, "row"));
  }

  /** The start of a message. */
  public String subject() {
    return (names.size() == 1 ? "The time column " : "The time in ") + Names.list(names);
  }
}
