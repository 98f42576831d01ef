package org.backshift.estimators.numerics.arma;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * The Kalman filter's fast path for one stationary ARMA series without gaps. From a stationary
 * start the state's covariance changes by a matrix of rank one in each row, so a row costs the
 * state's length and not its square. These are the recursions of Morf, Sidhu and Kailath.
 */
public final class ChandrasekharFilter {
  /** The recursions never recover the digits that the first rows lose, about this many. */
  private static final double LARGEST_VARIANCE = 1e6;

  /** The gain changes by the square of this, which is lost in rounding. */
  private static final double SETTLED_CHANGE = 1e-9;

  private static final int ROWS_PER_CHECK = 16;

  private final int[] arLags;
  private final double[] arWeights;
  private final double[] autocovariances;

  /** The state holds the forecasts of this many rows. */
  private final int size;

  private ChandrasekharFilter(LagPolynomial ar, double[] autocovariances) {
    arLags = ar.lags();
    arWeights = new double[arLags.length];
    Arrays.setAll(arWeights, term -> -ar.coefficient(arLags[term]));
    this.autocovariances = autocovariances;
    size = autocovariances.length - 1;
  }

  /** Gives nothing if the AR part is unstable, or so near to it that digits would be lost. */
  public static Optional<ChandrasekharFilter> of(LagPolynomial ar, LagPolynomial ma) {
    return Autocovariances.of(ar, ma, Math.max(ar.degree(), ma.degree()) + 2)
        .filter(covariances -> covariances[0] > 0 && covariances[0] < LARGEST_VARIANCE)
        .map(covariances -> new ChandrasekharFilter(ar, covariances));
  }

  /**
   * Replaces columns of equal length by their one-step errors, each over its standard deviation in
   * units of the noise's.
   *
   * @return the log determinant of a column's covariance; not finite if rounding has ruined it
   */
  public double whiten(double[][] columns, Progress progress) {
    if (size == 1) {
      return 0;
    }
    double[] gain = Arrays.copyOf(autocovariances, size);
    double[] change = Arrays.copyOfRange(autocovariances, 1, size + 1);
    double[][] states = new double[columns.length][size];
    int rows = columns[0].length;
    double logDeterminant = 0;
    int row = 0;
    while (row < rows && !isSettled(change)) {
      progress.checkCancelled();
      double determinant = 1;
      for (int end = Math.min(rows, row + ROWS_PER_CHECK); row < end; row++) {
        double variance = gain[0];
        determinant *= variance;
        double precision = 1 / Math.sqrt(variance);
        for (int column = 0; column < columns.length; column++) {
          columns[column][row] = observe(states[column], gain, columns[column][row], precision);
        }
        rotate(gain, change, change[0] / variance);
        advance(change);
      }
      logDeterminant += Math.log(determinant);
    }
    double precision = 1 / Math.sqrt(gain[0]);
    for (int column = 0; column < columns.length; column++) {
      double[] values = columns[column];
      for (int later = row; later < rows; later++) {
        if (later % 4096 == 0) {
          progress.checkCancelled();
        }
        values[later] = observe(states[column], gain, values[later], precision);
      }
    }
    // No prediction can beat the noise itself, so a smaller variance is cancellation.
    return gain[0] > 0.99 ? logDeterminant + (rows - row) * Math.log(gain[0]) : Double.NaN;
  }

  /**
   * Predicts each value from those before it, and then further rows from all of them.
   *
   * @param differences a filter that the values have passed; the variances of the further rows are
   *     those of the series before it
   * @return the means, and the variances in units of the noise's; nothing if rounding ruined them
   */
  public Optional<double[][]> predict(
      double[] values, int further, LagPolynomial differences, Progress progress) {
    double[] gain = Arrays.copyOf(autocovariances, size);
    double[] change = Arrays.copyOfRange(autocovariances, 1, size + 1);
    double[] state = new double[size];
    double[] means = new double[values.length + further];
    double[] variances = new double[means.length];
    boolean settled = false;
    for (int row = 0; row < means.length; row++) {
      if (row % ROWS_PER_CHECK == 0) {
        progress.checkCancelled();
        settled = settled || isSettled(change);
      }
      means[row] = state[0];
      if (row < values.length) {
        variances[row] = gain[0];
        observe(state, gain, values[row], 1 / Math.sqrt(gain[0]));
      } else {
        advance(state);
        addUnseenError(gain, differences, variances, row);
      }
      if (!settled) {
        rotate(gain, change, change[0] / gain[0]);
        advance(change);
      }
    }
    return gain[0] > 0.99 ? Optional.of(new double[][] {means, variances}) : Optional.empty();
  }

  /** Adds what one row's one-step error, which nobody sees, does to that row and the later ones. */
  private void addUnseenError(
      double[] gain, LagPolynomial differences, double[] variances, int row) {
    double[] response = Arrays.copyOf(gain, variances.length - row);
    for (int lead = size; lead < response.length; lead++) {
      for (int term = 0; term < arLags.length; term++) {
        response[lead] += arWeights[term] * response[lead - arLags[term]];
      }
    }
    differences.divide(response);
    for (int lead = 0; lead < response.length; lead++) {
      variances[row + lead] += response[lead] * response[lead] / gain[0];
    }
  }

  private double observe(double[] state, double[] gain, double value, double precision) {
    double standardised = (value - state[0]) * precision;
    // A column that has faded would reach the subnormal numbers, which are very slow.
    if (Math.abs(standardised) < 1e-200 && value == 0) {
      standardised = 0;
    }
    double weight = standardised * precision;
    for (int index = 0; index < size; index++) {
      state[index] += weight * gain[index];
    }
    advance(state);
    return standardised;
  }

  private static void rotate(double[] gain, double[] change, double ratio) {
    for (int index = 0; ratio != 0 && index < gain.length; index++) {
      double before = gain[index];
      gain[index] = before - ratio * change[index];
      change[index] -= ratio * before;
    }
  }

  private void advance(double[] vector) {
    double last = 0;
    for (int term = 0; term < arLags.length; term++) {
      last += arWeights[term] * vector[size - arLags[term]];
    }
    System.arraycopy(vector, 1, vector, 0, size - 1);
    vector[size - 1] = Math.abs(last) < 1e-200 ? 0 : last;
  }

  private static boolean isSettled(double[] change) {
    for (double value : change) {
      if (!(Math.abs(value) < SETTLED_CHANGE)) {
        return false;
      }
    }
    return true;
  }
}
