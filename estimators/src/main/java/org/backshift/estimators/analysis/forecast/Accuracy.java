package org.backshift.estimators.analysis.forecast;

/**
 * Sums up the errors of forecasts, and of the naive forecast on the same rows. A figure that its
 * rows do not define is NaN.
 */
final class Accuracy {
  private int count;
  private int inside;
  private double squares;
  private double naiveSquares;
  private double sizes;
  private double naiveSizes;
  private double scaled;
  private double naiveScaled;

  /** The mean change over one period, by which MASE divides (Hyndman and Koehler 2006). */
  static double scale(double[] values, int end, int period) {
    double sum = 0;
    int pairs = 0;
    for (int row = period; row < end; row++) {
      double change = Math.abs(values[row] - values[row - period]);
      if (!Double.isNaN(change)) {
        sum += change;
        pairs++;
      }
    }
    return sum > 0 ? sum / pairs : Double.NaN;
  }

  /**
   * The latest value before the origin at the row's place in the period, or else the latest of all.
   */
  static double naive(double[] values, int origin, int row, int period) {
    int first = row - period * ((row - origin) / period + 1);
    for (int earlier = first; earlier >= 0; earlier -= period) {
      if (!Double.isNaN(values[earlier])) {
        return values[earlier];
      }
    }
    return period > 1 ? naive(values, origin, row, 1) : Double.NaN;
  }

  /** Counts the row if it has a value and both forecasts. */
  void add(double actual, double forecast, double lower, double upper, double naive, double scale) {
    double error = Math.abs(actual - forecast);
    double naiveError = Math.abs(actual - naive);
    if (!Double.isNaN(error + naiveError)) {
      count++;
      inside += actual >= lower && actual <= upper ? 1 : 0;
      squares += error * error;
      naiveSquares += naiveError * naiveError;
      sizes += error;
      naiveSizes += naiveError;
      scaled += error / scale;
      naiveScaled += naiveError / scale;
    }
  }

  int count() {
    return count;
  }

  double mase() {
    return scaled / count;
  }

  double naiveMase() {
    return naiveScaled / count;
  }

  double mae() {
    return sizes / count;
  }

  double naiveMae() {
    return naiveSizes / count;
  }

  double rmse() {
    return Math.sqrt(squares / count);
  }

  double naiveRmse() {
    return Math.sqrt(naiveSquares / count);
  }

  double coverage() {
    return (double) inside / count;
  }
}
