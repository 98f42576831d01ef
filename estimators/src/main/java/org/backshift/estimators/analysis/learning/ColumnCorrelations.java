package org.backshift.estimators.analysis.learning;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;

/** The correlations of columns within a row. */
final class ColumnCorrelations {
  private static final int BLOCK_ROWS = 1024;

  private ColumnCorrelations() {}

  /**
   * The matrix, row by row, with zeros for a column that does not vary there. It is empty if the
   * complete rows are so few that any columns would seem to depend on each other.
   */
  static Optional<double[]> ofCompleteRows(double[][] columns, Progress progress) {
    int size = columns.length;
    int[] rows =
        IntStream.range(0, columns[0].length).filter(row -> isComplete(columns, row)).toArray();
    if (rows.length < size + 3) {
      return Optional.empty();
    }
    double[] means = Arrays.stream(columns).mapToDouble(column -> mean(column, rows)).toArray();
    double[] sums = new double[size * size];
    double[][] block = new double[size][Math.min(rows.length, BLOCK_ROWS)];
    for (int from = 0; from < rows.length; from += BLOCK_ROWS) {
      progress.checkCancelled();
      int length = Math.min(BLOCK_ROWS, rows.length - from);
      for (int left = 0; left < size; left++) {
        for (int offset = 0; offset < length; offset++) {
          block[left][offset] = columns[left][rows[from + offset]] - means[left];
        }
        for (int right = 0; right <= left; right++) {
          sums[left * size + right] += Matrices.dot(block[left], 0, block[right], 0, length);
          sums[right * size + left] = sums[left * size + right];
        }
      }
    }
    return Optional.of(
        IntStream.range(0, sums.length)
            .mapToDouble(entry -> normalised(sums, size, entry))
            .toArray());
  }

  private static boolean isComplete(double[][] columns, int row) {
    for (double[] column : columns) {
      if (Double.isNaN(column[row])) {
        return false;
      }
    }
    return true;
  }

  /** Sums differences from the first value, so that a large offset costs no digits. */
  private static double mean(double[] column, int[] rows) {
    double sum = 0;
    for (int row : rows) {
      sum += column[row] - column[rows[0]];
    }
    return column[rows[0]] + sum / rows.length;
  }

  private static double normalised(double[] sums, int size, int entry) {
    double scale =
        Math.sqrt(sums[(entry / size) * (size + 1)]) * Math.sqrt(sums[(entry % size) * (size + 1)]);
    return scale > 0 ? sums[entry] / scale : 0;
  }
}
