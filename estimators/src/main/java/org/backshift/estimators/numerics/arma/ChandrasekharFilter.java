package org.backshift.estimators.numerics.arma;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * The Kalman filter's fast path for one stationary ARMA series without gaps. From a stationary
 * start the state's covariance changes by a matrix of rank one in each row, so a row costs the
 * state's length and not its square. These are the recursions of Morf, Sidhu and Kailath, on the
 * series times its AR polynomial, in which an error reaches only as far as the MA part.
 */
public final class ChandrasekharFilter {
  /** The recursions never recover the digits that the first rows lose, about this many. */
  private static final double LARGEST_VARIANCE = 1e6;

  /** The gain changes by the square of this, which is lost in rounding. */
  private static final double SETTLED_CHANGE = 1e-9;

  /** Of a settled gain: less is what rounding leaves between a season's lags. */
  private static final double ROUNDING = 1e-15;

  private static final int ROWS_PER_CHECK = 16;

  private final LagPolynomial ar;
  private final int maDegree;
  private final double[] autocovariances;

  private ChandrasekharFilter(LagPolynomial ar, int maDegree, double[] autocovariances) {
    this.ar = ar;
    this.maDegree = maDegree;
    this.autocovariances = autocovariances;
  }

  /** Gives nothing if the AR part is unstable, or so near to it that digits would be lost. */
  public static Optional<ChandrasekharFilter> of(LagPolynomial ar, LagPolynomial ma) {
    return Autocovariances.of(ar, ma, Math.max(ar.degree(), ma.degree()) + 2)
        .filter(covariances -> covariances[0] > 0 && covariances[0] < LARGEST_VARIANCE)
        .map(covariances -> new ChandrasekharFilter(ar, ma.degree(), covariances));
  }

  /** One row's gain: the covariance of its error with that row and the later ones. */
  private final class Gain {
    private final double[] values;
    private final double[] change;
    private int length;

    Gain() {
      length = autocovariances.length - 1;
      values = ar.multiply(Arrays.copyOf(autocovariances, length));
      change = ar.multiply(Arrays.copyOfRange(autocovariances, 1, length + 1));
    }

    double variance() {
      return values[0];
    }

    /** Takes this row's error, over its variance, out of the later rows. */
    void remove(double weight, double[] column, int row) {
      int reach = Math.min(length, column.length - row);
      for (int lead = 1; lead < reach; lead++) {
        column[row + lead] -= weight * values[lead];
      }
    }

    void advance() {
      double ratio = change[0] / values[0];
      values[0] -= ratio * change[0];
      for (int lead = 1; lead < length; lead++) {
        double before = values[lead];
        values[lead] = before - ratio * change[lead];
        change[lead - 1] = change[lead] - ratio * before;
      }
      change[length - 1] = 0;
      length = Math.max(maDegree + 1, length - 1);
    }

    boolean isSettled() {
      for (int lead = 0; lead < length; lead++) {
        if (!(Math.abs(change[lead]) < SETTLED_CHANGE)) {
          return false;
        }
      }
      return true;
    }

    /** The invertible MA polynomial, once the gain has settled. */
    LagPolynomial polynomial() {
      double[] ma = new double[length - 1];
      for (int lag = 1; lag < length; lag++) {
        ma[lag - 1] = Math.abs(values[lag]) < ROUNDING * values[0] ? 0 : values[lag] / values[0];
      }
      return LagPolynomial.ofMa(ma, 1);
    }

    /** No prediction can beat the noise itself, so a smaller variance is cancellation. */
    boolean isSound() {
      return values[0] > 0.99;
    }
  }

  /**
   * Replaces columns of equal length by their one-step errors, each over its standard deviation in
   * units of the noise's.
   *
   * @return the log determinant of a column's covariance; not finite if rounding has ruined it
   */
  public double whiten(double[][] columns, Progress progress) {
    if (ar.degree() + maDegree == 0) {
      return 0;
    }
    for (double[] column : columns) {
      progress.checkCancelled();
      ar.multiplyInPlace(column);
    }
    Gain gain = new Gain();
    int rows = columns[0].length;
    double logDeterminant = 0;
    int row = 0;
    while (row < rows && !gain.isSettled()) {
      progress.checkCancelled();
      int end = Math.min(rows, row + ROWS_PER_CHECK);
      logDeterminant += whitenRows(gain, columns, row, end);
      row = end;
    }
    if (row < rows) {
      whitenSettled(gain, columns, row, progress);
    }
    return gain.isSound() ? logDeterminant + (rows - row) * Math.log(gain.variance()) : Double.NaN;
  }

  private static double whitenRows(Gain gain, double[][] columns, int from, int to) {
    double determinant = 1;
    for (int row = from; row < to; row++) {
      determinant *= gain.variance();
      double precision = 1 / gain.variance();
      double scale = Math.sqrt(precision);
      for (double[] column : columns) {
        double error = column[row];
        column[row] = 0;
        // A column that has faded would reach the subnormal numbers, which are very slow.
        if (!(Math.abs(error) < 1e-200)) {
          column[row] = error * scale;
          gain.remove(error * precision, column, row);
        }
      }
      gain.advance();
    }
    return Math.log(determinant);
  }

  private static void whitenSettled(Gain gain, double[][] columns, int from, Progress progress) {
    LagPolynomial ma = gain.polynomial();
    double scale = 1 / Math.sqrt(gain.variance());
    for (double[] column : columns) {
      progress.checkCancelled();
      ma.divide(column, from);
      for (int row = from; row < column.length; row++) {
        column[row] *= scale;
      }
    }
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
    Gain gain = new Gain();
    double[] known = Arrays.copyOf(values, values.length + further);
    double[] errors = ar.multiply(known);
    double[] means = new double[known.length];
    double[] variances = new double[known.length];
    LagPolynomial whole = ar.times(differences);
    boolean settled = false;
    for (int row = 0; row < means.length; row++) {
      if (row % ROWS_PER_CHECK == 0) {
        progress.checkCancelled();
        settled = settled || gain.isSettled();
      }
      if (row < values.length) {
        means[row] = values[row] - errors[row];
        variances[row] = gain.variance();
        gain.remove(errors[row] / gain.variance(), errors, row);
      } else {
        means[row] = -errors[row];
        addUnseenError(gain, whole, variances, row);
      }
      if (!settled) {
        gain.advance();
      }
    }
    ar.divide(means, values.length);
    return gain.isSound() ? Optional.of(new double[][] {means, variances}) : Optional.empty();
  }

  /** Adds what one row's one-step error, which nobody sees, does to that row and the later ones. */
  private static void addUnseenError(Gain gain, LagPolynomial ar, double[] variances, int row) {
    double[] response = new double[variances.length - row];
    System.arraycopy(gain.values, 0, response, 0, Math.min(gain.length, response.length));
    ar.divide(response);
    for (int lead = 0; lead < response.length; lead++) {
      variances[row + lead] += response[lead] * response[lead] / gain.variance();
    }
  }
}
