package org.backshift.estimators.season;

import java.util.ArrayList;
import java.util.List;

/** The seasons that a time step suggests, in rows, the shortest first. */
public final class CalendarPeriods {
  private static final double MINUTE = 60;
  private static final double HOUR = 3600;
  private static final double DAY = 24 * HOUR;
  private static final double WEEK = 7 * DAY;
  private static final double YEAR = 365.25 * DAY;

  /** With fewer rows, a minute's or an hour's pattern is only a detail of the longer season's. */
  private static final int FEWEST_IN_CLOCK_CYCLE = 12;

  private CalendarPeriods() {}

  /** For rows a fixed time apart: the minute, hour, day, week and year, where they fit. */
  public static List<Double> ofSeconds(double step) {
    List<Double> periods = new ArrayList<>();
    for (double cycle : new double[] {MINUTE, HOUR, DAY, WEEK}) {
      double rows = Math.rint(cycle / step);
      if (Math.abs(cycle / step - rows) < 1e-6
          && rows >= (cycle < DAY ? FEWEST_IN_CLOCK_CYCLE : 2)) {
        periods.add(rows);
      }
    }
    if (YEAR / step >= 2) {
      periods.add(YEAR / step);
    }
    return List.copyOf(periods);
  }

  /** For rows so many months apart: the year, if it holds two rows or more. */
  public static List<Double> ofMonths(int step) {
    return step <= 6 ? List.of(12.0 / step) : List.of();
  }

  /** For daily rows that leave out the same days of each week. */
  public static List<Double> ofDaysPerWeek(int days) {
    return List.of((double) days, days * YEAR / WEEK);
  }
}
