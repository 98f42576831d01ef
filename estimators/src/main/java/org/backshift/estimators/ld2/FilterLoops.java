package org.backshift.estimators.ld2;

import java.util.Arrays;

/**
 * The inner loops of the search, with their taps in registers. A signal starts at index {@link
 * #LEAD} of its array, after zeros, and has as much room behind it.
 */
final class FilterLoops {
  /** More than any filter reaches back or ahead. */
  static final int LEAD = 2 * Ld2Options.HIGHEST_ORDER + 4;

  private FilterLoops() {}

  static double[] allocate(int length) {
    return new double[length + 2 * LEAD];
  }

  /** Writes the source times the polynomial to the target, for the rows up to {@code to}. */
  static void multiply(double[] polynomial, double[] source, double[] target, int from, int to) {
    System.arraycopy(source, LEAD + from, target, LEAD + from, to - from);
    addLags(polynomial, 1, source, target, from, to);
  }

  /** Adds taps(i) source(t - firstLag - i) to target(t). */
  static void addLags(
      double[] taps, int firstLag, double[] source, double[] target, int from, int to) {
    for (int tap = 0; tap < taps.length; tap += 4) {
      double first = taps[tap];
      double second = tap(taps, tap + 1);
      double third = tap(taps, tap + 2);
      double fourth = tap(taps, tap + 3);
      int lag = firstLag + tap;
      for (int row = LEAD + from; row < LEAD + to; row++) {
        int at = row - lag;
        target[row] +=
            (first * source[at] + second * source[at - 1])
                + (third * source[at - 2] + fourth * source[at - 3]);
      }
    }
  }

  /** Divides the rows from {@code from} up to {@code to} by the polynomial, in place. */
  static void divide(double[] polynomial, double[] signal, int from, int to) {
    recurse(polynomial, signal, LEAD + from, to - from, 1);
  }

  /**
   * The transposed division: the same recursion from the last row back, out of the rows behind it.
   */
  static void divideBackward(double[] polynomial, double[] signal, int from, int to) {
    recurse(polynomial, signal, LEAD + to - 1, to - from, -1);
  }

  /** Zeroes as many rows from this one on as a filter reaches. */
  static void endAt(double[] signal, int row) {
    Arrays.fill(signal, LEAD + row, 2 * LEAD + row, 0);
  }

  private static void recurse(double[] taps, double[] signal, int first, int rows, int step) {
    if (taps.length > 6) {
      recurseLong(taps, signal, first, rows, step);
    } else if (taps.length > 0) {
      recurseShort(taps, signal, first, rows, step);
    }
  }

  private static void recurseShort(double[] taps, double[] signal, int first, int rows, int step) {
    double tap1 = taps[0];
    double tap2 = tap(taps, 1);
    double tap3 = tap(taps, 2);
    double tap4 = tap(taps, 3);
    double tap5 = tap(taps, 4);
    double tap6 = tap(taps, 5);
    double past1 = signal[first - step];
    double past2 = signal[first - 2 * step];
    double past3 = signal[first - 3 * step];
    double past4 = signal[first - 4 * step];
    double past5 = signal[first - 5 * step];
    double past6 = signal[first - 6 * step];
    for (int count = 0, row = first; count < rows; count++, row += step) {
      // The latest value comes last, so that little waits for it.
      double value =
          signal[row]
              - tap6 * past6
              - tap5 * past5
              - tap4 * past4
              - tap3 * past3
              - tap2 * past2
              - tap1 * past1;
      signal[row] = value;
      past6 = past5;
      past5 = past4;
      past4 = past3;
      past3 = past2;
      past2 = past1;
      past1 = value;
    }
  }

  private static void recurseLong(double[] taps, double[] signal, int first, int rows, int step) {
    for (int count = 0, row = first; count < rows; count++, row += step) {
      double value = signal[row];
      for (int lag = taps.length; lag > 0; lag--) {
        value -= taps[lag - 1] * signal[row - lag * step];
      }
      signal[row] = value;
    }
  }

  /** The sums over the rows of left(t) right(t - lag), for {@code count} lags from the first. */
  static double[] correlate(
      double[] left, double[] right, int firstLag, int count, int from, int to) {
    double[] sums = new double[count + 3];
    for (int index = 0; index < count; index += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      int lag = firstLag + index;
      for (int row = LEAD + from; row < LEAD + to; row++) {
        double value = left[row];
        first += value * right[row - lag];
        second += value * right[row - lag - 1];
        third += value * right[row - lag - 2];
        fourth += value * right[row - lag - 3];
      }
      sums[index] = first;
      sums[index + 1] = second;
      sums[index + 2] = third;
      sums[index + 3] = fourth;
    }
    return Arrays.copyOf(sums, count);
  }

  static double sum(double[] signal, int from, int to) {
    double even = 0;
    double odd = 0;
    int row = LEAD + from;
    for (; row < LEAD + to - 1; row += 2) {
      even += signal[row];
      odd += signal[row + 1];
    }
    return even + odd + (row < LEAD + to ? signal[row] : 0);
  }

  private static double tap(double[] taps, int index) {
    return index < taps.length ? taps[index] : 0;
  }
}
