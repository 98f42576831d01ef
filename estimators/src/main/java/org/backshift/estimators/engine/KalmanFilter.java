package org.backshift.estimators.engine;

import java.util.Arrays;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.jspecify.annotations.Nullable;

/**
 * The Kalman filter over one segment, in the outputs' original units. For each row: {@link
 * #predict}, read the prediction, then {@link #finishRow}.
 */
final class KalmanFilter {
  /** Beyond this a value's square, and so its variance and the scores, would overflow. */
  static final double LARGEST = 1e150;

  final GaussianState state;
  private final ModelEquations equations;
  private final @Nullable StationaryStart start;
  private final double[][] measured;
  private final double[][] drive;
  private final Progress progress;
  private final double[] noiseCovariance;
  private final int[] noises;
  private final double[] lastMeasured;
  private final double[] means;
  private final double[] variances;
  private boolean settled;
  private boolean overflowed;

  /** Without a stationary start, nothing is assumed about the levels before the segment. */
  KalmanFilter(
      ModelEquations equations,
      @Nullable StationaryStart start,
      Series segment,
      double[][] drive,
      Progress progress) {
    this.equations = equations;
    this.start = start;
    this.drive = drive;
    this.progress = progress;
    measured = segment.outputs();
    state = equations.newState();
    noiseCovariance = equations.model.covariance();
    noises = new int[equations.outputs];
    means = new double[equations.outputs];
    variances = new double[equations.outputs];
    lastMeasured = new double[equations.outputs];
    Arrays.setAll(
        lastMeasured, output -> EffectResponse.firstPresent(measured[output], 0, segment.rows()));
    if (start != null) {
      start.applyTo(state);
    } else {
      for (int lag = 1; lag <= equations.noiseLags; lag++) {
        drawNoise(equations.levelLags - lag);
      }
    }
  }

  /** NaN if the row has no prediction. */
  double mean(int output) {
    return Double.isNaN(variances[output]) ? Double.NaN : means[output];
  }

  double variance(int output) {
    return variances[output];
  }

  boolean overflowed() {
    return overflowed;
  }

  /**
   * Predicts the row from those before it.
   *
   * @param observing whether its measured outputs will be used
   */
  void predict(int row, boolean observing) {
    if (!state.isCertain() || row % 1024 == 0) {
      progress.checkCancelled();
    }
    settled = observing && state.isCertain() && row >= equations.levelLags && predictSettled(row);
    if (settled) {
      return;
    }
    if (row >= equations.levelLags) {
      drawNoise(row);
    }
    for (int output = 0; output < equations.outputs; output++) {
      defineLevel(row, output);
    }
  }

  /** With a certain past and a complete row the filter is the model's own recursion. */
  private boolean predictSettled(int row) {
    for (int output = 0; output < equations.outputs; output++) {
      state.set(equations.noise(row, output), 0);
      means[output] = drive[output][row] + state.mean(equations.full[output], equations.base(row));
      variances[output] = noiseCovariance[output * (equations.outputs + 1)];
      if (!(Math.abs(measured[output][row] - means[output]) < LARGEST)) {
        return false;
      }
    }
    return true;
  }

  private void drawNoise(int row) {
    for (int output = 0; output < noises.length; output++) {
      noises[output] = equations.noise(row, output);
    }
    state.setJoint(noises, noiseCovariance, equations.units);
  }

  private void defineLevel(int row, int output) {
    int level = equations.level(row, output);
    int base = equations.base(row);
    double unit = equations.units[output];
    if (row >= equations.levelLags && !Double.isNaN(drive[output][row])) {
      state.define(level, drive[output][row], equations.full[output], base, unit);
    } else if (start != null
        && row < equations.levelLags
        && row >= equations.model.differencing().lostRows()) {
      state.define(level, start.mean[output], equations.integration[output], base, unit);
      state.release(equations.spare(row, output));
    } else {
      state.setUnknown(level, lastMeasured[output], unit);
    }
    means[output] = state.mean(level);
    variances[output] = state.variance(level);
    boolean huge = !(Math.abs(means[output]) < LARGEST) || variances[output] > LARGEST * LARGEST;
    if (huge || state.isRunningAway(level)) {
      overflowed |= huge && !Double.isNaN(variances[output]);
      state.setUnknown(level, lastMeasured[output], unit);
      variances[output] = Double.NaN;
    }
  }

  /** Takes in the row's measured outputs if observing, and lets go of what no later row reads. */
  void finishRow(int row, boolean observing) {
    for (int output = 0; observing && output < equations.outputs; output++) {
      double value = measured[output][row];
      if (settled) {
        state.set(equations.noise(row, output), value - means[output]);
      }
      if (!Double.isNaN(value)) {
        state.observe(equations.level(row, output), value);
        lastMeasured[output] = value;
      }
    }
    if (settled) {
      return;
    }
    for (int output = 0; output < equations.outputs; output++) {
      if (row >= equations.levelLags) {
        state.release(equations.level(row - equations.levelLags, output));
        state.release(equations.noise(row - equations.noiseLags, output));
      }
    }
    state.tidy();
  }
}
