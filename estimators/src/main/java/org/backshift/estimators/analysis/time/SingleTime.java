package org.backshift.estimators.analysis.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;

/** Finds how one column spells its times. */
final class SingleTime {
  private static final List<TimeSpelling> WEEKS =
      List.of(TimeSpelling.ISO_WEEK, TimeSpelling.SUNDAY_WEEK);
  private static final List<TimeSpelling> PACKED =
      List.of(TimeSpelling.PACKED_DATE, TimeSpelling.PACKED_MONTH);

  private final Column source;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();
  private Optional<WrittenTimes> written = Optional.empty();

  /** The first row that no spelling has reached. */
  private int furthest;

  private SingleTime(Column source, Progress progress) {
    this.source = source;
    this.progress = progress;
  }

  /**
   * Reads the column.
   *
   * @param others the other columns of the same time
   * @throws InputException for text that is no time
   */
  static TimeColumn of(Column column, List<Column> others, Progress progress) {
    SingleTime reader = new SingleTime(column, progress);
    if (column.type() == ColumnType.TEXT) {
      return reader.read(column).orElseGet(() -> reader.readLocalSpellings(others));
    }
    return (column.type().isNumeric() ? reader.read(column) : Optional.<TimeColumn>empty())
        .orElseGet(
            () -> new TimeColumn(List.of(column.name()), column, List::of, reader.warnings, false));
  }

  /** Reads cells such as 202403 as weeks, though they could be months. */
  static Optional<TimeColumn> asWeeks(Column column, Progress progress) {
    return new SingleTime(column, progress).first(column, WEEKS);
  }

  private TimeColumn readLocalSpellings(List<Column> others) {
    WrittenTimes local = new WrittenTimes(source, others, WrittenTimes.Origin.TABLE, progress);
    written = Optional.of(local);
    warnings.addAll(local.warnings());
    return read(local.inIsoForm())
        .orElseThrow(
            () ->
                new InputException(
                    "The time column %s has %s in row %s, which is no time, or is not written like those before it. Write times as 2024-01-31, 2024-01-31 14:30, 2024-01, 2024-W05, 2024-Q1 or as numbers, or convert the column to a date type."
                        .formatted(
                            Names.quote(source.name()),
                            Names.quote(source.text(furthest)),
                            furthest + 1)));
  }

  private Optional<TimeColumn> read(Column cells) {
    if (YearWeeks.areMeant(cells)) {
      Optional<TimeColumn> weeks = first(cells, WEEKS);
      if (weeks.isPresent()) {
        return weeks;
      }
      warnings.add(
          "The time column %s looks like years and weeks, but the calendar has no week %s (row %s). It was read as plain numbers, which jump at each year's end. Use the date of each week instead."
              .formatted(
                  Names.quote(source.name()), Names.quote(cells.text(furthest)), furthest + 1));
    }
    return first(
        cells,
        cells.type() == ColumnType.TEXT
            ? Arrays.stream(TimeSpelling.values()).filter(each -> !WEEKS.contains(each)).toList()
            : PACKED);
  }

  private Optional<TimeColumn> first(Column cells, List<TimeSpelling> spellings) {
    for (TimeSpelling spelling : spellings) {
      Optional<Column> times = parse(cells, spelling);
      if (times.isPresent()) {
        String example = longest(cells);
        return Optional.of(
            new TimeColumn(
                List.of(source.name()),
                times.get(),
                time -> List.of(cell(time, spelling, example)),
                warnings,
                spelling == TimeSpelling.DURATION || spelling == TimeSpelling.ELAPSED_CLOCK));
      }
    }
    return Optional.empty();
  }

  private Optional<Column> parse(Column cells, TimeSpelling spelling) {
    Column.Builder times = Column.builder(cells.name(), spelling.type(), 0);
    for (int row = 0; row < cells.size(); row++) {
      Cancellation.checkAtRow(progress, row);
      String cell = cells.text(row).strip();
      Optional<Object> time = spelling.parse(cell);
      if (time.isEmpty() && !cell.isEmpty()) {
        furthest = Math.max(furthest, row);
        return Optional.empty();
      }
      times.add(time.orElse(null));
    }
    return Optional.of(times.build());
  }

  /** The longest cell shows the most of the spelling. */
  private static String longest(Column column) {
    return IntStream.range(0, column.type() == ColumnType.TEXT ? column.size() : 0)
        .mapToObj(row -> column.text(row).strip())
        .max(Comparator.comparingInt(String::length))
        .orElse("");
  }

  private Object cell(Object time, TimeSpelling spelling, String example) {
    String text =
        written
            .filter(local -> !WEEKS.contains(spelling))
            .flatMap(local -> local.asWritten(time))
            .orElseGet(() -> spelling.format(time, example));
    return source.type() == ColumnType.TEXT ? text : Long.valueOf(text);
  }
}
