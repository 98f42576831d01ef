package org.backshift.estimators.armmax;

import java.util.Arrays;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Gamma;

/** Generalised least squares by dense matrices, under the prior 1 / r: the oracle of the tests. */
record DenseRegression(
    RealVector means, RealMatrix covariance, double variance, double logMarginalLikelihood) {
  static DenseRegression of(double[][] regressors, double[] outputs, RealMatrix noise) {
    RealMatrix design = MatrixUtils.createRealMatrix(regressors);
    RealVector target = MatrixUtils.createRealVector(outputs);
    RealMatrix precision = MatrixUtils.inverse(noise);
    RealMatrix information = design.transpose().multiply(precision).multiply(design);
    RealMatrix inverse = MatrixUtils.inverse(information);
    RealVector means = inverse.operate(design.transpose().operate(precision.operate(target)));
    RealVector residuals = target.subtract(design.operate(means));
    double squares = residuals.dotProduct(precision.operate(residuals));
    double degrees = outputs.length - regressors[0].length;
    double variance = squares / (degrees - 2);
    double logMarginal =
        Gamma.logGamma(degrees / 2)
            - (degrees * Math.log(Math.PI * squares)
                    + logDeterminant(noise)
                    + logDeterminant(information))
                / 2;
    return new DenseRegression(means, inverse.scalarMultiply(variance), variance, logMarginal);
  }

  /** The Toeplitz covariance G of section 2.1, at the given rows. */
  static RealMatrix noise(MovingAverage ma, int[] rows) {
    double[] taps = new double[ma.order() + 1];
    taps[0] = 1;
    System.arraycopy(ma.toArray(), 0, taps, 1, ma.order());
    double[][] matrix = new double[rows.length][rows.length];
    for (int first = 0; first < rows.length; first++) {
      for (int second = 0; second < rows.length; second++) {
        int distance = Math.abs(rows[first] - rows[second]);
        for (int lag = distance; lag < taps.length; lag++) {
          matrix[first][second] += taps[lag] * taps[lag - distance];
        }
      }
    }
    return MatrixUtils.createRealMatrix(matrix);
  }

  private static double logDeterminant(RealMatrix matrix) {
    double[][] factor =
        new CholeskyDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5))
            .getL()
            .getData();
    double[] logs = new double[factor.length];
    Arrays.setAll(logs, row -> 2 * Math.log(factor[row][row]));
    return Arrays.stream(logs).sum();
  }
}
