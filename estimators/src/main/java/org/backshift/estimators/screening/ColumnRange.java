package org.backshift.estimators.screening;

/**
 * What one pass over a column tells, which is enough to clear most columns of suspicion.
 *
 * @param count the values that are present
 * @param moves how many of them differ from the one before
 */
record ColumnRange(
    int count, double lowest, double highest, int moves, double meanMove, double largestMove) {
  static ColumnRange of(double[] column) {
    int count = 0;
    int moves = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double largest = 0;
    double last = Double.NaN;
    for (double value : column) {
      if (!Double.isNaN(value)) {
        count++;
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
        double move = Math.abs(value - last);
        if (move > 0) {
          moves++;
          sum += move;
          largest = move > largest ? move : largest;
        }
        last = value;
      }
    }
    return new ColumnRange(count, lowest, highest, moves, sum / moves, largest);
  }

  double width() {
    return highest - lowest;
  }

  /** How far the value lies beyond the range; negative inside it. */
  double distance(double value) {
    return Math.max(lowest - value, value - highest);
  }

  /** Whether it mostly keeps its value from row to row, as a set point or a flag does. */
  boolean isHeld() {
    return 3 * moves < count;
  }
}
