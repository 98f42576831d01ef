package org.backshift.estimators.table;

/**
 * A figure of one pair's step response as the learner found it, on the transformed scale and per
 * row. Its standard error cannot be computed from the coefficients' own.
 *
 * @param source the input, or the range of one, that is stepped
 */
public record StoredChange(
    Figure figure, String output, String source, double value, double standardError) {
  /** Which figure it is. Each has a kind of row with its name. */
  public enum Figure {
    GAIN,
    SLOPE,
    PLATEAU
  }
}
