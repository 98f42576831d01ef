package org.backshift.estimators.analysis.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;

/** Arithmetic on the classes that a time can have: Double, Long and those of java.time. */
public final class TimeArithmetic {
  public static final int SECONDS_PER_DAY = 86_400;
  private static final double NANOS_PER_SECOND = 1e9;

  /** A double's last digits would show the rounding of a step such as 0.1. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private TimeArithmetic() {}

  public static boolean hasDate(Object time) {
    return time instanceof LocalDate
        || time instanceof LocalDateTime
        || time instanceof ZonedDateTime;
  }

  /** What a calendar and a clock on the wall show. */
  public static LocalDateTime local(Object time) {
    if (time instanceof LocalDate date) {
      return date.atStartOfDay();
    }
    if (time instanceof LocalTime clock) {
      return clock.atDate(LocalDate.EPOCH);
    }
    return time instanceof ZonedDateTime zoned ? zoned.toLocalDateTime() : (LocalDateTime) time;
  }

  /** The wall-clock time in the class, and the zone, of the example. */
  public static Object like(Object example, LocalDateTime local) {
    if (example instanceof LocalDate) {
      return local.toLocalDate();
    }
    if (example instanceof LocalTime) {
      return local.toLocalTime();
    }
    return example instanceof ZonedDateTime zoned ? local.atZone(zoned.getZone()) : local;
  }

  /** How far the time lies after the origin: in seconds, or in the numbers' own unit. */
  public static double elapsed(Object origin, Object time) {
    if (origin instanceof Long first
        && time instanceof Long second
        && (first < 0) == (second < 0)) {
      return (double) (second - first);
    }
    if (origin instanceof Number first && time instanceof Number second) {
      return second.doubleValue() - first.doubleValue();
    }
    int offsets =
        origin instanceof ZonedDateTime first && time instanceof ZonedDateTime second
            ? second.getOffset().getTotalSeconds() - first.getOffset().getTotalSeconds()
            : 0;
    LocalDateTime from = local(origin);
    LocalDateTime to = local(time);
    return (double)
            (to.toEpochSecond(ZoneOffset.UTC) - from.toEpochSecond(ZoneOffset.UTC) - offsets)
        + (to.get(ChronoField.NANO_OF_SECOND) - from.get(ChronoField.NANO_OF_SECOND))
            / NANOS_PER_SECOND;
  }

  /** The inverse of {@link #elapsed}. */
  public static Object plus(Object origin, double amount) {
    if (origin instanceof Long whole) {
      return Math.addExact(whole, Math.round(amount));
    }
    if (origin instanceof Double number) {
      return BigDecimal.valueOf(number).add(new BigDecimal(amount, SHOWN_DIGITS)).doubleValue();
    }
    Duration duration = duration(amount);
    return origin instanceof ZonedDateTime zoned
        ? zoned.plus(duration)
        : like(origin, local(origin).plus(duration));
  }

  /** As {@link #plus}, for an amount that carries rounding errors: to the nearest microsecond. */
  public static Object moved(Object time, double amount) {
    if (time instanceof Double number) {
      return new BigDecimal(number + amount, SHOWN_DIGITS).doubleValue();
    } else if (time instanceof Long) {
      return plus(time, amount);
    }
    double fraction = local(time).get(ChronoField.NANO_OF_SECOND) / NANOS_PER_SECOND;
    return plus(time, Math.rint((fraction + amount) * 1e6) / 1e6 - fraction);
  }

  static Duration duration(double seconds) {
    long whole = (long) seconds;
    return Duration.ofSeconds(whole, Math.round((seconds - whole) * NANOS_PER_SECOND));
  }
}
