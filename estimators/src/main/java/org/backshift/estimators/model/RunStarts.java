package org.backshift.estimators.model;

import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Lyapunov;
import org.backshift.estimators.numerics.Matrices;
import org.jspecify.annotations.Nullable;

/** The state from which each run starts, and what that choice adds to the likelihood's gradient. */
final class RunStarts {
  private final StateSpace space;
  private final Series series;
  private final double @Nullable [] stationary;
  private final double[] stationaryMean;

  private RunStarts(
      StateSpace space, Series series, double @Nullable [] stationary, double[] stationaryMean) {
    this.space = space;
    this.series = series;
    this.stationary = stationary;
    this.stationaryMean = stationaryMean;
  }

  /** Nothing if the runs are stationary and the model is not. */
  static Optional<RunStarts> of(StateSpace space, Series series, Runs runs, Progress progress) {
    if (!runs.stationary()) {
      return Optional.of(new RunStarts(space, series, null, new double[0]));
    }
    // The Lyapunov sum alone would miss an unstable root that the MA part cancels.
    if (!space.model.isStable()) {
      return Optional.empty();
    }
    return space
        .stationaryCovariance(progress)
        .flatMap(
            covariance ->
                space.stationaryMean().map(mean -> new RunStarts(space, series, covariance, mean)));
  }

  BlockFilter.Position at(int row) {
    KalmanState state =
        stationary == null
            ? space.conditionalStart(series, row)
            : new KalmanState(space, space.meanAfter(lag -> stationaryMean), stationary.clone());
    return new BlockFilter.Position(state, false);
  }

  /** Takes the gradient in the starting mean of the run at this row. */
  void addMeanGradient(int row, double[] adjoint, StateGradient gradient) {
    int outputs = space.outputs;
    double[] inMean = new double[outputs];
    for (int lag = 1; lag <= space.model.orders().na(); lag++) {
      double[] past = stationary == null ? StateSpace.outputsAt(series, row - lag) : stationaryMean;
      int shift = (lag - 1) * outputs;
      for (int source = 0; source < outputs; source++) {
        Matrices.addTo(gradient.ar[source], shift, past[source], adjoint, 0, space.size - shift);
        inMean[source] += Matrices.dot(space.ar[source], shift, adjoint, 0, space.size - shift);
      }
    }
    if (stationary != null) {
      double[] inIntercept =
          Matrices.solve(Matrices.transpose(space.arAtOne(), outputs), inMean).orElse(inMean);
      Matrices.addTo(gradient.intercept, 1, inIntercept);
      for (int source = 0; source < outputs; source++) {
        for (int block = 0; block < space.blocks; block++) {
          Matrices.addTo(
              gradient.ar[source],
              block * outputs,
              stationaryMean[source],
              inIntercept,
              0,
              outputs);
        }
      }
    }
  }

  /** Takes twice the gradient in the starting covariance, summed over the runs. */
  void addCovarianceGradient(double[] weight, StateGradient gradient, Progress progress) {
    int size = space.size;
    int outputs = space.outputs;
    if (stationary == null) {
      double[] carried = weight.clone();
      for (int row = outputs; row < size; row++) {
        Matrices.addTo(
            carried, row * size + outputs, 1, carried, (row - outputs) * size, size - outputs);
      }
      Matrices.addTo(gradient.stateNoise, 1, carried);
      return;
    }
    Lyapunov lyapunov = space.lyapunov(progress).orElseThrow();
    double[] carried = lyapunov.solveTransposed(weight);
    Matrices.addTo(gradient.stateNoise, 1, carried);
    double[] inTransition = lyapunov.transitionGradient(carried);
    for (int source = 0; source < outputs; source++) {
      for (int row = 0; row < size; row++) {
        gradient.ar[source][row] += inTransition[row * size + source];
      }
    }
  }
}
