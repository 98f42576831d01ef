package org.backshift.estimators.analysis.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import org.backshift.estimators.report.time.TimeStep;

/**
 * Equally spaced times.
 *
 * @param day for months, their day: 31 is the last, and 0 is any
 * @param step in units; NaN until it is known
 */
public record TimeGrid(Unit unit, int day, double step) {
  /** What is counted. */
  public enum Unit {
    /** Seconds, or the unit of a column of numbers. */
    ELAPSED,
    /** Seconds on the local clock, so that a day of 23 hours is still a day. */
    WALL_CLOCK,
    BUSINESS_DAY,
    MONTH,
    FIRST_BUSINESS_DAY,
    LAST_BUSINESS_DAY
  }

  public static final int LAST_DAY = 31;
  public static final int ANY_DAY = 0;
  public static final TimeGrid UNKNOWN = of(Unit.ELAPSED);

  /** 1970-01-05, in days since 1970-01-01. */
  private static final int A_MONDAY = 4;

  public static TimeGrid of(Unit unit) {
    return new TimeGrid(unit, ANY_DAY, Double.NaN);
  }

  public static TimeGrid months(int day) {
    return new TimeGrid(Unit.MONTH, day, Double.NaN);
  }

  public boolean isKnown() {
    return !Double.isNaN(step);
  }

  public TimeGrid withStep(double units) {
    return new TimeGrid(unit, day, units);
  }

  /** The units from one time to another; NaN if either is not of this kind, such as a Sunday. */
  public double distance(Object from, Object to) {
    if (unit == Unit.ELAPSED) {
      return TimeArithmetic.elapsed(from, to);
    }
    LocalDateTime first = TimeArithmetic.local(from);
    LocalDateTime second = TimeArithmetic.local(to);
    if (unit == Unit.WALL_CLOCK) {
      return TimeArithmetic.elapsed(first, second);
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
  public Object after(Object time, int steps) {
    double units = steps * step;
    if (unit == Unit.ELAPSED) {
      return TimeArithmetic.plus(time, units);
    }
    LocalDateTime local = TimeArithmetic.local(time);
    if (unit == Unit.WALL_CLOCK) {
      return TimeArithmetic.like(time, TimeArithmetic.local(TimeArithmetic.plus(local, units)));
    }
    LocalDate date =
        unit == Unit.BUSINESS_DAY
            ? businessDay(Math.round(count(local.toLocalDate()) + units))
            : inItsMonth(local.toLocalDate().plusMonths(Math.round(units)));
    return TimeArithmetic.like(time, date.atTime(local.toLocalTime()));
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

  /** The step of a known grid on that column. */
  TimeStep stepOn(TimeColumn column) {
    if (column.type().isNumeric() && !column.isDuration()) {
      return TimeStep.ofNumbers(step, column.name());
    }
    return switch (unit) {
      case BUSINESS_DAY -> TimeStep.of(TimeStep.Unit.BUSINESS_DAY, step);
      case MONTH, FIRST_BUSINESS_DAY, LAST_BUSINESS_DAY -> TimeStep.of(TimeStep.Unit.MONTH, step);
      case ELAPSED, WALL_CLOCK -> TimeStep.ofSeconds(step);
    };
  }
}
