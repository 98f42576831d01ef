package org.backshift.estimators.predict;

import java.util.Arrays;
import org.backshift.estimators.model.Series;

/** The changes that a predictor makes to a series before it reads it. */
final class Inputs {
  private Inputs() {}

  /** With empty rows added to the last segment. */
  static Series extended(Series series, int rows) {
    if (rows == 0) {
      return series;
    }
    double[][] signals = series.signals();
    for (int signal = 0; signal < signals.length; signal++) {
      signals[signal] = Arrays.copyOf(signals[signal], series.rows() + rows);
      Arrays.fill(signals[signal], series.rows(), series.rows() + rows, Double.NaN);
    }
    return series.withSignals(signals);
  }

  /** With each input's last value carried into its gaps, within each segment. */
  static Series held(Series series) {
    double[][] signals = series.signals();
    for (int signal = series.outputCount(); signal < signals.length; signal++) {
      double[] column = signals[signal].clone();
      for (int segment = 0; segment < series.segmentCount(); segment++) {
        for (int row = series.segmentStart(segment) + 1; row < series.segmentEnd(segment); row++) {
          column[row] = Double.isNaN(column[row]) ? column[row - 1] : column[row];
        }
      }
      signals[signal] = column;
    }
    return series.withSignals(signals);
  }

  /** One segment, after rows in which every signal already has the value of its first row. */
  static Series withSteadyPast(Series segment, int rows) {
    double[][] signals = segment.signals();
    for (int signal = 0; signal < signals.length; signal++) {
      double[] column = new double[rows + segment.rows()];
      Arrays.fill(column, 0, rows, signals[signal][0]);
      System.arraycopy(signals[signal], 0, column, rows, segment.rows());
      signals[signal] = column;
    }
    return segment.withSignals(signals);
  }

  static double firstPresent(double[] column, double otherwise) {
    for (double value : column) {
      if (!Double.isNaN(value)) {
        return value;
      }
    }
    return otherwise;
  }

  /** One past the segment's last row in which an output is measured. */
  static int measuredEnd(Series series, int segment) {
    int end = series.segmentEnd(segment);
    while (end > series.segmentStart(segment) && series.outputsPresent(end - 1) == 0) {
      end--;
    }
    return end;
  }
}
