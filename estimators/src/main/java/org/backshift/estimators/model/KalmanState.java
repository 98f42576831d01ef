package org.backshift.estimators.model;

import java.util.Arrays;
import org.backshift.estimators.numerics.Matrices;

/**
 * The mean and covariance of the state, changed in place. For each row: {@link #addDrive}, read the
 * prediction, {@link #observe} each output that is present, then {@link #advance}.
 */
public final class KalmanState {
  final double[] mean;
  final double[] covariance;
  private final StateSpace space;
  private final int size;
  private final double[] column;

  /** Takes over both arrays; the covariance is stored row by row. */
  public KalmanState(StateSpace space, double[] mean, double[] covariance) {
    this.space = space;
    this.mean = mean;
    this.covariance = covariance;
    size = space.size;
    column = new double[size];
  }

  public KalmanState copy() {
    return new KalmanState(space, mean.clone(), covariance.clone());
  }

  /** An entry of the state's mean; the first entries are the outputs. */
  public double mean(int index) {
    return mean[index];
  }

  public double covariance(int first, int second) {
    return covariance[first * size + second];
  }

  public void addDrive(int output, double drive) {
    mean[output] += drive;
  }

  /** Conditions on one output's value, and returns its error given all observed so far. */
  public double observe(int output, double value) {
    double error = value - mean[output];
    System.arraycopy(covariance, output * size, column, 0, size);
    double precision = 1 / column[output];
    for (int row = 0; row < size; row++) {
      double gain = column[row] * precision;
      if (gain != 0) {
        mean[row] += gain * error;
        for (int other = 0; other < size; other++) {
          covariance[row * size + other] -= gain * column[other];
        }
      }
      covariance[row * size + output] = 0;
    }
    Arrays.fill(covariance, output * size, (output + 1) * size, 0);
    mean[output] = value;
    return error;
  }

  /** Moves on to the next row, before its drive. */
  public void advance() {
    space.advance(mean, 0, column);
    if (outputsAreKnown()) {
      // T then only shifts the covariance, which saves a factor of the number of outputs.
      int kept = size - space.outputs;
      for (int row = 0; row < kept; row++) {
        int shifted = (row + space.outputs) * size + space.outputs;
        for (int other = 0; other < kept; other++) {
          covariance[row * size + other] =
              space.noise[row * size + other] + covariance[shifted + other];
        }
        System.arraycopy(
            space.noise, row * size + kept, covariance, row * size + kept, space.outputs);
      }
      System.arraycopy(space.noise, kept * size, covariance, kept * size, space.outputs * size);
      return;
    }
    for (int side = 0; side < 2; side++) {
      for (int row = 0; row < size; row++) {
        space.advance(covariance, row * size, column);
      }
      space.transposeInPlace(covariance);
    }
    Matrices.addTo(covariance, 1, space.noise);
  }

  private boolean outputsAreKnown() {
    for (int output = 0; output < space.outputs; output++) {
      if (covariance(output, output) != 0) {
        return false;
      }
    }
    return true;
  }
}
