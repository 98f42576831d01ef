package org.backshift.estimators.analysis.align;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.backshift.estimators.analysis.time.TimeArithmetic;
import org.backshift.estimators.report.time.TimeStep;

/**
 * The steps that one group's rows are gathered into. A step of the clock ends at its row's time,
 * and includes that moment. A day, week or month is named by its first day, and ends before the
 * next.
 */
final class AlignedSteps {
  private final TimeAxis axis;
  private final TimeStep step;
  private final boolean calendar;
  private final int count;

  /** Where each step begins, and then where the last ends. */
  private final double[] edges;

  /** How far rounding may have moved a position from an edge. */
  private final double rounding;

  /** Call {@link #roughCount} first: this takes memory for every step. */
  AlignedSteps(TimeAxis axis, TimeStep step) {
    this.axis = axis;
    this.step = step;
    calendar = isCalendar(step) && TimeArithmetic.hasDate(axis.origin());
    double size =
        axis.origin() instanceof Double number ? Math.abs(number) : TimeArithmetic.SECONDS_PER_DAY;
    rounding = 8 * Math.ulp(size + axis.span() + step.length());
    DoubleStream.Builder found = DoubleStream.builder();
    IntToDoubleFunction edge = calendar ? calendarEdges() : clockEdges();
    int steps = 0;
    found.add(edge.applyAsDouble(0));
    double end;
    do {
      end = edge.applyAsDouble(++steps);
      found.add(end);
    } while (!isBefore(axis.span(), end));
    edges = found.build().toArray();
    // A time of day cannot name a step that ends at the next midnight.
    boolean wraps =
        axis.origin() instanceof LocalTime
            && TimeArithmetic.elapsed(LocalTime.MIDNIGHT, axis.origin()) + end + rounding
                >= TimeArithmetic.SECONDS_PER_DAY;
    count = wraps ? steps - 1 : steps;
  }

  static boolean isCalendar(TimeStep step) {
    return Set.of(TimeStep.Unit.DAY, TimeStep.Unit.WEEK, TimeStep.Unit.MONTH).contains(step.unit());
  }

  static double roughCount(TimeAxis axis, TimeStep step) {
    return axis.span() / step.length() + 2;
  }

  private IntToDoubleFunction calendarEdges() {
    LocalDate day = axis.date(0);
    long units = Math.round(step.count());
    if (step.unit() == TimeStep.Unit.MONTH) {
      LocalDate first =
          day.withDayOfMonth(1).minusMonths(day.getLong(ChronoField.PROLEPTIC_MONTH) % units);
      return index -> axis.startOf(first.plusMonths(index * units));
    }
    boolean weeks = step.unit() == TimeStep.Unit.WEEK;
    LocalDate first = weeks ? day.with(DayOfWeek.MONDAY) : day;
    return index -> axis.startOf(first.plusDays(index * units * (weeks ? 7 : 1)));
  }

  /** Multiples of the step from the first day's midnight, or from zero. */
  private IntToDoubleFunction clockEdges() {
    Object origin = axis.origin();
    double sinceZero;
    if (origin instanceof Number number) {
      sinceZero =
          new BigDecimal(number.toString())
              .remainder(BigDecimal.valueOf(step.length()))
              .doubleValue();
    } else {
      sinceZero =
          origin instanceof LocalTime
              ? TimeArithmetic.elapsed(LocalTime.MIDNIGHT, origin)
              : -axis.startOf(axis.date(0));
    }
    BigDecimal length = BigDecimal.valueOf(step.length());
    double past = BigDecimal.valueOf(sinceZero).remainder(length).doubleValue();
    double firstEnd = past <= rounding ? -past : step.length() - past;
    return index -> firstEnd + (index - 1) * step.length();
  }

  /** Whether a value at this position belongs to a step that ends there, or to an earlier one. */
  boolean isBefore(double position, double end) {
    return calendar ? position < end - rounding : position <= end + rounding;
  }

  boolean isCalendar() {
    return calendar;
  }

  TimeStep step() {
    return step;
  }

  int count() {
    return count;
  }

  double rounding() {
    return rounding;
  }

  double start(int index) {
    return edges[index];
  }

  double end(int index) {
    return edges[index + 1];
  }

  /** The position of the row's own time. */
  double moment(int index) {
    return calendar ? start(index) : end(index);
  }

  /** The row's time: a date for a step of the calendar. */
  Object time(int index) {
    if (axis.origin() instanceof Double origin) {
      double multiple = Math.rint((origin + end(index)) / step.length());
      return BigDecimal.valueOf(step.length()).multiply(BigDecimal.valueOf(multiple)).doubleValue();
    }
    return calendar ? axis.date(start(index)) : axis.time(end(index));
  }

  /**
   * For each step the first of the sorted positions that lies in it or later, and then the same for
   * the end.
   */
  int[] firstIndexes(double[] positions) {
    int[] firsts = new int[count + 1];
    for (int index = 0, next = 0; index < count; index++) {
      while (next < positions.length && isBefore(positions[next], end(index))) {
        next++;
      }
      firsts[index + 1] = next;
    }
    return firsts;
  }
}
