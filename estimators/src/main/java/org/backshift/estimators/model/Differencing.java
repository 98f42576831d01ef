package org.backshift.estimators.model;

import java.util.Arrays;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * The filter (1 - B)^order (1 - B^season), applied to outputs and inputs alike.
 *
 * @param season the period of one seasonal difference, or 0 for none
 */
public record Differencing(int order, int season) {
  public static final Differencing NONE = new Differencing(0, 0);

  public Differencing {
    if (order < 0 || season < 0) {
      throw new IllegalArgumentException("Differencing cannot be negative.");
    }
  }

  public boolean isNone() {
    return lostRows() == 0;
  }

  /** How many rows at the start of a segment have no difference. */
  public int lostRows() {
    return order + season;
  }

  /**
   * Whether a model gets an intercept by default: after two differences it would bend the trend.
   */
  public boolean suggestsIntercept() {
    return order + (season > 0 ? 1 : 0) < 2;
  }

  /** The filter's coefficients, from lag 0. */
  public double[] polynomial() {
    double[] impulse = new double[2 * lostRows() + 1];
    impulse[lostRows()] = 1;
    differenceInPlace(impulse, 0, impulse.length);
    return Arrays.copyOfRange(impulse, lostRows(), impulse.length);
  }

  /** The same filter, in the form that multiplies and divides series. */
  public LagPolynomial lagPolynomial() {
    return LagPolynomial.ofMa(Arrays.copyOfRange(polynomial(), 1, lostRows() + 1), 1);
  }

  /** The differences, without the first {@link #lostRows()} rows of each segment. */
  public Series apply(Series series) {
    if (isNone()) {
      return series;
    }
    int[] starts = new int[series.segmentCount()];
    double[][] signals = applyKeepingRows(series).signals();
    int kept = 0;
    for (int segment = 0; segment < starts.length; segment++) {
      starts[segment] = kept;
      int from = Math.min(series.segmentStart(segment) + lostRows(), series.segmentEnd(segment));
      int length = series.segmentEnd(segment) - from;
      for (double[] column : signals) {
        System.arraycopy(column, from, column, kept, length);
      }
      kept += length;
    }
    for (int signal = 0; signal < signals.length; signal++) {
      signals[signal] = Arrays.copyOf(signals[signal], kept);
    }
    return series.withSignals(signals, Arrays.stream(starts).distinct().toArray());
  }

  /** The differences in the series' own rows, with gaps where there is none. */
  public Series applyKeepingRows(Series series) {
    if (isNone()) {
      return series;
    }
    double[][] signals = series.signals();
    for (int signal = 0; signal < signals.length; signal++) {
      signals[signal] = signals[signal].clone();
      for (int segment = 0; segment < series.segmentCount(); segment++) {
        differenceInPlace(
            signals[signal], series.segmentStart(segment), series.segmentEnd(segment));
      }
    }
    return series.withSignals(signals);
  }

  private void differenceInPlace(double[] column, int from, int to) {
    for (int pass = season > 0 ? -1 : 0; pass < order; pass++) {
      int lag = pass < 0 ? season : 1;
      for (int row = to - 1; row >= from; row--) {
        column[row] = row - lag >= from ? column[row] - column[row - lag] : Double.NaN;
      }
    }
  }
}
