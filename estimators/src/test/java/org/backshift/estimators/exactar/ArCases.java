package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.numerics.lattice.Levinson;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Random records, and the dense Gaussian density as the oracle for their likelihood. */
final class ArCases {
  private ArCases() {}

  static ExactArResult fit(Series series, int order, boolean intercept, Solver solver) {
    return ExactAr.fit(
        series,
        ExactArOptions.builder().order(order).intercept(intercept).solver(solver).build(),
        Progress.NONE);
  }

  static ExactArResult fit(double[] values, int order) {
    return fit(Series.of("y", values), order, true, Solver.AUTOMATIC);
  }

  static double[] draw(double[] ar, int rows, Random random) {
    return Simulation.draw(ArmaxModel.arma("y", 0.3, ar, new double[0], 2), rows, random).output(0);
  }

  static double[] stableCoefficients(int order, double largestReflection, Random random) {
    double[] reflections = random.doubles(order, -largestReflection, largestReflection).toArray();
    return Arrays.stream(Levinson.polynomial(reflections)).map(a -> -a).toArray();
  }

  static Series segments(double[] ar, Random random, int... lengths) {
    int[] starts = new int[lengths.length];
    double[] values = new double[Arrays.stream(lengths).sum()];
    for (int segment = 0; segment < lengths.length; segment++) {
      starts[segment] = segment == 0 ? 0 : starts[segment - 1] + lengths[segment - 1];
      System.arraycopy(
          draw(ar, lengths[segment], random), 0, values, starts[segment], lengths[segment]);
    }
    return new Series(List.of("y"), new double[][] {values}, List.of(), new double[0][], starts);
  }

  /** The mean, the coefficients, then the variance. */
  static double[] parameters(ExactArResult result) {
    ArmaxModel model = result.fit().model();
    double[] parameters = Arrays.copyOf(model.coefficients(), model.orders().na() + 2);
    parameters[0] = result.mean();
    parameters[parameters.length - 1] = model.covariance(0, 0);
    return parameters;
  }

  static double denseLogLikelihood(Series series, double[] parameters) {
    double[] y = series.output(0);
    double[] autocovariances = autocovariances(parameters, y.length);
    double deviance = 0;
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int[] rows =
          IntStream.range(series.segmentStart(segment), series.segmentEnd(segment))
              .filter(row -> !Double.isNaN(y[row]))
              .toArray();
      RealMatrix covariance = MatrixUtils.createRealMatrix(rows.length, rows.length);
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < rows.length; j++) {
          covariance.setEntry(i, j, autocovariances[Math.abs(rows[i] - rows[j])]);
        }
      }
      RealVector deviations =
          MatrixUtils.createRealVector(
              Arrays.stream(rows).mapToDouble(row -> y[row] - parameters[0]).toArray());
      CholeskyDecomposition factor = new CholeskyDecomposition(covariance);
      deviance +=
          rows.length * Math.log(2 * Math.PI)
              + Math.log(factor.getDeterminant())
              + deviations.dotProduct(factor.getSolver().solve(deviations));
    }
    return -deviance / 2;
  }

  /** The Yule-Walker equations, solved for the autocovariances. */
  private static double[] autocovariances(double[] parameters, int count) {
    int order = parameters.length - 2;
    int size = Math.max(count, order + 1);
    RealMatrix equations = MatrixUtils.createRealIdentityMatrix(size);
    for (int lag = 0; lag < size; lag++) {
      for (int k = 1; k <= order; k++) {
        equations.addToEntry(lag, Math.abs(lag - k), -parameters[k]);
      }
    }
    RealVector right = MatrixUtils.createRealVector(size);
    right.setEntry(0, parameters[order + 1]);
    return new LUDecomposition(equations).getSolver().solve(right).toArray();
  }
}
