package org.backshift.estimators.ld2;

/**
 * One pair of orders with its figures. A figure that could not be computed is NaN.
 *
 * @param na the AR order, the paper's p
 * @param nc the MA order, the paper's q
 * @param arMismatch the AR part of d, equation (52)
 * @param maMismatch the MA part of d, equation (53)
 * @param weight exp(-BIC / 2) as a share of that of all candidates: about the chance that it is the
 *     best
 */
public record Candidate(
    int na,
    int nc,
    double arMismatch,
    double maMismatch,
    double logLikelihood,
    double aic,
    double bic,
    double weight,
    Scoring scoring,
    boolean chosen) {
  /** The coefficients at which the likelihood was taken. */
  public enum Scoring {
    /** Refined to a maximum of the likelihood. */
    MAXIMUM,
    /** Refined, but the climb ended before it converged. */
    UNFINISHED,
    /** Refined on the stretches between gaps alone, being too far behind to win. */
    BETWEEN_GAPS,
    /** LD²'s own estimate, unrefined. */
    LD2,
    /** None: the roots are so near the unit circle that rounding spoils the likelihood. */
    NONE,
    /** Refined with the MA roots held inside the unit circle, since the maximum lies beside it. */
    HELD_INSIDE;

    static Scoring ofClimb(boolean converged) {
      return converged ? MAXIMUM : UNFINISHED;
    }
  }

  /** The paper's functional d, equation (51). */
  public double mismatch() {
    return arMismatch + maMismatch;
  }
}
