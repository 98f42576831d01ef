package org.backshift.estimators.model;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;

/**
 * The stationary covariance of a large state. Its first block column is a sum over the impulse
 * response, and the shifts in T give all the rest, so no two whole matrices are ever multiplied.
 */
final class LargeStateCovariance {
  /** Below this, Lyapunov's doubling is as quick, and it serves the gradient too. */
  static final int SMALLEST_STATE = 200;

  /** Of an output's variance: a squared response that is lost in its rounding. */
  private static final double FADED = 1e-20;

  private static final int MOST_LAGS = 10_000;

  private LargeStateCovariance() {}

  /** Row by row; nothing if the response does not fade soon enough. */
  static Optional<double[]> of(StateSpace space, Progress progress) {
    return Matrices.cholesky(space.model.covariance(), space.outputs)
        .flatMap(factor -> withOutputs(space, factor, progress))
        .map(columns -> completed(space, columns));
  }

  /** By output: its covariance with the state. */
  private static Optional<double[][]> withOutputs(
      StateSpace space, double[] factor, Progress progress) {
    int outputs = space.outputs;
    double[][] responses = new double[outputs][space.size];
    for (int entry = 0; entry < factor.length; entry++) {
      Matrices.addTo(responses[entry % outputs], factor[entry], space.loading[entry / outputs]);
    }
    double[][] columns = new double[outputs][space.size];
    double[] scratch = new double[outputs];
    for (int lag = 0; lag < MOST_LAGS; lag++) {
      progress.checkCancelled();
      boolean faded = true;
      for (double[] response : responses) {
        for (int output = 0; output < outputs; output++) {
          Matrices.addTo(columns[output], response[output], response);
        }
        space.advance(response, 0, scratch);
        for (int index = 0; faded && index < space.size; index++) {
          faded =
              response[index] * response[index] < FADED * columns[index % outputs][index % outputs];
        }
      }
      if (faded) {
        return Optional.of(columns);
      }
    }
    return Optional.empty();
  }

  /** X = T X T' + Q, solved from the last row up. */
  private static double[] completed(StateSpace space, double[][] columns) {
    int size = space.size;
    int outputs = space.outputs;
    double[][] advanced = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
    for (double[] column : advanced) {
      space.advance(column, 0, new double[outputs]);
    }
    double[] covariance = space.noise.clone();
    for (int row = size - 1; row >= 0; row--) {
      int later = row + outputs;
      for (int output = 0; output < outputs; output++) {
        Matrices.addTo(covariance, row * size, space.ar[output][row], advanced[output], 0, size);
        if (later < size) {
          Matrices.addTo(covariance, row * size, columns[output][later], space.ar[output], 0, size);
        }
      }
      if (later < size) {
        Matrices.addTo(
            covariance, row * size, 1, covariance, later * size + outputs, size - outputs);
      }
    }
    return covariance;
  }
}
