package org.backshift.estimators.exactar;

import java.util.Arrays;
import org.backshift.estimators.numerics.Matrices;

/**
 * The triangular factor of any number of data rows. Sums of squares taken through it keep their
 * digits when the noise is tiny beside the signal, where the moments themselves would lose them.
 */
final class RowFactor {
  private static final double[] EMPTY = {};

  /** Row i is zero before column i, or EMPTY while the data has not reached it. */
  private final double[][] rows;

  private int filled;

  RowFactor(int columns) {
    rows = new double[columns][];
    Arrays.fill(rows, EMPTY);
  }

  /** The factor whose transpose is the given lower Cholesky factor. */
  static RowFactor fromCholesky(double[] lower, int columns) {
    RowFactor factor = new RowFactor(columns);
    double[] upper = Matrices.transpose(lower, columns);
    Arrays.setAll(
        factor.rows, row -> Arrays.copyOfRange(upper, row * columns, (row + 1) * columns));
    factor.filled = columns;
    return factor;
  }

  /** Takes in one more row by Givens rotations. The argument is overwritten. */
  void add(double[] row) {
    for (int column = 0; column < rows.length; column++) {
      if (Math.abs(row[column]) < 1e-100) {
        row[column] = 0;
      } else if (rows[column].length == 0) {
        rows[column] = row.clone();
        filled = Math.max(filled, column + 1);
        return;
      } else {
        rotate(rows[column], row, column);
      }
    }
  }

  private static void rotate(double[] kept, double[] row, int pivot) {
    double length = Math.sqrt(kept[pivot] * kept[pivot] + row[pivot] * row[pivot]);
    double cosine = kept[pivot] / length;
    double sine = row[pivot] / length;
    for (int column = pivot; column < row.length; column++) {
      double upper = kept[column];
      kept[column] = cosine * upper + sine * row[column];
      row[column] = cosine * row[column] - sine * upper;
    }
    row[pivot] = 0;
  }

  /** Takes in the leading columns of another factor's data. */
  void addAll(RowFactor wider) {
    for (int row = 0; row < Math.min(wider.filled, rows.length); row++) {
      add(Arrays.copyOf(wider.rows[row], rows.length));
    }
  }

  /** The first row: the only one with an entry in column 0. */
  double[] firstRow() {
    return filled == 0 ? new double[rows.length] : rows[0];
  }

  /** The sum over the data of (row . left)(row . right). Short weights end in zeros. */
  double product(double[] left, double[] right) {
    double sum = 0;
    for (int row = 0; row < Math.min(filled, left.length); row++) {
      sum += apply(row, left) * apply(row, right);
    }
    return sum;
  }

  /** The sum over the data of (row . weights)^2. Adds half its gradient to the second argument. */
  double squares(double[] weights, double[] halfGradient) {
    double sum = 0;
    for (int row = 0; row < filled; row++) {
      double error = apply(row, weights);
      double[] entries = rows[row];
      sum += error * error;
      for (int column = row; column < entries.length; column++) {
        halfGradient[column] += error * entries[column];
      }
    }
    return sum;
  }

  private double apply(int row, double[] weights) {
    return rows[row].length == 0
        ? 0
        : Matrices.dot(rows[row], row, weights, row, weights.length - row);
  }
}
