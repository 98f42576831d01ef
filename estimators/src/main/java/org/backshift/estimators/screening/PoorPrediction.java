package org.backshift.estimators.screening;

import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;

/** The one warning of every estimator whose fit is the most likely one, but a poor predictor. */
public final class PoorPrediction {
  /** In rows for each term of an equation. */
  private static final int VERY_FEW = 10;

  private static final int FEW = 20;
  private static final int FEW_FOR_ONE_OUTPUT = 12;

  /** The terms that the smallest plant with sensor noise needs beside its intercept. */
  private static final int HARMLESS_TERMS = 3;

  private PoorPrediction() {}

  /** Whether so many rows are few for an ARMAX model of these orders. */
  public static boolean isShortFor(Orders orders, int outputs, int rows) {
    int terms = orders.termsPerOutput(outputs);
    return outputs == 1 ? rows < FEW_FOR_ONE_OUTPUT * (terms - HARMLESS_TERMS) : rows < FEW * terms;
  }

  /** Whether a fit on so few rows, with an MA root so near the unit circle, is likely to be one. */
  public static boolean isLikely(ArmaxModel model, int rows) {
    int terms = model.orders().termsPerOutput(model.outputCount());
    return isShortFor(model.orders(), model.outputCount(), rows)
        && model.largestMaRoot() > (rows < VERY_FEW * terms ? 0.9 : 0.99);
  }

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
