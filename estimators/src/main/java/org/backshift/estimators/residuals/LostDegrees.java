package org.backshift.estimators.residuals;

import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;

/** The degrees of freedom that fitting the model on the tested rows takes from each test. */
final class LostDegrees {
  private static final int MOST_JOINT_REGRESSORS = 600;

  /** By output. */
  final double[] own;

  /** By output and input. */
  final double[][] cross;

  /** By output: the coefficients that were estimated in its equation. */
  final int[] coefficients;

  /** By output: whether an estimated intercept has already made its residuals average zero. */
  final boolean[] centred;

  double joint;

  /** None at all, as for a model that was typed, or fitted on other rows. */
  LostDegrees(Series series) {
    own = new double[series.outputCount()];
    cross = new double[series.outputCount()][series.inputCount()];
    coefficients = new int[series.outputCount()];
    centred = new boolean[series.outputCount()];
  }

  /** The tests of the residuals' own past lose the dimensions that they share with the fit. */
  void measureOwn(
      Sensitivities sensitivities, TestedSignals tested, TestedLags lags, Progress progress) {
    RowStretches rows = sensitivities.rows;
    int outputs = own.length;
    double share = (double) sensitivities.basis.size() / outputs;
    for (int output = 0; 2 * lags.own() <= rows.count && output < outputs; output++) {
      double[][] signal = {tested.residuals[output].values};
      LagRegression past = new LagRegression(signal, 1, lags.own(), rows, progress);
      own[output] = lessChance(sensitivities.overlap(past, output), past, share, rows);
    }
    if (outputs > 1 && outputs * lags.own() <= Math.min(MOST_JOINT_REGRESSORS, rows.count / 2)) {
      LagRegression past =
          new LagRegression(tested.residualValues(), 1, lags.own(), rows, progress);
      joint = outputs * lessChance(sensitivities.jointOverlap(past) / outputs, past, share, rows);
    }
  }

  /** Likewise for the tests of the inputs. */
  void measureCross(
      Sensitivities sensitivities, TestedSignals tested, TestedLags lags, Progress progress) {
    RowStretches rows = sensitivities.rows;
    double share = (double) sensitivities.basis.size() / own.length;
    for (int input = 0; input < tested.inputs.length; input++) {
      double[][] signal = {tested.inputs[input].values};
      LagRegression past =
          new LagRegression(signal, lags.firstOf(input), lags.lastOf(input), rows, progress);
      for (int output = 0; output < own.length; output++) {
        double shared = lessChance(sensitivities.overlap(past, output), past, share, rows);
        double all = tested.rows[output].count;
        cross[output][input] = shared + (past.rank - shared) * (share - shared) / (all - shared);
      }
    }
  }

  /**
   * Subspaces of r and s dimensions that share x overlap by x + (r - x)(s - x) / (n - x) in n rows.
   * This solves for x. A correlation's denominator makes up for the rest; a regression's does not.
   */
  private static double lessChance(
      double overlap, LagRegression past, double share, RowStretches rows) {
    double free = Math.max(1, rows.count + overlap - past.rank - share);
    return Math.max(0, (overlap * rows.count - past.rank * share) / free);
  }
}
