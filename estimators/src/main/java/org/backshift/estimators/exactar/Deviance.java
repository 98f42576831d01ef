package org.backshift.estimators.exactar;

import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * Minus twice the exact log-likelihood, with the variance at its best value (10) and constants left
 * out. Its variables are atanh of each reflection coefficient, then the mean if that is estimated,
 * so every point is a stable model.
 */
sealed class Deviance permits GappedDeviance {
  private static final double SMALLEST_SHARE_LEFT = 1e-9;

  private final SufficientStatistic data;
  private final int rows;
  private final boolean estimatesMean;
  private final double floor;
  private final int[] rowsWithoutLag;

  /**
   * A model and its fit to the data.
   *
   * @param gaps what integrating the missing values out adds to the deviance
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(
      double[] reflections,
      double mean,
      SumOfSquares squares,
      SumOfSquares gaps,
      double deviance) {}

  /**
   * Adds the given variance to that of the noise. This bounds the likelihood of a series that is
   * exactly predictable, and does not change the least-squares part of the fit.
   */
  Deviance(SufficientStatistic data, boolean estimatesMean, double varianceFloor) {
    this(data, data.rows(), estimatesMean, varianceFloor);
  }

  /** For a record of which only so many rows are present. */
  Deviance(SufficientStatistic data, int rows, boolean estimatesMean, double varianceFloor) {
    this.data = data;
    this.rows = rows;
    this.estimatesMean = estimatesMean;
    floor = varianceFloor * rows;
    rowsWithoutLag = new int[data.order()];
    int early = 0;
    for (int lags = 0; lags < data.order(); lags++) {
      early += data.segmentsReaching(lags);
      rowsWithoutLag[lags] = early;
    }
  }

  SufficientStatistic data() {
    return data;
  }

  int rows() {
    return rows;
  }

  boolean estimatesMean() {
    return estimatesMean;
  }

  int size() {
    return data.order() + (estimatesMean ? 1 : 0);
  }

  Point burg(SufficientStatistic of) {
    return at(of.burg(floor));
  }

  /** Where to climb from. */
  List<Point> starts() {
    return List.of(burg(data));
  }

  /** The point with these reflection coefficients and the best mean for them. */
  Point at(double[] reflections) {
    return at(reflections, estimatesMean ? SumOfSquares.bestMean(data, reflections) : 0);
  }

  Point at(double[] reflections, double mean) {
    SumOfSquares noGaps = new SumOfSquares(0, new double[reflections.length + 1]);
    return point(reflections, mean, SumOfSquares.of(data, reflections, mean), noGaps);
  }

  final Point point(double[] reflections, double mean, SumOfSquares squares, SumOfSquares gaps) {
    double deviance =
        rows * Math.log(squares.value() + floor) + logDeterminant(reflections) + gaps.value();
    return new Point(reflections, mean, squares, gaps, deviance);
  }

  Point moved(Point point, double[] direction, double length) {
    return at(movedReflections(point, direction, length));
  }

  static double[] movedReflections(Point point, double[] direction, double length) {
    double[] reflections = point.reflections().clone();
    for (int index = 0; index < reflections.length; index++) {
      double step = Math.tanh(length * direction[index]);
      reflections[index] +=
          step * Levinson.shrinkage(reflections[index]) / (1 + step * reflections[index]);
    }
    return reflections;
  }

  /** The paper's ln |Q|, summed over the segments. */
  private double logDeterminant(double[] reflections) {
    double sum = 0;
    for (int index = 0; index < reflections.length; index++) {
      sum -= rowsWithoutLag[index] * Math.log(Levinson.shrinkage(reflections[index]));
    }
    return sum;
  }

  double variance(Point point) {
    return Math.max(point.squares().value(), 1e-12 * floor) / rows;
  }

  double logLikelihood(Point point) {
    double variance = variance(point);
    return -(rows * Math.log(2 * Math.PI * variance)
            + point.squares().value() / variance
            + logDeterminant(point.reflections())
            + point.gaps().value())
        / 2;
  }

  /** Whether the noise that is left lies under the floor. */
  boolean isNoiseless(Point point) {
    return point.squares().value() < floor;
  }

  double[] gradient(Point point) {
    double[] gradient = relativeSlopes(point);
    for (int index = 0; index < gradient.length; index++) {
      gradient[index] =
          rows * gradient[index] + point.gaps().gradient()[index] * stretch(point, index);
      if (index < data.order()) {
        gradient[index] += 2 * point.reflections()[index] * rowsWithoutLag[index];
      }
    }
    return gradient;
  }

  double[] hessian(Point point, Progress progress) {
    return hessian(point, data, progress);
  }

  /** The Hessian if these were the data, and complete. */
  final double[] hessian(Point point, SufficientStatistic complete, Progress progress) {
    progress.checkCancelled();
    int size = size();
    double[] slopes = relativeSlopes(point);
    double[] hessian =
        complete
            .dataMatrix()
            .filter(unused -> momentsKeepDigits(point))
            .map(matrix -> matrix.hessian(point.reflections(), point.mean(), size, progress))
            .orElseGet(
                () ->
                    SumOfSquares.hessian(
                        complete, point.reflections(), point.mean(), size, progress));
    double total = point.squares().value() + floor;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        double curvature =
            hessian[row * size + column] * stretch(point, row) * stretch(point, column) / total;
        hessian[row * size + column] = rows * (curvature - slopes[row] * slopes[column]);
      }
      if (row < data.order()) {
        hessian[row * size + row] +=
            2
                * (rowsWithoutLag[row] * stretch(point, row)
                    - rows * slopes[row] * point.reflections()[row]);
      }
    }
    return hessian;
  }

  /** The squares of the filter's coefficients bound what cancels in its quadratic form. */
  private boolean momentsKeepDigits(Point point) {
    double[] polynomial = Levinson.polynomial(point.reflections());
    double cancelled =
        rows * (1 + point.mean() * point.mean()) * (1 + Matrices.dot(polynomial, polynomial));
    return point.squares().value() > SMALLEST_SHARE_LEFT * cancelled;
  }

  /** The gradient of the logarithm of the sum of squares. */
  private double[] relativeSlopes(Point point) {
    double[] slopes = new double[size()];
    for (int index = 0; index < slopes.length; index++) {
      slopes[index] =
          point.squares().gradient()[index]
              * stretch(point, index)
              / (point.squares().value() + floor);
    }
    return slopes;
  }

  /** The derivative of a reflection coefficient, or of the mean, by its variable. */
  double stretch(Point point, int variable) {
    return variable < data.order() ? Levinson.shrinkage(point.reflections()[variable]) : 1;
  }
}
