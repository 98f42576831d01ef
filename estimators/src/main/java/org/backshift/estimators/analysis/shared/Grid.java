package org.backshift.estimators.analysis.shared;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import org.backshift.estimators.report.Words;

/**
 * Equally spaced times.
 *
 * @param day for months, their day: 31 is the last, and 0 is any
 * @param step in units; NaN until it is known
 */
record Grid(Unit unit, int day, double step) {
  /** What is counted. */
  enum Unit {
    /** Seconds, or the unit of a column of numbers. */
    ELAPSED,
    /** Seconds on the local clock, so that a day of 23 hours is still a day. */
    WALL_CLOCK,
    BUSINESS_DAY,
    MONTH,
    FIRST_BUSINESS_DAY,
    LAST_BUSINESS_DAY
  }

  static final int LAST_DAY = 31;
  static final int ANY_DAY = 0;
  static final Grid UNKNOWN = of(Unit.ELAPSED);

  /** 1970-01-05, in days since 1970-01-01. */
  private static final int A_MONDAY = 4;

  static Grid of(Unit unit) {
    return new Grid(unit, ANY_DAY, Double.NaN);
  }

  static Grid months(int day) {
    return new Grid(Unit.MONTH, day, Double.NaN);
  }

  boolean isKnown() {
    return !Double.isNaN(step);
  }

  Grid withStep(double units) {
    return new Grid(unit, day, units);
  }

  /** The units from one time to another; NaN if either is not of this kind, such as a Sunday. */
  double distance(Object from, Object to) {
    if (unit == Unit.ELAPSED) {
      return Moments.elapsed(from, to);
    }
    LocalDateTime first = Moments.local(from);
    LocalDateTime second = Moments.local(to);
    if (unit == Unit.WALL_CLOCK) {
      return Moments.elapsed(first, second);
    }
    return first.toLocalTime().equals(second.toLocalTime())
        ? count(second.toLocalDate()) - count(first.toLocalDate())
        : Double.NaN;
  }

  private double count(LocalDate date) {
    if (unit == Unit.BUSINESS_DAY) {
      long days = date.toEpochDay() - A_MONDAY;
      return isWeekend(date)
          ? Double.NaN
          : (double) (5 * Math.floorDiv(days, 7) + Math.floorMod(days, 7));
    }
    return date.equals(inItsMonth(date))
        ? (double) date.getLong(ChronoField.PROLEPTIC_MONTH)
        : Double.NaN;
  }

  /** The time so many steps later. */
  Object after(Object time, int steps) {
    double units = steps * step;
    if (unit == Unit.ELAPSED) {
      return Moments.plus(time, units);
    }
    LocalDateTime local = Moments.local(time);
    if (unit == Unit.WALL_CLOCK) {
      return Moments.like(time, Moments.local(Moments.plus(local, units)));
    }
    LocalDate date =
        unit == Unit.BUSINESS_DAY
            ? businessDay(Math.round(count(local.toLocalDate()) + units))
            : inItsMonth(local.toLocalDate().plusMonths(Math.round(units)));
    return Moments.like(time, date.atTime(local.toLocalTime()));
  }

  private static LocalDate businessDay(long count) {
    return LocalDate.ofEpochDay(A_MONDAY + 7 * Math.floorDiv(count, 5) + Math.floorMod(count, 5));
  }

  /** The grid's date in the month of the given one. */
  private LocalDate inItsMonth(LocalDate date) {
    if (unit == Unit.MONTH) {
      return day == ANY_DAY ? date : date.withDayOfMonth(Math.min(day, date.lengthOfMonth()));
    }
    boolean first = unit == Unit.FIRST_BUSINESS_DAY;
    LocalDate found = date.withDayOfMonth(first ? 1 : date.lengthOfMonth());
    while (isWeekend(found)) {
      found = found.plusDays(first ? 1 : -1);
    }
    return found;
  }

  private static boolean isWeekend(LocalDate date) {
    return date.getDayOfWeek() == DayOfWeek.SATURDAY || date.getDayOfWeek() == DayOfWeek.SUNDAY;
  }

  /** The step in words, such as "30 minutes". */
  String describe(boolean numbers) {
    if (numbers) {
      return Words.number(step, 6);
    }
    return switch (unit) {
      case BUSINESS_DAY -> Words.count(Math.round(step), "business day");
      case MONTH, FIRST_BUSINESS_DAY, LAST_BUSINESS_DAY ->
          step % 12 == 0
              ? Words.count(Math.round(step / 12), "year")
              : Words.count(Math.round(step), "month");
      case ELAPSED, WALL_CLOCK -> duration();
    };
  }

  private String duration() {
    int[] seconds = {7 * Moments.SECONDS_PER_DAY, Moments.SECONDS_PER_DAY, 3600, 60, 1};
    String[] names = {"week", "day", "hour", "minute", "second"};
    for (int index = 0; index < seconds.length; index++) {
      if (step % seconds[index] == 0) {
        return Words.count(Math.round(step / seconds[index]), names[index]);
      }
    }
    return Words.number(step, 6) + " seconds";
  }
}
