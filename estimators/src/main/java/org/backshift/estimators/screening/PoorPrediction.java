package org.backshift.estimators.screening;

/** The one warning of every estimator whose fit is the most likely one, but a poor predictor. */
public final class PoorPrediction {
  private PoorPrediction() {}

  /**
   * Words the warning.
   *
   * @param reason a clause without a full stop
   * @param remedy a whole sentence
   */
  public static String warning(String outputs, String reason, String remedy) {
    return "The model of %s will probably predict new rows badly, with intervals that are too narrow: %s. %s"
        .formatted(outputs, reason, remedy);
  }
}
