package org.backshift.estimators.analysis.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.IsoFields;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.batch.Cancellation;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Names;

/** A time that stands in several columns: a date and a clock, or a year and its finer parts. */
final class JoinedTime {
  private static final int HOURS_PER_DAY = 24;
  private static final Set<TimePart> OF_THE_DAY = EnumSet.range(TimePart.CLOCK, TimePart.SECOND);

  private final List<Column> sources;
  private final Map<String, TimePart> parts = new LinkedHashMap<>();
  private final Map<TimePart, TimeColumn> wholes = new EnumMap<>(TimePart.class);
  private final Map<TimePart, TimePartColumn> numbers = new EnumMap<>(TimePart.class);
  private final WeekFields weeks;

  /** Whether midnight is written as 24 o'clock of the day before. */
  private final boolean endsAt24;

  private JoinedTime(List<Column> sources, Progress progress) {
    this.sources = sources;
    List<TimePartColumn> unnamed = new ArrayList<>();
    for (Column source : sources) {
      Optional<TimePartColumn> small = TimePartColumn.of(source, progress);
      if (small.isEmpty()) {
        addWhole(source, progress);
      } else {
        small
            .get()
            .evidentPart()
            .ifPresentOrElse(part -> addNumbers(part, small.get()), () -> unnamed.add(small.get()));
      }
    }
    unnamed.forEach(column -> addNumbers(nextFinerPart(column), column));
    checkParts();
    weeks =
        has(TimePart.WEEK) && !hasEveryWeek(WeekFields.ISO) && hasEveryWeek(YearWeeks.FROM_SUNDAY)
            ? YearWeeks.FROM_SUNDAY
            : WeekFields.ISO;
    endsAt24 =
        IntStream.range(0, rows())
            .anyMatch(
                row -> isComplete(row) && secondsOfDay(row) == TimeArithmetic.SECONDS_PER_DAY);
  }

  /** Throws {@link InputException} if the columns, or a row's cells, make no time together. */
  static TimeColumn of(List<Column> sources, Progress progress) {
    List<String> names = sources.stream().map(Column::name).toList();
    int rows = sources.get(0).size();
    if (rows == 0) {
      return new TimeColumn(
          names, Column.missing("", ColumnType.DATE, 0), List::of, List.of(), false);
    }
    JoinedTime joined = new JoinedTime(sources, progress);
    boolean clock = OF_THE_DAY.stream().anyMatch(joined::has);
    Column.Builder times = Column.builder("", clock ? ColumnType.DATE_TIME : ColumnType.DATE, rows);
    for (int row = 0; row < rows; row++) {
      Cancellation.checkAtRow(progress, row);
      times.add(joined.isComplete(row) ? joined.time(row, clock) : null);
    }
    List<String> warnings =
        joined.wholes.values().stream().flatMap(whole -> whole.warnings().stream()).toList();
    return new TimeColumn(names, times.build(), joined::cells, warnings, false);
  }

  private int rows() {
    return sources.get(0).size();
  }

  private boolean has(TimePart part) {
    return wholes.containsKey(part) || numbers.containsKey(part);
  }

  private void addWhole(Column source, Progress progress) {
    TimeColumn whole =
        SingleTime.of(
            source,
            sources.stream().filter(other -> !other.name().equals(source.name())).toList(),
            progress);
    boolean clock = whole.type() == ColumnType.TIME || whole.isDuration();
    if (!clock && whole.type() != ColumnType.DATE && whole.type() != ColumnType.DATE_TIME) {
      throw noTime();
    }
    TimePart part = clock ? TimePart.CLOCK : TimePart.DATE;
    claim(part, source);
    wholes.put(part, whole);
  }

  private void addNumbers(TimePart part, TimePartColumn column) {
    claim(part, column.source());
    numbers.put(part, column);
  }

  private void claim(TimePart part, Column source) {
    if (has(part)) {
      throw noTime();
    }
    parts.put(source.name(), part);
  }

  private TimePart nextFinerPart(TimePartColumn column) {
    boolean withinYear = has(TimePart.QUARTER) || has(TimePart.MONTH) || has(TimePart.WEEK);
    if (has(TimePart.YEAR) && !withinYear) {
      TimePartColumn years = Objects.requireNonNull(numbers.get(TimePart.YEAR));
      if (has(TimePart.DAY) || sources.size() > 2) {
        return TimePart.MONTH;
      } else if (column.highest() <= 4 && years.highest() > years.lowest()) {
        return TimePart.QUARTER;
      }
      return column.highest() <= 12
          ? TimePart.MONTH
          : column.highest() <= 53 ? TimePart.WEEK : TimePart.DAY;
    }
    if (!has(TimePart.DATE) && !has(TimePart.DAY)) {
      return TimePart.DAY;
    }
    return !has(TimePart.HOUR)
        ? TimePart.HOUR
        : !has(TimePart.MINUTE) ? TimePart.MINUTE : TimePart.SECOND;
  }

  private void checkParts() {
    Set<TimePart> ofDate = EnumSet.copyOf(parts.values());
    ofDate.removeAll(OF_THE_DAY);
    Set<TimePart> ofDay = EnumSet.copyOf(parts.values());
    ofDay.retainAll(OF_THE_DAY);
    boolean day =
        List.of(
                Set.of(TimePart.DATE),
                Set.of(TimePart.YEAR, TimePart.DAY),
                Set.of(TimePart.YEAR, TimePart.MONTH, TimePart.DAY))
            .contains(ofDate);
    boolean period = ofDate.size() == 2 && has(TimePart.YEAR) && !has(TimePart.DATE);
    boolean clock =
        ofDay.equals(Set.of(TimePart.CLOCK))
            || Set.copyOf(
                    List.of(TimePart.HOUR, TimePart.MINUTE, TimePart.SECOND)
                        .subList(0, Math.min(3, ofDay.size())))
                .equals(ofDay);
    if (!(day && clock) && !(period && ofDay.isEmpty())) {
      throw noTime();
    }
  }

  private InputException noTime() {
    return new InputException(
        "The time columns %s make no time together. Choose a date with a clock or an hour, or a year with a quarter, month or week, or a year, month and day. Name columns of numbers after what they hold."
            .formatted(Names.list(sources.stream().map(Column::name).toList())));
  }

  private boolean isComplete(int row) {
    for (TimePartColumn column : numbers.values()) {
      if (Double.isNaN(column.numbers()[row])) {
        return false;
      }
    }
    return wholes.values().stream().allMatch(whole -> whole.has(row));
  }

  private int number(TimePart part, int row) {
    TimePartColumn column = numbers.get(part);
    return column == null ? 0 : (int) column.numbers()[row];
  }

  private boolean hasEveryWeek(WeekFields calendar) {
    try {
      IntStream.range(0, rows()).filter(this::isComplete).forEach(row -> date(row, calendar));
      return true;
    } catch (DateTimeException noSuchWeek) {
      return false;
    }
  }

  private Object time(int row, boolean clock) {
    try {
      double seconds = secondsOfDay(row);
      if (seconds < 0
          || seconds > TimeArithmetic.SECONDS_PER_DAY
          || number(TimePart.MINUTE, row) > 59
          || number(TimePart.SECOND, row) > 59
          || (has(TimePart.YEAR) && number(TimePart.YEAR, row) < 1000)) {
        throw new DateTimeException("Out of range");
      }
      LocalDate date = date(row, weeks);
      return clock ? TimeArithmetic.plus(date.atStartOfDay(), seconds) : date;
    } catch (DateTimeException noSuchTime) {
      throw new InputException(
          "The time columns hold %s in row %s, and there is no such time. Correct the row, write years with four digits, or name each column after what it holds."
              .formatted(
                  sources.stream()
                      .map(
                          source ->
                              Names.quote(source.text(row))
                                  + " as the "
                                  + String.valueOf(parts.get(source.name()))
                                      .toLowerCase(Locale.ROOT))
                      .collect(Collectors.joining(", ")),
                  row + 1),
          noSuchTime);
    }
  }

  private LocalDate date(int row, WeekFields calendar) {
    TimeColumn dates = wholes.get(TimePart.DATE);
    int year = number(TimePart.YEAR, row);
    if (dates != null) {
      return TimeArithmetic.local(dates.time(row)).toLocalDate();
    } else if (has(TimePart.WEEK)) {
      return YearWeeks.start(year, number(TimePart.WEEK, row), calendar);
    } else if (has(TimePart.QUARTER)) {
      return LocalDate.of(year, 3 * number(TimePart.QUARTER, row) - 2, 1);
    }
    int day = has(TimePart.DAY) ? number(TimePart.DAY, row) : 1;
    return has(TimePart.MONTH)
        ? LocalDate.of(year, number(TimePart.MONTH, row), day)
        : LocalDate.ofYearDay(year, day);
  }

  private double secondsOfDay(int row) {
    TimeColumn clocks = wholes.get(TimePart.CLOCK);
    if (clocks == null) {
      return 3600.0 * number(TimePart.HOUR, row)
          + 60 * number(TimePart.MINUTE, row)
          + number(TimePart.SECOND, row);
    }
    return TimeArithmetic.elapsed(clocks.isDuration() ? 0.0 : LocalTime.MIDNIGHT, clocks.time(row));
  }

  private List<Object> cells(Object time) {
    LocalDateTime local = TimeArithmetic.local(time);
    boolean at24 = endsAt24 && local.toLocalTime().equals(LocalTime.MIDNIGHT);
    LocalDate date = local.toLocalDate().minusDays(at24 ? 1 : 0);
    return sources.stream()
        .map(source -> Objects.requireNonNull(parts.get(source.name())))
        .map(part -> cell(part, date, local))
        .toList();
  }

  /** Takes the date that the row shows, which at 24 o'clock is the day before the time's own. */
  private Object cell(TimePart part, LocalDate date, LocalDateTime time) {
    TimeColumn whole = wholes.get(part);
    if (whole == null) {
      return Objects.requireNonNull(numbers.get(part)).cell(field(part, date, time));
    }
    Object value;
    if (part == TimePart.DATE) {
      value = whole.type() == ColumnType.DATE ? date : date.atStartOfDay();
    } else {
      value = whole.isDuration() ? TimeArithmetic.elapsed(date, time) : time.toLocalTime();
    }
    return whole.cells(value).get(0);
  }

  private int field(TimePart part, LocalDate date, LocalDateTime time) {
    return switch (part) {
      case YEAR -> has(TimePart.WEEK) ? date.get(weeks.weekBasedYear()) : date.getYear();
      case QUARTER -> date.get(IsoFields.QUARTER_OF_YEAR);
      case MONTH -> date.getMonthValue();
      case WEEK -> date.get(weeks.weekOfWeekBasedYear());
      case DAY -> has(TimePart.MONTH) ? date.getDayOfMonth() : date.getDayOfYear();
      case HOUR -> date.equals(time.toLocalDate()) ? time.getHour() : HOURS_PER_DAY;
      case MINUTE -> time.getMinute();
      case SECOND -> time.getSecond();
      case DATE, CLOCK -> throw new IllegalArgumentException(part + " is no number");
    };
  }
}
