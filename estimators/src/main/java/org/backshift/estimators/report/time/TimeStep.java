package org.backshift.estimators.report.time;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.report.Words;

/**
 * The time from one row of a series to the next, such as 30 minutes or 3 months.
 *
 * @param count how many units. It is whole, except for seconds and a column's own numbers.
 * @param unitName the unit of {@link #length()}: "row", "s", or the name of a column of numbers
 */
public record TimeStep(Unit unit, double count, String unitName) {
  /** What a step counts. A quarter is 3 months, and a year is 12. */
  public enum Unit {
    /** There is no time column, or no two rows show the step. */
    ROW(1),
    /** The time column holds plain numbers. */
    NUMBER(1),
    SECOND(1),
    MINUTE(60),
    HOUR(3600),
    DAY(86_400),
    /** Monday to Friday. */
    BUSINESS_DAY(86_400),
    WEEK(7 * 86_400),
    /** Its length is the mean one of the Gregorian calendar. */
    MONTH(2_629_746);

    private final int length;

    Unit(int length) {
      this.length = length;
    }
  }

  public static final TimeStep ROW = new TimeStep(Unit.ROW, 1, "row");

  private static final String SECONDS = "s";
  private static final Pattern WORDS =
      Pattern.compile(
          "((?:\\d{1,3}(?:,\\d{3}){1,5}|\\d+)(?:\\.\\d+)?(?:e-?\\d+)?) ?([a-z ]{0,20}?)s?");

  /** So many seconds, counted in the largest unit up to a week that divides them. */
  public static TimeStep ofSeconds(double seconds) {
    for (Unit unit : new Unit[] {Unit.WEEK, Unit.DAY, Unit.HOUR, Unit.MINUTE}) {
      if (seconds % unit.length == 0) {
        return of(unit, seconds / unit.length);
      }
    }
    return of(Unit.SECOND, seconds);
  }

  /** So many units of the clock or the calendar. */
  public static TimeStep of(Unit unit, double count) {
    return new TimeStep(unit, count, SECONDS);
  }

  /** A step in the numbers of the named column. */
  public static TimeStep ofNumbers(double step, String column) {
    return new TimeStep(Unit.NUMBER, step, column);
  }

  /**
   * Reads what {@link #inWords()} wrote, and gives nothing for other text.
   *
   * @param column the time column's name, for a step that is a number alone
   */
  public static Optional<TimeStep> fromWords(String words, String column) {
    Matcher parts = WORDS.matcher(words.strip().toLowerCase(Locale.ROOT));
    double count = parts.matches() ? Double.parseDouble(parts.group(1).replace(",", "")) : 0;
    if (!(count > 1e-100 && count < 1e100)) {
      return Optional.empty();
    }
    return switch (parts.group(2)) {
      case "" ->
          Optional.of(words.strip().endsWith("s") ? ofSeconds(count) : ofNumbers(count, column));
      case "row" -> Optional.of(ROW).filter(unused -> count == 1);
      case "year" -> Optional.of(of(Unit.MONTH, 12 * count));
      default ->
          Arrays.stream(Unit.values())
              .filter(unit -> unit != Unit.NUMBER)
              .filter(unit -> unit.name().replace('_', ' ').equalsIgnoreCase(parts.group(2)))
              .findFirst()
              .map(unit -> of(unit, count));
    };
  }

  /** In seconds if {@link #isInSeconds()}, else in the column's own numbers, or 1 for a row. */
  public double length() {
    return count * unit.length;
  }

  public boolean isInSeconds() {
    return unit != Unit.ROW && unit != Unit.NUMBER;
  }

  /** Such as "30 minutes" or "1 year". For a column of numbers it is the number alone. */
  public String inWords() {
    long whole = Math.round(count);
    return switch (unit) {
      case NUMBER -> Words.number(count, 6);
      case ROW -> Words.count(whole, "row");
      case SECOND ->
          count == whole ? Words.count(whole, "second") : Words.number(count, 6) + " seconds";
      case MINUTE -> Words.count(whole, "minute");
      case HOUR -> Words.count(whole, "hour");
      case DAY -> Words.count(whole, "day");
      case BUSINESS_DAY -> Words.count(whole, "business day");
      case WEEK -> Words.count(whole, "week");
      case MONTH -> whole % 12 == 0 ? Words.count(whole / 12, "year") : Words.count(whole, "month");
    };
  }
}
