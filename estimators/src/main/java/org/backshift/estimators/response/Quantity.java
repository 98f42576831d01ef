package org.backshift.estimators.response;

import java.util.function.DoubleUnaryOperator;

/** A figure with its 95% interval. NaN marks a value that does not exist, or unknown bounds. */
public record Quantity(double value, double lower, double upper) {
  public static final Quantity NONE = withError(Double.NaN, Double.NaN);

  /** The half-width of a 95% normal interval, in standard errors. */
  public static final double Z95 = 1.959963984540054;

  public static Quantity withError(double value, double standardError) {
    return new Quantity(value, value - Z95 * standardError, value + Z95 * standardError);
  }

  public boolean exists() {
    return Double.isFinite(value);
  }

  public boolean hasInterval() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  /** False if the interval is not known. */
  public boolean covers(double other) {
    return lower <= other && other <= upper;
  }

  /** On another scale, given by a function that rises or falls throughout. */
  public Quantity map(DoubleUnaryOperator scale) {
    double first = scale.applyAsDouble(lower);
    double second = scale.applyAsDouble(upper);
    return new Quantity(
        scale.applyAsDouble(value), Math.min(first, second), Math.max(first, second));
  }
}
