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

  /** One segment alone. Unlike {@link Series#slice}, this does not walk through all segments. */
  static Series segment(Series series, int segment) {
    if (series.segmentCount() == 1) {
      return series;
    }
    int from = series.segmentStart(segment);
    int to = series.segmentEnd(segment);
    double[][] signals = series.signals();
    Arrays.setAll(signals, signal -> Arrays.copyOfRange(signals[signal], from, to));
    return series.withSignals(signals, new int[] {0});
  }

  /** With a gap for each output that has no logarithm. */
  static Series positive(Series series) {
    double[][] signals = series.signals();
    for (int output = 0; output < series.outputCount(); output++) {
      signals[output] =
          Arrays.stream(signals[output]).map(value -> value > 0 ? value : Double.NaN).toArray();
    }
    return series.withSignals(signals);
  }

  static int present(double[] column) {
    int count = 0;
    for (double value : column) {
      count += Double.isNaN(value) ? 0 : 1;
    }
    return count;
  }
}
