package org.backshift.estimators.analysis.time;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.WeekFields;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;

/** The ways in which a time can be written as text, or packed into a number. */
enum TimeSpelling {
  /** 20240131. */
  PACKED_DATE("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])", ColumnType.DATE),
  /** 202401. */
  PACKED_MONTH("(19|20)\\d\\d(0[1-9]|1[0-2])", ColumnType.DATE),
  WHOLE("[+-]?\\d{1,18}|1\\d{18}", ColumnType.INTEGER),
  MONTH("\\d{4}-\\d\\d", ColumnType.DATE),
  QUARTER("\\d{4}[- ]?[Qq][1-4]", ColumnType.DATE),
  DATE("\\d{4}-\\d\\d-\\d\\d", ColumnType.DATE),
  TIME("\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?", ColumnType.TIME),
  /** Hours, minutes and seconds that go past a day, as seconds. */
  ELAPSED_CLOCK(
      "\\d{1,6}:[0-5]\\d:[0-5]\\d(\\.\\d{1,9})?|([01]\\d|2[0-3]):[0-5]\\d|24:00",
      ColumnType.NUMBER),
  /** PT1M30S, as seconds. */
  DURATION("-?P[-\\d.,DTHMS]{2,60}", ColumnType.NUMBER),
  ISO_WEEK(YearWeeks.SHAPE, ColumnType.DATE),
  SUNDAY_WEEK(YearWeeks.SHAPE, ColumnType.DATE),
  /** 2024-W05-3. */
  WEEK_DATE("\\d{4}-W\\d\\d-[1-7]", ColumnType.DATE),
  /** Spreadsheets leave out a time of midnight. */
  DATE_TIME(
      "\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)?)?", ColumnType.DATE_TIME),
  ZONED(
      "\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d{1,9})?)? ?(Z|UTC|[+-]\\d\\d(:?\\d\\d)?)(\\[[\\w/+-]{1,60}\\])?",
      ColumnType.ZONED_DATE_TIME),
  NUMBER("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?", ColumnType.NUMBER);

  private static final int DATE_LENGTH = "2024-01-31".length();
  private static final Pattern CLOCK_PART = Pattern.compile("\\d\\d:\\d\\d(:\\d\\d(\\.(\\d+))?)?");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern shape;

  private final ColumnType type;

  TimeSpelling(String shape, ColumnType type) {
    this.shape = Pattern.compile(shape);
    this.type = type;
  }

  ColumnType type() {
    return type;
  }

  /** Empty unless the text has this spelling, and is a time that exists. */
  Optional<Object> parse(String text) {
    try {
      return shape.matcher(text).matches() ? Optional.of(value(text)) : Optional.empty();
    } catch (DateTimeException noSuchTime) {
      return Optional.empty();
    }
  }

  private Object value(String text) {
    return switch (this) {
      case PACKED_DATE -> LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
      case PACKED_MONTH -> LocalDate.parse(text + "01", DateTimeFormatter.BASIC_ISO_DATE);
      case WHOLE -> Long.valueOf(text);
      case MONTH -> YearMonth.parse(text).atDay(1);
      case QUARTER ->
          LocalDate.of(
              Integer.parseInt(text.substring(0, 4)),
              3 * (text.charAt(text.length() - 1) - '1') + 1,
              1);
      case DATE -> LocalDate.parse(text);
      case TIME -> LocalTime.parse(text);
      case DATE_TIME ->
          LocalDateTime.parse(
              text.length() == DATE_LENGTH ? text + "T00:00" : text.replace(' ', 'T'));
      case ELAPSED_CLOCK ->
          Arrays.stream((text + ":0").split(":", -1), 0, 3)
              .mapToDouble(Double::parseDouble)
              .reduce(0, (larger, smaller) -> 60 * larger + smaller);
      case DURATION -> {
        Duration duration = Duration.parse(text);
        yield (double) duration.toSeconds() + duration.get(ChronoUnit.NANOS) / 1e9;
      }
      case ISO_WEEK -> YearWeeks.parse(text, WeekFields.ISO);
      case SUNDAY_WEEK -> YearWeeks.parse(text, YearWeeks.FROM_SUNDAY);
      case WEEK_DATE -> LocalDate.parse(text, DateTimeFormatter.ISO_WEEK_DATE);
      case ZONED -> zoned(text);
      case NUMBER -> Double.valueOf(text);
    };
  }

  private static ZonedDateTime zoned(String text) {
    int end = clockPart(text).end();
    int region = text.indexOf('[');
    String offset = text.substring(end, region < 0 ? text.length() : region).strip();
    ZonedDateTime moment =
        LocalDateTime.parse(text.substring(0, end).replace(' ', 'T'))
            .atZone(offset.equals("UTC") ? ZoneOffset.UTC : ZoneOffset.of(offset));
    return region < 0
        ? moment
        : moment.withZoneSameInstant(ZoneId.of(text.substring(region + 1, text.length() - 1)));
  }

  private static Matcher clockPart(String text) {
    Matcher matcher = CLOCK_PART.matcher(text);
    if (!matcher.find()) {
      throw new IllegalArgumentException("No time of day in " + text);
    }
    return matcher;
  }

  /** Writes a time as the example is written. */
  String format(Object time, String example) {
    return switch (this) {
      case PACKED_DATE -> ((LocalDate) time).format(DateTimeFormatter.BASIC_ISO_DATE);
      case PACKED_MONTH ->
          ((LocalDate) time).format(DateTimeFormatter.ofPattern("uuuuMM", Locale.ROOT));
      case MONTH -> YearMonth.from((LocalDate) time).toString();
      case QUARTER ->
          ((LocalDate) time).getYear()
              + example.substring(4, example.length() - 1)
              + ((LocalDate) time).get(IsoFields.QUARTER_OF_YEAR);
      case WHOLE, NUMBER, DATE -> Column.asText(time);
      case ELAPSED_CLOCK -> {
        Duration duration = TimeArithmetic.duration((Double) time);
        String clock = LocalTime.MIDNIGHT.plus(duration).format(DateTimeFormatter.ISO_LOCAL_TIME);
        boolean seconds = example.indexOf(':') != example.lastIndexOf(':');
        yield (duration.toHours() < 10 ? "0" : "")
            + duration.toHours()
            + clock.substring(2, seconds ? clock.length() : 5);
      }
      case DURATION -> TimeArithmetic.duration((Double) time).toString();
      case ISO_WEEK -> YearWeeks.format((LocalDate) time, WeekFields.ISO, example);
      case SUNDAY_WEEK -> YearWeeks.format((LocalDate) time, YearWeeks.FROM_SUNDAY, example);
      case WEEK_DATE -> ((LocalDate) time).format(DateTimeFormatter.ISO_WEEK_DATE);
      case TIME -> clock((LocalTime) time, example);
      case DATE_TIME -> dateAndClock((LocalDateTime) time, example);
      case ZONED -> {
        ZonedDateTime moment = (ZonedDateTime) time;
        yield dateAndClock(moment.toLocalDateTime(), example)
            + moment.getOffset()
            + (moment.getZone() instanceof ZoneOffset ? "" : "[" + moment.getZone() + "]");
      }
    };
  }

  private static String dateAndClock(LocalDateTime time, String example) {
    if (example.length() <= DATE_LENGTH) {
      return time.toString();
    }
    return time.toLocalDate().toString()
        + example.charAt(DATE_LENGTH)
        + clock(time.toLocalTime(), example);
  }

  private static String clock(LocalTime time, String example) {
    return clockPart(example).group(1) == null
        ? time.toString()
        : time.format(DateTimeFormatter.ISO_LOCAL_TIME);
  }
}
