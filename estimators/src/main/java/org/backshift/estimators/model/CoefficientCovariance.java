package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.numerics.Matrices;

/** The covariance of estimated coefficients: the inverse of the information at the estimate. */
final class CoefficientCovariance {
  /** In standard errors. */
  private static final double DIFFERENCE_STEP = 1e-4;

  private CoefficientCovariance() {}

  /** From the Gauss-Newton information; NaN throughout if the coefficients are not identified. */
  static double[] expected(LikelihoodObjective objective, Parameters parameters, double[] point) {
    double[] unknown = new double[parameters.size * parameters.size];
    Arrays.fill(unknown, Double.NaN);
    double[] information = objective.information(point);
    return parameters.coefficientCovariance(
        Matrices.invertPositive(information, parameters.size).orElse(unknown));
  }

  /**
   * From the likelihood's own Hessian, as R reports it; nothing if that is not positive definite.
   * The gradient is differenced along directions of about unit curvature, so that correlated
   * coefficients cost no accuracy.
   */
  static Optional<double[]> observed(
      LikelihoodObjective objective, Parameters parameters, double[] point) {
    int size = parameters.size;
    double[] curvature = objective.curvature(point);
    Matrices.addTo(curvature, 1, Matrices.identity(size));
    return Matrices.cholesky(curvature, size)
        .map(factor -> Matrices.invertLower(factor, size))
        .flatMap(
            directions ->
                Matrices.invertPositive(hessianAlong(objective, point, directions), size)
                    .map(
                        inverse ->
                            Matrices.sandwich(Matrices.transpose(directions, size), inverse, size)))
        .map(parameters::coefficientCovariance);
  }

  private static double[] hessianAlong(
      LikelihoodObjective objective, double[] point, double[] directions) {
    int size = point.length;
    double[] gradient = new double[size];
    objective.evaluate(point, gradient);
    double[] hessian = new double[size * size];
    for (int row = 0; row < size; row++) {
      double[] moved = point.clone();
      Matrices.addTo(moved, 0, DIFFERENCE_STEP, directions, row * size, size);
      double[] change = new double[size];
      if (!Double.isFinite(objective.evaluate(moved, change))) {
        Arrays.fill(change, Double.NaN);
      }
      Matrices.addTo(change, -1, gradient);
      for (int column = 0; column < size; column++) {
        double half =
            Matrices.dot(directions, column * size, change, 0, size) / (2 * DIFFERENCE_STEP);
        hessian[row * size + column] += half;
        hessian[column * size + row] += half;
      }
    }
    return hessian;
  }
}
