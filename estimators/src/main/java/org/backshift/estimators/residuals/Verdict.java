package org.backshift.estimators.residuals;

/**
 * What all tests together say of the model.
 *
 * @param pValue the smallest p-value, corrected for the number of tests. A model can pass with a
 *     small one if there is too little to gain, and fail with a large one if it predicts badly.
 * @param finding what the residuals show, and how much there is to gain
 * @param nextStep what to do about it; empty if the model passed
 */
public record Verdict(Cause cause, double pValue, String finding, String nextStep) {
  /** What best explains a failure. */
  public enum Cause {
    NONE("none"),
    /** The noise has a memory that the MA part lacks. */
    NOISE_ORDER("noise-order"),
    /** An output depends on older outputs than the AR part reaches. */
    AR_ORDER("ar-order"),
    /** An input acts at a lag that the model lacks. */
    INPUT_LAG("input-lag"),
    /** The predictions are too high or too low on average. */
    LEVEL("level"),
    /** The model has the right terms, but their values do not suit these rows. */
    COEFFICIENTS("coefficients"),
    /** The data have a season that the model does not take care of. */
    SEASON("season"),
    /** The errors grow with the output's level, as they would not after the logarithm. */
    TRANSFORM("transform"),
    /** The model predicts badly, whatever the tests say. */
    PREDICTION("prediction"),
    /** The model describes the controller that sets an input, and not the plant. */
    FEEDBACK("feedback");

    private final String label;

    Cause(String label) {
      this.label = label;
    }

    /** Its name in tables and flow variables. */
    public String label() {
      return label;
    }
  }

  /** Sidak's correction: how often the smallest of so many p-values is as small as this one. */
  public static double amongMany(double pValue, int count) {
    return -Math.expm1(count * Math.log1p(-pValue));
  }

  public boolean passed() {
    return cause == Cause.NONE;
  }

  /** The finding and the next step. */
  public String message() {
    return (finding + " " + nextStep).strip();
  }
}
