package org.backshift.estimators.screening;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.numerics.Matrices;

/** An AR filter that turns a signal, given segment by segment, into white noise. */
final class Whitener {
  private final double[] weights;
  private final double variance;

  private Whitener(double[] weights, double variance) {
    this.weights = weights;
    this.variance = variance;
  }

  /** The filter that changes nothing. */
  static Whitener none(int order) {
    return new Whitener(new double[order], Double.NaN);
  }

  /** By least squares, with a constant. Each segment must be longer than the order. */
  static Whitener of(double[][] segments, int order) {
    LaggedMoments moments = new LaggedMoments(new int[] {0, 0}, new int[] {order + 1, 1});
    int rows = 0;
    for (double[] values : segments) {
      double mean = Arrays.stream(values).sum() / values.length;
      double[] centred = new double[values.length];
      double[] ones = new double[values.length];
      Arrays.setAll(centred, row -> values[row] - mean);
      Arrays.fill(ones, 1);
      moments.add(new double[][] {centred, ones}, order, values.length, Progress.NONE);
      rows += values.length - order;
    }
    LeastSquares solution =
        new LeastSquares(
            moments.matrix(),
            moments.size(),
            IntStream.rangeClosed(1, order + 1).toArray(),
            new int[] {0});
    return new Whitener(
        Arrays.copyOf(solution.coefficients(0), order), solution.residualMoments()[0] / rows);
  }

  int order() {
    return weights.length;
  }

  /** Of the noise that is left. Rounding can take it to 0 or just below. */
  double variance() {
    return variance;
  }

  /** The signal counts as 0 before its start. */
  double[] apply(double[] values) {
    double[] filtered = values.clone();
    for (int lag = 1; lag <= weights.length; lag++) {
      Matrices.addTo(filtered, lag, -weights[lag - 1], values, 0, values.length - lag);
    }
    return filtered;
  }
}
