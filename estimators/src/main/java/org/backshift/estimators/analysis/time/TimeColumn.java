package org.backshift.estimators.analysis.time;

import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;

/** The time column as numbers, dates or times, and the way back to its own kind of cell. */
public final class TimeColumn {
  private final Column source;
  private final Column times;
  private final Optional<TimeSpelling> spelling;

  /** The longest cell, which shows the most of the spelling. */
  private final String example;

  private TimeColumn(Column source, Column times, Optional<TimeSpelling> spelling, String example) {
    this.source = source;
    this.times = times;
    this.spelling = spelling;
    this.example = example;
  }

  /** Throws {@link InputException} for text that is no time. */
  public static TimeColumn of(Column column, Progress progress) {
    boolean text = column.type() == ColumnType.TEXT;
    List<TimeSpelling> spellings =
        text
            ? List.of(TimeSpelling.values())
            : column.type().isNumeric()
                ? List.of(TimeSpelling.PACKED_DATE, TimeSpelling.PACKED_MONTH)
                : List.of();
    int furthest = 0;
    for (TimeSpelling spelling : spellings) {
      Column.Builder times = Column.builder(column.name(), spelling.type(), 0);
      int read = read(column, spelling, times, progress);
      if (read == column.size()) {
        return new TimeColumn(column, times.build(), Optional.of(spelling), longest(column));
      }
      furthest = Math.max(furthest, read);
    }
    if (text) {
      throw new InputException(
          "The time column %s has %s in row %s, which is no time, or is not written like those before it. Write times as 2024-01-31, 2024-01-31 14:30, 2024-01, 2024-Q1 or as numbers, or convert the column to a date type."
              .formatted(
                  Names.quote(column.name()), Names.quote(column.text(furthest)), furthest + 1));
    }
    return new TimeColumn(column, column, Optional.empty(), "");
  }

  /** How many rows from the top have that spelling. */
  private static int read(
      Column column, TimeSpelling spelling, Column.Builder times, Progress progress) {
    for (int row = 0; row < column.size(); row++) {
      Cancellation.checkAtRow(progress, row);
      String cell = column.text(row).strip();
      Optional<Object> time = spelling.parse(cell);
      if (time.isEmpty() && !cell.isEmpty()) {
        return row;
      }
      times.add(time.orElse(null));
    }
    return column.size();
  }

  private static String longest(Column column) {
    return IntStream.range(0, column.type() == ColumnType.TEXT ? column.size() : 0)
        .mapToObj(row -> column.text(row).strip())
        .max(Comparator.comparingInt(String::length))
        .orElse("");
  }

  public String name() {
    return source.name();
  }

  public ColumnType type() {
    return times.type();
  }

  /** An infinite number is no time either. */
  public boolean has(int row) {
    return !times.isMissing(row) && !Double.isInfinite(times.number(row));
  }

  public Object time(int row) {
    return Objects.requireNonNull(times.value(row));
  }

  /** The time as a cell of the data's own column. */
  public Object cell(Object time) {
    Object own = withoutAddedZone(time);
    if (spelling.isEmpty()) {
      return own;
    }
    String text = spelling.get().format(own, example);
    return source.type() == ColumnType.TEXT ? text : Long.valueOf(text);
  }

  /** Undoes {@link ClockChange}. */
  public Object withoutAddedZone(Object time) {
    return type() == ColumnType.DATE_TIME && time instanceof ZonedDateTime zoned
        ? zoned.toLocalDateTime()
        : time;
  }

  public String text(Object time) {
    return Column.asText(cell(time));
  }

  /** The start of a message. */
  public String subject() {
    return "The time column " + Names.quote(name());
  }
}
