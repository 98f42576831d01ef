package org.backshift.estimators.report;

import java.util.stream.IntStream;

/** Splits a range of rows into few buckets, so that a long series is cheap to store and draw. */
record Thinning(int from, int to) {
  static final int MAX_POINTS = 2000;

  private static final int BUCKETS = MAX_POINTS / 2;

  boolean thins() {
    return to - from > MAX_POINTS;
  }

  int buckets() {
    return thins() ? BUCKETS : to - from;
  }

  int start(int bucket) {
    return from + (int) ((long) bucket * (to - from) / buckets());
  }

  /** Each bucket's middle row, but the very first and last rows at the ends. */
  int[] centres() {
    return IntStream.range(0, buckets())
        .map(
            bucket ->
                bucket == 0
                    ? from
                    : bucket == buckets() - 1 ? to - 1 : (start(bucket) + start(bucket + 1)) / 2)
        .toArray();
  }

  /** The ends, and the rows of each bucket's extremes, in order. An empty bucket stays a gap. */
  int[] extremeRows(double[] values) {
    IntStream extremes =
        IntStream.range(0, buckets())
            .flatMap(
                bucket ->
                    IntStream.of(extremeRow(values, bucket, -1), extremeRow(values, bucket, 1)));
    IntStream ends = thins() ? IntStream.of(from, to - 1) : IntStream.empty();
    return IntStream.concat(extremes, ends).sorted().distinct().toArray();
  }

  /** Each bucket's highest value for the sign 1, and its lowest for -1. */
  double[] envelope(double[] values, int sign) {
    return IntStream.range(0, buckets())
        .mapToDouble(bucket -> values[extremeRow(values, bucket, sign)])
        .toArray();
  }

  double[] means(double[] values) {
    double[] means = new double[buckets()];
    for (int bucket = 0; bucket < means.length; bucket++) {
      double sum = 0;
      int count = 0;
      for (int row = start(bucket), end = start(bucket + 1); row < end; row++) {
        if (Double.isFinite(values[row])) {
          sum += values[row];
          count++;
        }
      }
      means[bucket] = sum / count;
    }
    return means;
  }

  private int extremeRow(double[] values, int bucket, int sign) {
    int best = start(bucket);
    double extreme = Double.NEGATIVE_INFINITY;
    for (int row = best, end = start(bucket + 1); row < end; row++) {
      double value = sign * values[row];
      if (value > extreme && value < Double.POSITIVE_INFINITY) {
        extreme = value;
        best = row;
      }
    }
    return best;
  }
}
