package org.backshift.bench.accuracy;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.LeastSquares;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The baseline: ARX by least squares, with inputs from lag 0, and na and nb up to 10 by BIC. */
final class LeastSquaresArx {
  private static final int HIGHEST_ORDER = 10;

  private LeastSquaresArx() {}

  /** All orders are fitted on the same rows. The series must have no gaps. */
  static ArmaxModel fit(Series series) {
    int outputs = series.outputCount();
    int count = outputs + series.inputCount();
    int rows = series.rows() - HIGHEST_ORDER;
    double[][] signals = Arrays.copyOf(series.signals(), count + 1);
    signals[count] = new double[series.rows()];
    Arrays.fill(signals[count], 1);
    int[] lagCounts = new int[count + 1];
    Arrays.fill(lagCounts, HIGHEST_ORDER + 1);
    LaggedMoments moments = new LaggedMoments(new int[count + 1], lagCounts);
    moments.add(signals, HIGHEST_ORDER, series.rows(), Progress.NONE);
    double[] matrix = moments.matrix();
    int[] targets = IntStream.range(0, outputs).map(output -> moments.index(output, 0)).toArray();
    ArmaxModel best = model(series, 1, 1).build();
    double lowest = Double.POSITIVE_INFINITY;
    for (int na = 1; na <= HIGHEST_ORDER; na++) {
      for (int nb = 1; nb <= HIGHEST_ORDER; nb++) {
        int[] regressors = regressors(series, moments, na, nb);
        if (2 * regressors.length > rows) {
          break;
        }
        LeastSquares fit = new LeastSquares(matrix, moments.size(), regressors, targets);
        double[] covariance = Arrays.stream(fit.residualMoments()).map(sum -> sum / rows).toArray();
        double bic =
            rows * Math.log(CommonOps_DDRM.det(DMatrixRMaj.wrap(outputs, outputs, covariance)))
                + outputs * regressors.length * Math.log(rows);
        if (bic < lowest) {
          lowest = bic;
          double[] coefficients =
              IntStream.range(0, outputs)
                  .mapToObj(fit::coefficients)
                  .flatMapToDouble(Arrays::stream)
                  .toArray();
          best = model(series, na, nb).coefficients(coefficients).covariance(covariance).build();
        }
      }
    }
    return best;
  }

  private static ArmaxModel.Builder model(Series series, int na, int nb) {
    return ArmaxModel.builder(
        series.outputNames(),
        series.inputNames(),
        new Orders(na, nb, 0, Collections.nCopies(series.inputCount(), 0)));
  }

  /** In the order of {@link ArmaxModel#terms()}. */
  private static int[] regressors(Series series, LaggedMoments moments, int na, int nb) {
    int outputs = series.outputCount();
    IntStream.Builder regressors = IntStream.builder().add(moments.size() - 1);
    for (int term = 0; term < na * outputs; term++) {
      regressors.add(moments.index(term % outputs, 1 + term / outputs));
    }
    for (int term = 0; term < nb * series.inputCount(); term++) {
      regressors.add(moments.index(outputs + term / nb, term % nb));
    }
    return regressors.build().toArray();
  }
}
