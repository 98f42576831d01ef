package org.backshift.estimators.process;

/** A value with its 95% interval. The bounds are NaN for a value that was held, or is not known. */
public record Estimated(double value, double lower, double upper) {
  /** For a quantity that the form does not have. */
  public static final Estimated ABSENT = new Estimated(Double.NaN, Double.NaN, Double.NaN);

  /** This in other units, of which a positive factor make one of the present. */
  public Estimated times(double factor) {
    return new Estimated(value * factor, lower * factor, upper * factor);
  }
}
