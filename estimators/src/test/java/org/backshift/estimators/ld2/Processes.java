package org.backshift.estimators.ld2;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.backshift.estimators.model.Simulation;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Test processes, and their exact second moments by brute force. */
final class Processes {
  /** The paper's table I. */
  static final Arma EXAMPLE_1 = new Arma(new double[] {-0.1, -0.72}, new double[] {0.5});

  static final Arma EXAMPLE_2 =
      new Arma(pairs(0.95, 50, 0.9, 90, 0.95, 130), pairs(0.95, 70, 0.95, 110));
  static final Arma EXAMPLE_3 =
      new Arma(pairs(0.95, 40, 0.9, 90, 0.95, 140), pairs(0.95, 65, 0.95, 115));

  private Processes() {}

  /** The polynomial with these conjugate pairs of roots, each a modulus and an angle in degrees. */
  static double[] pairs(double... roots) {
    double[] polynomial = {};
    for (int index = 0; index < roots.length; index += 2) {
      double sum = 2 * roots[index] * Math.cos(Math.toRadians(roots[index + 1]));
      polynomial =
          Polynomials.multiply(polynomial, new double[] {-sum, roots[index] * roots[index]});
    }
    return polynomial;
  }

  /** Roots of modulus 0.5 to 0.9. */
  static Arma random(int p, int q, SplittableRandom random) {
    return new Arma(polynomial(p, random), polynomial(q, random));
  }

  private static double[] polynomial(int order, SplittableRandom random) {
    double[] polynomial =
        order % 2 == 0
            ? new double[0]
            : new double[] {random.nextDouble(0.5, 0.9) * (random.nextBoolean() ? 1 : -1)};
    while (polynomial.length < order) {
      polynomial =
          Polynomials.multiply(
              polynomial, pairs(random.nextDouble(0.5, 0.9), random.nextDouble(10, 170)));
    }
    return polynomial;
  }

  static double[] draw(Arma process, int rows, long seed) {
    return Simulation.draw(process.toModel("y", 0, 1), rows, new SplittableRandom(seed)).output(0);
  }

  /** The covariance matrix of successive values under unit noise, from a long impulse response. */
  static RealMatrix covariance(Arma process, int size) {
    double[] impulse = new double[1500];
    for (int row = 0; row < impulse.length; row++) {
      impulse[row] = row == 0 ? 1 : row <= process.ma.length ? process.ma[row - 1] : 0;
      for (int lag = 1; lag <= Math.min(row, process.ar.length); lag++) {
        impulse[row] -= process.ar[lag - 1] * impulse[row - lag];
      }
    }
    RealMatrix covariance = MatrixUtils.createRealMatrix(size, size);
    for (int lag = 0; lag < size; lag++) {
      double sum = 0;
      for (int row = lag; row < impulse.length; row++) {
        sum += impulse[row] * impulse[row - lag];
      }
      for (int row = lag; row < size; row++) {
        covariance.setEntry(row, row - lag, sum);
        covariance.setEntry(row - lag, row, sum);
      }
    }
    return covariance;
  }

  /**
   * The filters on exact covariances. Each reflection comes from its own dense Yule-Walker system.
   */
  static FilterMatrices exactFilters(Arma process, int order) {
    RealMatrix covariance = covariance(process, order + 1);
    double[] reflections = new double[order];
    Arrays.setAll(
        reflections,
        last ->
            -new LUDecomposition(covariance.getSubMatrix(0, last, 0, last))
                .getSolver()
                .solve(covariance.getSubMatrix(1, last + 1, 0, 0))
                .getEntry(last, 0));
    return new FilterMatrices(reflections);
  }
}
