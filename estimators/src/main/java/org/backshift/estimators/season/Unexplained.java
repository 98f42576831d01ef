package org.backshift.estimators.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.model.Series;

/** What is left of an output once its inputs are allowed for, without fitting a model of them. */
final class Unexplained {
  /** More rows add time, and no certainty that matters. */
  private static final int MOST_ROWS = 60_000;

  private static final int ROWS_PER_REGRESSOR = 10;
  private static final int MOST_REGRESSORS = 80;

  private Unexplained() {}

  /** The end of the longest segment, without the empty rows around its outputs. */
  static Series stretch(Series series) {
    int longest = 0;
    for (int segment = 1; segment < series.segmentCount(); segment++) {
      if (series.segmentEnd(segment) - series.segmentStart(segment)
          >= series.segmentEnd(longest) - series.segmentStart(longest)) {
        longest = segment;
      }
    }
    int from = series.segmentStart(longest);
    int to = series.segmentEnd(longest);
    while (to > from && series.outputsPresent(to - 1) == 0) {
      to--;
    }
    from = Math.max(from, to - MOST_ROWS);
    while (from < to && series.outputsPresent(from) == 0) {
      from++;
    }
    return series.slice(from, to);
  }

  /**
   * The residuals of a regression on each input and on ever slower smoothings of it, which together
   * stand in for any stable response. They have mean 0 and are at most 1 in size, or are all 0 if
   * only rounding is left.
   */
  static double[] of(double[] output, double[][] inputs) {
    double[] centred = scaled(Regression.lessPlaceMeans(output, 1), largest(output));
    if (inputs.length == 0) {
      return centred;
    }
    int room = Math.min(MOST_REGRESSORS, output.length / ROWS_PER_REGRESSOR) / inputs.length;
    List<double[]> regressors = new ArrayList<>(List.of(Regression.ones(output.length)));
    for (double[] input : inputs) {
      double[] moves = scaled(Regression.lessPlaceMeans(input, 1), largest(input));
      regressors.add(smoothed(moves, 1));
      double memory = 2;
      for (int count = 1; count < room && memory <= output.length / 4.0; count++, memory *= 2.5) {
        regressors.add(smoothed(moves, memory));
      }
    }
    return scaled(new Regression(centred, regressors).residuals(), 1e3);
  }

  private static double largest(double[] values) {
    return Arrays.stream(Regression.present(values)).map(Math::abs).max().orElse(0);
  }

  private static double[] scaled(double[] values, double level) {
    double size = largest(values);
    return Arrays.stream(values)
        .map(value -> size > 1e-12 * level ? value / size : 0 * value)
        .toArray();
  }

  /** An exponential average that starts at rest and holds its value over gaps. */
  private static double[] smoothed(double[] values, double memory) {
    double[] smooth = new double[values.length];
    double state = Arrays.stream(Regression.present(values)).findFirst().orElse(0);
    for (int row = 0; row < values.length; row++) {
      state += Double.isNaN(values[row]) ? 0 : (values[row] - state) / memory;
      smooth[row] = state;
    }
    return smooth;
  }
}
