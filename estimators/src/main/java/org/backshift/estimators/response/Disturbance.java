package org.backshift.estimators.response;

import java.util.Optional;
import org.backshift.estimators.model.Root;

/**
 * What becomes of an unforeseen disturbance.
 *
 * @param pole the slowest pole of the noise that no zero cancels, if there is one
 */
public record Disturbance(Fate fate, Optional<Root> pole) {
  /** How it ends. */
  public enum Fate {
    FADES,
    /** The pole lies on the unit circle, or so near it that the record cannot tell. */
    LINGERS,
    GROWS,
    /** The model is differenced, so the disturbance is summed up. */
    STAYS
  }

  /** The rows in which a fading disturbance halves; 0 without a pole. */
  public double halfLife() {
    return pole.map(root -> Math.log(0.5) / Math.log(root.modulus())).orElse(0.0);
  }
}
