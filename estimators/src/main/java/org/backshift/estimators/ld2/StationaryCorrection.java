package org.backshift.estimators.ld2;

import org.backshift.estimators.numerics.Matrices;

/**
 * What the first p values of a stationary AR process take off its sum of squares from rest. By the
 * Gohberg-Semencul formula it is |B u|², with B lower triangular Toeplitz from a(p) down to a(1).
 * Here u is a signal divided by the MA polynomial.
 */
final class StationaryCorrection {
  private final double[] ar;
  private final double[] ma;
  private final double[] quotient;

  /** B u. */
  final double[] values;

  /** Reads p values of the signal from the offset on. */
  StationaryCorrection(Arma model, double[] signal, int offset) {
    ar = model.ar;
    ma = model.ma;
    int p = ar.length;
    quotient = new double[p];
    values = new double[p];
    for (int row = 0; row < p; row++) {
      double value = signal[offset + row];
      for (int lag = Math.min(row, ma.length); lag > 0; lag--) {
        value -= ma[lag - 1] * quotient[row - lag];
      }
      quotient[row] = value;
      values[row] = Matrices.dot(ar, p - 1 - row, quotient, 0, row + 1);
    }
  }

  /** The inner product with the other's values, as they would be for a signal that came later. */
  double times(StationaryCorrection other, int delay) {
    return Matrices.dot(values, delay, other.values, 0, values.length - delay);
  }

  /** Adds the weight times the gradient of |B u|² / 2, laid out as {@link Arma#point()}. */
  void addGradient(double weight, double[] gradient) {
    int p = ar.length;
    double[] inSignal = new double[p];
    for (int row = 0; row < p; row++) {
      Matrices.addTo(gradient, p - 1 - row, weight * values[row], quotient, 0, row + 1);
      Matrices.addTo(inSignal, 0, weight * values[row], ar, p - 1 - row, row + 1);
    }
    for (int row = p - 1; row > 0; row--) {
      for (int lag = Math.min(row, ma.length); lag > 0; lag--) {
        inSignal[row - lag] -= ma[lag - 1] * inSignal[row];
        gradient[p + lag - 1] -= inSignal[row] * quotient[row - lag];
      }
    }
  }
}
