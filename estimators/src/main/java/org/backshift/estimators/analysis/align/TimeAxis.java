package org.backshift.estimators.analysis.align;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.BatchReport;
import org.backshift.estimators.analysis.time.RowTimes;
import org.backshift.estimators.analysis.time.TimeArithmetic;
import org.backshift.estimators.analysis.time.TimeColumn;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;

/**
 * One group's rows in time order, each at a position: its seconds, or its own numbers, after the
 * first. It also knows the group's zone, and so leads from a calendar to positions and back.
 */
final class TimeAxis {
  private static final int HALF_AN_HOUR = 1800;
  private static final int HOUR = 3600;

  private final int[] rows;
  private final double[] positions;
  private final Object origin;
  private final List<String> warnings = new ArrayList<>();

  /** From each position on, the zone of the rows there. Times without one count as UTC. */
  private final NavigableMap<Double, ZoneId> zones = new TreeMap<>();

  /**
   * Takes the group's rows in the table's order.
   *
   * @param tags tells a new signal at the same time from the same signal an hour later
   * @throws FitException if no row has a time
   */
  TimeAxis(
      TimeColumn column,
      int[] allRows,
      Optional<Column> tags,
      Optional<ZoneId> zone,
      Progress progress) {
    warnings.addAll(column.warnings());
    int[] timed = oldestFirst(column, Arrays.stream(allRows).filter(column::has).toArray());
    if (timed.length == 0) {
      throw new FitException(
          allRows.length == 0
              ? BatchReport.NO_ROWS
              : column.subject() + " is empty in every row. Fill it in.");
    } else if (timed.length < allRows.length) {
      warnings.add(column.emptyIn(allRows.length - timed.length));
    }
    IntFunction<Object> time =
        zone.map(each -> inZone(column, timed, tags, each)).orElse(column::time);
    if (zone.isEmpty() && column.type() == ColumnType.DATE_TIME) {
      warnOfSummerTime(column, timed);
    }
    RowTimes sorted = new RowTimes(List.of(timed), time, progress).sorted();
    rows = sorted.segments().get(0);
    positions = sorted.sinceFirst(rows);
    origin = time.apply(rows[0]);
    zones.put(Double.NEGATIVE_INFINITY, zoneOf(origin));
    for (int index = 0;
        zone.isEmpty() && origin instanceof ZonedDateTime && index < rows.length;
        index++) {
      ZoneId own = zoneOf(time.apply(rows[index]));
      if (!own.equals(zones.lastEntry().getValue())) {
        zones.put(positions[index], own);
      }
    }
  }

  private static ZoneId zoneOf(Object time) {
    return time instanceof ZonedDateTime zoned ? zoned.getZone() : ZoneOffset.UTC;
  }

  /** Turns a table that runs from new to old, so that the later of two equal times comes last. */
  private static int[] oldestFirst(TimeColumn column, int[] rows) {
    int last = rows.length - 1;
    return last > 0 && TimeArithmetic.elapsed(column.time(rows[0]), column.time(rows[last])) < 0
        ? IntStream.rangeClosed(0, last).map(index -> rows[last - index]).toArray()
        : rows;
  }

  /** In the hour that occurs twice, the second pass begins where the table's clock goes back. */
  private static IntFunction<Object> inZone(
      TimeColumn column, int[] rows, Optional<Column> tags, ZoneId zone) {
    if (column.type() == ColumnType.ZONED_DATE_TIME) {
      return row -> ((ZonedDateTime) column.time(row)).withZoneSameInstant(zone);
    }
    Set<Integer> secondPass = new HashSet<>();
    Set<String> seenNow = new HashSet<>();
    LocalDateTime previous = LocalDateTime.MIN;
    boolean second = false;
    for (int row : rows) {
      LocalDateTime now = TimeArithmetic.local(column.time(row));
      if (zone.getRules().getValidOffsets(now).size() < 2) {
        second = false;
        previous = LocalDateTime.MIN;
        continue;
      }
      if (!now.equals(previous)) {
        seenNow.clear();
      }
      boolean again = !seenNow.add(tags.map(each -> each.text(row)).orElse(""));
      second =
          now.toLocalDate().equals(previous.toLocalDate())
              && (second || again || now.isBefore(previous));
      if (second) {
        secondPass.add(row);
      }
      previous = now;
    }
    return row -> {
      ZonedDateTime first = TimeArithmetic.local(column.time(row)).atZone(zone);
      return secondPass.contains(row) ? first.withLaterOffsetAtOverlap() : first;
    };
  }

  private void warnOfSummerTime(TimeColumn column, int[] timed) {
    for (int index = 1; index < timed.length; index++) {
      LocalDateTime now = (LocalDateTime) column.time(timed[index]);
      if (now.getDayOfWeek() == DayOfWeek.SUNDAY && now.getHour() < 4) {
        double back = TimeArithmetic.elapsed(now, column.time(timed[index - 1]));
        if (back >= HALF_AN_HOUR && back <= HOUR) {
          warnings.add(
              "%s goes back in row %s, to %s. If summer time ended there, two hours were merged into one: choose the time zone (--zone)."
                  .formatted(column.subject(), timed[index] + 1, column.text(now)));
          return;
        }
      }
    }
  }

  int size() {
    return rows.length;
  }

  int row(int index) {
    return rows[index];
  }

  double position(int index) {
    return positions[index];
  }

  /** The last row's position. */
  double span() {
    return positions[positions.length - 1];
  }

  /** The first row's time. */
  Object origin() {
    return origin;
  }

  List<String> warnings() {
    return warnings;
  }

  /** The time at a position, in the first row's class, except that a date gets a clock. */
  Object time(double position) {
    Object time =
        TimeArithmetic.moved(
            origin instanceof LocalDate date ? date.atStartOfDay() : origin, position);
    return time instanceof ZonedDateTime zoned
        ? zoned.withZoneSameInstant(Objects.requireNonNull(zones.floorEntry(position)).getValue())
        : time;
  }

  LocalDate date(double position) {
    return TimeArithmetic.local(time(position)).toLocalDate();
  }

  /**
   * Where a day begins. With bare offsets, that is no later than the first row that shows the day.
   */
  double startOf(LocalDate day) {
    double start = midnight(day, zoneOf(origin));
    Map.Entry<Double, ZoneId> current =
        Objects.requireNonNull(zones.floorEntry(start - TimeArithmetic.SECONDS_PER_DAY));
    while (true) {
      start = Math.max(current.getKey(), midnight(day, current.getValue()));
      Map.Entry<Double, ZoneId> next = zones.higherEntry(current.getKey());
      if (next == null || next.getKey() > start) {
        return start;
      }
      current = next;
    }
  }

  private double midnight(LocalDate day, ZoneId zone) {
    return TimeArithmetic.elapsed(origin, day.atStartOfDay(zone));
  }
}
