package org.backshift.estimators.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the numbers that loggers write for "no value", where they lie far from all the others. */
final class MissingCodes {
  /** Nines and their like, and the ends of the integer types, without their sign. Sorted. */
  private static final double[] CODES = {
    99,
    99.9,
    99.99,
    888,
    999,
    999.25,
    999.9,
    999.99,
    999.999,
    6999,
    7777,
    7999,
    8888,
    9998,
    9999,
    9999.9,
    9999.99,
    9999.999,
    32767,
    32768,
    65535,
    88888,
    99999,
    99999.9,
    99999.99,
    999999,
    999999.9,
    999999.99,
    9999999,
    99999999,
    999999999,
    2147483647,
    2147483648.0,
    4294967295.0,
    9999999999.0
  };

  /** Such as 1e30, or the largest float. */
  private static final double HUGE = 1e18;

  private MissingCodes() {}

  static List<WildValue> in(double[] column, int signal, ColumnRange range) {
    if (!looksLikeCode(range.lowest()) && !looksLikeCode(range.highest())) {
      return List.of();
    }
    ColumnRange rest =
        ColumnRange.of(Arrays.stream(column).filter(value -> !looksLikeCode(value)).toArray());
    boolean hugeStandApart =
        Arrays.stream(column).noneMatch(value -> isBetween(Math.abs(value), HUGE / 1e4, HUGE));
    List<WildValue> found = new ArrayList<>();
    for (int from = 0, to = 1; from < column.length && rest.count() > 0; from = to++) {
      double value = column[from];
      while (to < column.length && column[to] == value) {
        to++;
      }
      boolean far = Math.abs(value) >= HUGE ? hugeStandApart : isFar(value, rest, range);
      if (looksLikeCode(value) && far) {
        found.add(
            new WildValue(
                signal, from, to, WildValue.Kind.CODE, value, rest.distance(value), true));
      }
    }
    return found;
  }

  private static boolean isBetween(double value, double low, double high) {
    return value >= low && value < high;
  }

  /** A positive 99 is too common a percentage or price to be taken for a code. */
  private static boolean looksLikeCode(double value) {
    return Math.abs(value) >= HUGE
        || (!isBetween(value, 0, 900) && Arrays.binarySearch(CODES, Math.abs(value)) >= 0);
  }

  private static boolean isFar(double value, ColumnRange rest, ColumnRange all) {
    if (value < 0) {
      return rest.lowest() >= 0
          || (value < 2 * rest.lowest() && rest.distance(value) > rest.width() / 2);
    }
    // A setting that switches between two levels may well have 999 as one of them.
    return rest.width() > 0
        && 3 * rest.count() > all.count()
        && value > 2 * rest.highest()
        && rest.distance(value) > rest.width();
  }
}
