package org.backshift.estimators.multistage;

import java.util.Locale;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.screening.PoorPrediction;

/**
 * With few rows for each term, the likelihood is often highest with an MA root on the unit circle.
 * Such a model never forgets the errors of its coefficients, and on new rows they add up. With many
 * rows, or a small model of one output, a root there is what a slow plant with sensor noise has.
 */
final class ShortRecord {
  /** In rows for each term of an equation. */
  private static final int TOO_FEW_FOR_MA = 10;

  private ShortRecord() {}

  static boolean isShortFor(Orders orders, int outputs, int rows) {
    return PoorPrediction.isShortFor(orders, outputs, rows);
  }

  /** Whether the MA part of several outputs would all but surely end on the circle. */
  static boolean isHopeless(Orders orders, int outputs, int rows) {
    return outputs > 1 && orders.nc() > 0 && rows < TOO_FEW_FOR_MA * orders.termsPerOutput(outputs);
  }

  static boolean predictsBadly(ArmaxModel model, int rows) {
    return PoorPrediction.isLikely(model, rows);
  }

  static String badPredictionWarning(ArmaxModel model, int rows) {
    return String.format(
        Locale.ROOT,
        "The model of %s will probably predict new rows badly, with intervals that are far too narrow: %d rows are too few for %d terms in each equation when an MA root lies this near the unit circle (modulus %.3f). Leave the MA part out (--nc 0), or use more rows.",
        String.join(", ", model.outputNames()),
        rows,
        model.orders().termsPerOutput(model.outputCount()),
        model.largestMaRoot());
  }

  static String roughGainsWarning(ArmaxModel model, int rows) {
    return "The record is short for one model of %s: %d rows bear only a simple model of the noise, so the gains are rough. Use more rows, or Process Model, which needs fewer."
        .formatted(String.join(", ", model.outputNames()), rows);
  }
}
