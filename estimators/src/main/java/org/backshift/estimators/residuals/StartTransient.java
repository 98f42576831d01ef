package org.backshift.estimators.residuals;

import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.numerics.Matrices;

/** How long the direct start's transient lasts, from Knudsen's equation (20). */
final class StartTransient {
  /** It is over once it adds less than this share to the residuals' variance, for good. */
  private static final double SLIGHT = 0.01;

  /** Below this share, no later swing of the transient can matter. */
  private static final double GONE = 1e-12;

  private StartTransient() {}

  /** The rows to discard at the start of a stretch, at most as many as it has. */
  static int rows(ArmaxModel model, int stretchRows, Progress progress) {
    int outputs = model.outputCount();
    double[][] ma = model.maPolynomial();
    double[] covariance = model.covariance();
    // Entry j takes the noise j + 1 rows before the start to the current row's error.
    double[][] weights = model.maPolynomial();
    int rows = 0;
    for (int row = 0; row < stretchRows && ma.length > 0; row++) {
      progress.checkCancelled();
      double[] added = new double[outputs * outputs];
      for (double[] weight : weights) {
        Matrices.addTo(added, 1, Matrices.sandwich(weight, covariance, outputs));
      }
      double share = 0;
      for (int entry = 0; entry < added.length; entry += outputs + 1) {
        share = Math.max(share, added[entry] / covariance[entry]);
      }
      if (share < GONE) {
        break;
      }
      rows = share < SLIGHT ? rows : row + 1;
      double[] first = weights[0];
      for (int lag = 0; lag < ma.length; lag++) {
        weights[lag] = lag + 1 < ma.length ? weights[lag + 1].clone() : new double[added.length];
        Matrices.addTo(weights[lag], -1, Matrices.multiply(first, ma[lag], outputs));
      }
    }
    return rows;
  }
}
