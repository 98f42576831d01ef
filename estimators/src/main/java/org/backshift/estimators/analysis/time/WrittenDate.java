package org.backshift.estimators.analysis.time;

import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A date in a local spelling, taken apart.
 *
 * @param year as written, perhaps with two digits
 * @param open whether day and month could be the other way round; they stand as day first
 * @param clock the time of day and zone in ISO form after a space, or empty
 * @param paddedDate whether no day or month has a single digit
 */
record WrittenDate(
    String year,
    int month,
    int day,
    boolean open,
    String clock,
    boolean paddedDate,
    boolean paddedHour) {
  /** Two-digit years from here on are in the 1900s, as in POSIX. */
  static final int PIVOT = 69;

  private static final String CLOCK =
      "(?:(?:T|,? +|[:_])(?<hour>\\d\\d?):(?<minute>\\d\\d)(?<second>:\\d\\d(?:[.,]\\d{1,9})?)?"
          + "\\h?(?<half>[AP]M)?(?<zone> ?(?:Z|UTC|[+-]\\d\\d(?::?\\d\\d)?))?)?";
  private static final String DAY = "(?<day>\\d\\d?)";
  private static final String MONTH = "(?<month>\\d\\d?)";
  private static final String NAME = "(?<month>[A-Z]{3,9})\\.?";
  private static final String YEAR = "(?<year>\\d{4}|\\d\\d)";
  private static final String WEEKDAY = "(?:(?<weekday>(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[A-Z]*),? )?";
  private static final Pattern OPEN = spelling(DAY + "[/-]" + MONTH + "[/-]" + YEAR);
  private static final List<Pattern> SPELLINGS =
      List.of(
          OPEN,
          spelling(DAY + "\\. ?" + MONTH + "\\. ?" + YEAR),
          spelling("(?<year>\\d{4})[./-]" + MONTH + "[./-]" + DAY),
          spelling(
              WEEKDAY + DAY + "(?:(?<ordinal>st|nd|rd|th)|\\.)?[ /-]?" + NAME + ",?[ /-]?" + YEAR),
          spelling(WEEKDAY + NAME + "[ /-]" + DAY + "(?<ordinal>st|nd|rd|th)?,?[ /-]" + YEAR));
  private static final Pattern CLOCK_ALONE = spelling("");
  private static final List<Pattern> MONTHS =
      List.of(
          spelling("(?:" + NAME + "),?[ /-]?" + YEAR),
          spelling(MONTH + "[/-](?<year>\\d{4})"),
          spelling("(?<year>\\d{4})[/M-]" + MONTH),
          spelling("(?<year>\\d{4})[ /-]" + NAME));
  private static final Pattern QUARTER = Pattern.compile("[Qq]([1-4])[ /-]?(\\d{4})");

  private static Pattern spelling(String date) {
    return Pattern.compile(date + CLOCK, Pattern.CASE_INSENSITIVE);
  }

  /** A day of 0 stands for a whole month. */
  static Optional<WrittenDate> parse(String cell) {
    return match(cell)
        .map(
            match -> {
              String day = part(match, "day");
              return new WrittenDate(
                  match.group("year"),
                  month(match.group("month")),
                  day.isEmpty() ? 0 : Integer.parseInt(day),
                  isOpen(match),
                  clock(match),
                  day.length() != 1 && match.group("month").length() != 1,
                  part(match, "hour").length() != 1);
            });
  }

  /** The cell under the first spelling that fits. Its groups are named after its parts. */
  static Optional<Matcher> match(String cell) {
    for (List<Pattern> spellings : List.of(SPELLINGS, MONTHS)) {
      for (Pattern spelling : spellings) {
        Matcher match = spelling.matcher(cell);
        if (match.matches() && month(match.group("month")) > 0) {
          return Optional.of(match);
        }
      }
    }
    return Optional.empty();
  }

  static boolean isOpen(Matcher match) {
    return match.pattern().equals(OPEN);
  }

  /** A time of day or a quarter in ISO form. Anything else is returned as it is. */
  static String withoutDate(String cell) {
    Matcher clock = CLOCK_ALONE.matcher(" " + cell);
    return clock.matches() ? clock(clock).strip() : QUARTER.matcher(cell).replaceFirst("$2-Q$1");
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    return monthNamed(text);
  }

  /** The month whose English name starts so, or 0. */
  static int monthNamed(String text) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static String clock(Matcher match) {
    if (match.group("hour") == null) {
      return "";
    }
    int hour = Integer.parseInt(match.group("hour"));
    String half = part(match, "half");
    if (!half.isEmpty() && hour <= 12) {
      hour = hour % 12 + (half.equals("PM") ? 12 : 0);
    }
    return " "
        + twoDigits(hour)
        + ":"
        + match.group("minute")
        + part(match, "second").replace(',', '.')
        + part(match, "zone").strip();
  }

  /** In capitals; empty if the spelling or the cell has no such part. */
  static String part(Matcher match, String group) {
    String text = match.pattern().pattern().contains("<" + group + ">") ? match.group(group) : null;
    return text == null ? "" : text.toUpperCase(Locale.ROOT);
  }

  private static String twoDigits(int value) {
    return (value < 10 ? "0" : "") + value;
  }

  String toIso(boolean monthFirst) {
    String century = year.length() == 4 ? "" : Integer.parseInt(year) < PIVOT ? "20" : "19";
    boolean swap = open && monthFirst;
    return century
        + year
        + "-"
        + twoDigits(swap ? day : month)
        + (day == 0 ? "" : "-" + twoDigits(swap ? month : day))
        + clock;
  }
}
