package org.backshift.estimators.engine;

import org.backshift.estimators.numerics.Matrices;

/** Independent errors, each with the variance of a model's white noise. */
public final class WhiteErrors {
  private final double[] values;
  private final double logDeterminant;
  private final int rows;

  WhiteErrors(double[] values, double logDeterminant, int rows) {
    this.values = values;
    this.logDeterminant = logDeterminant;
    this.rows = rows;
  }

  /** Segment after segment, without the rows that differences use up. The array is shared. */
  public double[] values() {
    return values;
  }

  /** Of the covariance of the measured rows, in units of the noise's variance. */
  public double logDeterminant() {
    return logDeterminant;
  }

  /** How many of the values are free: each gap takes one away. */
  public int rows() {
    return rows;
  }

  public double sumOfSquares() {
    return Matrices.dot(values, values);
  }

  public double logLikelihood(double variance) {
    return -(rows * Math.log(2 * Math.PI * variance) + logDeterminant + sumOfSquares() / variance)
        / 2;
  }
}
