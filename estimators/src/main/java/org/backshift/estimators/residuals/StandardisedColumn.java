package org.backshift.estimators.residuals;

/** A column less its mean and over its spread, with zero in its gaps, so that sums skip them. */
final class StandardisedColumn {
  final double[] values;
  final double mean;

  /** The root mean square about the mean. If it is zero, so are all values. */
  final double spread;

  /** The largest size among {@link #values}. */
  final double largest;

  /** Mean and spread are those of the given rows, in which the column has no gap. */
  StandardisedColumn(double[] column, RowStretches rows) {
    // Sums of differences from one value, so that a large offset costs no digits.
    double origin = rows.count == 0 ? 0 : column[rows.stretches.get(0).from()];
    double sum = 0;
    double squares = 0;
    double highest = 0;
    double lowest = 0;
    for (RowStretches.Stretch stretch : rows.stretches) {
      for (int row = stretch.from(), to = stretch.to(); row < to; row++) {
        double difference = column[row] - origin;
        sum += difference;
        squares += difference * difference;
        highest = difference > highest ? difference : highest;
        lowest = difference < lowest ? difference : lowest;
      }
    }
    double shift = sum / Math.max(1, rows.count);
    mean = origin + shift;
    spread = Math.sqrt(Math.max(0, squares / Math.max(1, rows.count) - shift * shift));
    values = new double[column.length];
    double factor = spread > 0 ? 1 / spread : 0;
    largest = factor * Math.max(highest - shift, shift - lowest);
    for (RowStretches.Stretch stretch : rows.stretches) {
      for (int row = stretch.from(), to = stretch.to(); row < to; row++) {
        values[row] = (column[row] - origin - shift) * factor;
      }
    }
  }
}
