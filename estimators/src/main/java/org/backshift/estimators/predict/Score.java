package org.backshift.estimators.predict;

/**
 * How close one output's predictions came, on the rows that are both measured and predicted. A
 * figure that these rows do not define is NaN.
 *
 * @param fitPercent 100 (1 - |y - prediction| / |y - mean(y)|)
 * @param coverage the share of measured values inside their interval, from 0 to 1
 */
public record Score(int rows, double rmse, double mae, double fitPercent, double coverage) {
  static Score of(Prediction prediction, int output, int from) {
    double[] measured = prediction.series().output(output);
    double[] predicted = prediction.values(output);
    int rows = 0;
    int inside = 0;
    double squares = 0;
    double sizes = 0;
    double mean = 0;
    double spread = 0;
    boolean intervals = true;
    for (int row = from; row < measured.length; row++) {
      double size = Math.abs(measured[row] - predicted[row]);
      if (!Double.isNaN(size)) {
        rows++;
        squares += size * size;
        sizes += size;
        double margin = prediction.margin(output, row, measured[row] > predicted[row]);
        inside += size <= margin ? 1 : 0;
        intervals &= !Double.isNaN(margin);
        double deviation = measured[row] - mean;
        mean += deviation / rows;
        spread += deviation * (measured[row] - mean);
      }
    }
    return new Score(
        rows,
        finiteOrNaN(Math.sqrt(squares / rows)),
        finiteOrNaN(sizes / rows),
        finiteOrNaN(100 * (1 - Math.sqrt(squares) / Math.sqrt(spread))),
        intervals ? (double) inside / rows : Double.NaN);
  }

  private static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
