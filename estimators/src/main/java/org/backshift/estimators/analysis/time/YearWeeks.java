package org.backshift.estimators.analysis.time;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.WeekFields;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.table.Column;

/** Weeks that are written with their year: 2024-W05, 2024-05 or 202405. Each is its first day. */
final class YearWeeks {
  static final String SHAPE = "((?:19|20)\\d\\d)([-_ /]?[Ww](?=\\d\\d?$)|-?(?=\\d\\d$))(\\d+)";

  /** As health statistics count them. */
  static final WeekFields FROM_SUNDAY = WeekFields.of(DayOfWeek.SUNDAY, 4);

  private static final Pattern PARTS = Pattern.compile(SHAPE);
  private static final int MONTHS = 12;
  private static final int MOST_WEEKS = 53;

  /** Across a year's end, fewer numbers above 12 than this are mistyped months. */
  private static final double SHARE_BEYOND_MONTHS = 0.1;

  private YearWeeks() {}

  private static Matcher parts(String text) {
    Matcher parts = PARTS.matcher(text);
    if (!parts.matches()) {
      throw new DateTimeException("No week: " + text);
    }
    return parts;
  }

  /** Throws {@link DateTimeException} for a week that the year does not have. */
  static LocalDate parse(String text, WeekFields calendar) {
    Matcher parts = parts(text);
    return start(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(3)), calendar);
  }

  static LocalDate start(int year, int week, WeekFields calendar) {
    LocalDate start = LocalDate.of(year, 1, 4).with(calendar.dayOfWeek(), 1).plusWeeks(week - 1L);
    if (start.get(calendar.weekBasedYear()) != year) {
      throw new DateTimeException(year + " has no week " + week);
    }
    return start;
  }

  static String format(LocalDate date, WeekFields calendar, String example) {
    int week = date.get(calendar.weekOfWeekBasedYear());
    return date.get(calendar.weekBasedYear())
        + (example.isEmpty() ? "" : parts(example).group(2))
        + (week < 10 ? "0" : "")
        + week;
  }

  /** Whether every cell has this shape, and a W, the column's name or the numbers mean weeks. */
  static boolean areMeant(Column column) {
    Set<String> years = new HashSet<>();
    int cells = 0;
    int beyondMonths = 0;
    boolean marked = TimePart.named(column.name()).equals(Optional.of(TimePart.WEEK));
    for (int row = 0; row < column.size(); row++) {
      String cell = column.text(row).strip();
      if (!cell.isEmpty()) {
        Matcher parts = PARTS.matcher(cell);
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > MOST_WEEKS) {
          return false;
        }
        years.add(parts.group(1));
        cells++;
        beyondMonths += Integer.parseInt(parts.group(3)) > MONTHS ? 1 : 0;
        marked |= parts.group(2).toUpperCase(Locale.ROOT).endsWith("W");
      }
    }
    return marked || beyondMonths > (years.size() == 1 ? 0 : SHARE_BEYOND_MONTHS * cells);
  }
}
