package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Runs.Run;
import org.backshift.estimators.model.Series;

/** Some of a series' rows, in unbroken stretches. A packed array holds a value for each of them. */
final class RowStretches {
  /** The rows from {@code from} up to {@code to}, whose packed values begin at {@code packed}. */
  record Stretch(int segmentStart, int from, int to, int packed) {
    int length() {
      return to - from;
    }
  }

  final List<Stretch> stretches = new ArrayList<>();
  final int count;

  RowStretches(Series series, Runs runs) {
    int segment = 0;
    int packed = 0;
    for (Run run : runs.list()) {
      while (series.segmentEnd(segment) <= run.from()) {
        segment++;
      }
      stretches.add(new Stretch(series.segmentStart(segment), run.from(), run.to(), packed));
      packed += run.length();
    }
    count = packed;
  }

  /** The rows in which each of these columns has a value. */
  static RowStretches present(Series series, double[]... columns) {
    List<Run> runs = new ArrayList<>();
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int end = series.segmentEnd(segment);
      int from = series.segmentStart(segment);
      while (from < end) {
        int to = nextGap(columns, from, end);
        if (to > from) {
          runs.add(new Run(from, to));
        }
        from = to + 1;
      }
    }
    return new RowStretches(series, new Runs(runs, false));
  }

  private static int nextGap(double[][] columns, int from, int end) {
    for (int row = from; row < end; row++) {
      for (double[] column : columns) {
        if (Double.isNaN(column[row])) {
          return row;
        }
      }
    }
    return end;
  }

  /** The column at a lag, packed; zero before the start of a segment. */
  double[] pack(double[] column, int lag) {
    double[] packed = new double[count];
    for (Stretch stretch : stretches) {
      int skipped = Math.max(0, stretch.segmentStart() + lag - stretch.from());
      if (skipped < stretch.length()) {
        System.arraycopy(
            column,
            stretch.from() + skipped - lag,
            packed,
            stretch.packed() + skipped,
            stretch.length() - skipped);
      }
    }
    return packed;
  }

  /** Sets the column's other rows to NaN. */
  void blankOthers(double[] column) {
    int covered = 0;
    for (Stretch stretch : stretches) {
      Arrays.fill(column, covered, stretch.from(), Double.NaN);
      covered = stretch.to();
    }
    Arrays.fill(column, covered, column.length, Double.NaN);
  }

  Runs runs() {
    return new Runs(stretches.stream().map(own -> new Run(own.from(), own.to())).toList(), false);
  }

  /** One past the last of these rows, or 0. */
  int end() {
    return stretches.isEmpty() ? 0 : stretches.get(stretches.size() - 1).to();
  }

  int longestStretch() {
    return stretches.stream().mapToInt(Stretch::length).max().orElse(0);
  }

  /** For each lag from 0, how many pairs of these rows lie that far apart in one segment. */
  long[] pairs(int lags) {
    long[] pairs = new long[lags + 1];
    for (int later = 0; later < stretches.size(); later++) {
      Stretch second = stretches.get(later);
      for (int earlier = later; earlier >= 0; earlier--) {
        Stretch first = stretches.get(earlier);
        if (first.segmentStart() != second.segmentStart() || first.to() + lags <= second.from()) {
          break;
        }
        int longest = Math.min(lags, second.to() - 1 - first.from());
        for (int lag = Math.max(0, second.from() - first.to() + 1); lag <= longest; lag++) {
          pairs[lag] +=
              Math.min(first.to() + lag, second.to()) - Math.max(first.from() + lag, second.from());
        }
      }
    }
    return pairs;
  }
}
