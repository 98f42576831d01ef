package org.backshift.estimators.model;

/**
 * The place of one coefficient in a {@link GeneralModel}.
 *
 * @param part the period of an AR or MA factor, or the index of an effect; 0 for the constant
 * @param lag in rows: 12 for the first coefficient of a factor with period 12
 */
public record GeneralTerm(Kind kind, int part, int lag) {
  public static final GeneralTerm CONSTANT = new GeneralTerm(Kind.CONSTANT, 0, 0);

  /** The parts of the model. */
  public enum Kind {
    CONSTANT,
    AR,
    MA,
    NUMERATOR,
    DENOMINATOR
  }
}
