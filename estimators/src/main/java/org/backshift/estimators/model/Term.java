package org.backshift.estimators.model;

/**
 * The place of one coefficient in a model.
 *
 * @param output whose equation it stands in
 * @param source the output (AR, MA) or input that it multiplies; 0 for the intercept
 */
public record Term(Kind kind, int output, int source, int lag) {
  /** The parts of the model's equation. */
  public enum Kind {
    INTERCEPT,
    AR,
    INPUT,
    MA
  }
}
