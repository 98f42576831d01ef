package org.backshift.estimators.response;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Scaling;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.numerics.Matrices;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The poles of a series at one AR order after another, from one pass over its rows, by a subspace
 * method. What the past predicts of the next rows, beyond what their own inputs explain, spans the
 * observability matrix, and the shift between its rows gives the poles. Sensor noise does not bias
 * them, and no MA part is needed.
 */
public final class StabilisationPoles {
  private static final int USUAL_WINDOW = 30;
  private static final int ROWS_PER_MOMENT = 4;
  private static final int MOST_MOMENTS = 500;

  private StabilisationPoles() {}

  /**
   * For each order from 1 on, as far as the complete rows allow. An order has as many poles as it
   * has lags of outputs.
   *
   * @param chosen gives the inputs' delays
   */
  public static List<List<Root>> of(Series series, Orders chosen, int highest, Progress progress) {
    int outputs = series.outputCount();
    for (int window = Math.max(USUAL_WINDOW, 2 * highest); window > 2; window = window * 3 / 4) {
      Orders lags =
          new Orders(2 * window - 1, chosen.nb() == 0 ? 0 : 2 * window, 0, chosen.delays());
      int size = lags.termsPerOutput(outputs);
      if (size <= MOST_MOMENTS && Runs.complete(series, lags).length() >= ROWS_PER_MOMENT * size) {
        DMatrixRMaj directions = directions(series, lags, window, progress);
        List<List<Root>> poles = new ArrayList<>();
        for (int order = 1; order <= Math.min(highest, window - 2); order++) {
          progress.checkCancelled();
          poles.add(poles(directions, outputs, order * outputs));
        }
        return poles;
      }
    }
    return List.of();
  }

  /** The principal directions of the predictable part of a window of outputs, strongest first. */
  private static DMatrixRMaj directions(Series series, Orders lags, int window, Progress progress) {
    int outputs = series.outputCount();
    int signals = outputs + (lags.nb() == 0 ? 0 : series.inputCount());
    int[] firstLags =
        IntStream.range(0, signals)
            .map(at -> at < outputs ? 0 : lags.delay(at - outputs))
            .toArray();
    LaggedMoments moments =
        new LaggedMoments(
            firstLags, IntStream.range(0, signals).map(unused -> 2 * window).toArray());
    double[][] standardised = Scaling.of(series, true).standardise(series).signals();
    for (Runs.Run run : Runs.complete(series, lags).list()) {
      moments.add(standardised, run.from(), run.to(), progress);
    }
    int[] future =
        IntStream.range(0, window * outputs)
            .map(term -> moments.index(term % outputs, window - 1 - term / outputs))
            .toArray();
    IntStream ownInputs =
        IntStream.range(outputs * window, signals * window)
            .map(term -> moments.index(term / window, firstLags[term / window] + term % window));
    IntStream past =
        IntStream.range(0, signals * window)
            .map(
                term ->
                    moments.index(
                        term / window, firstLags[term / window] + window + term % window));
    LeastSquares fit =
        new LeastSquares(
            moments.matrix(),
            moments.size(),
            IntStream.concat(ownInputs, past).toArray(),
            future,
            progress);
    double[] predictable = fit.residualMoments((signals - outputs) * window);
    Matrices.addTo(predictable, -1, fit.residualMoments());
    DMatrixRMaj directions = new DMatrixRMaj(future.length, future.length);
    DMatrixRMaj transposed = new DMatrixRMaj(future.length, future.length);
    SingularOps_DDRM.svd(
        DMatrixRMaj.wrap(future.length, future.length, predictable),
        directions,
        new DGrowArray(),
        transposed);
    return directions;
  }

  /** None if the eigenvalues do not converge. */
  private static List<Root> poles(DMatrixRMaj directions, int outputs, int states) {
    int rows = directions.numRows;
    DMatrixRMaj inverse = new DMatrixRMaj(states, rows - outputs);
    CommonOps_DDRM.pinv(CommonOps_DDRM.extract(directions, 0, rows - outputs, 0, states), inverse);
    DMatrixRMaj transition =
        CommonOps_DDRM.mult(
            inverse, CommonOps_DDRM.extract(directions, outputs, rows, 0, states), null);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(states, false, false);
    return IntStream.range(0, eigen.decompose(transition) ? states : 0)
        .mapToObj(eigen::getEigenvalue)
        .map(value -> new Root(value.real, value.imaginary))
        .toList();
  }
}
