package org.backshift.estimators.residuals;

import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Term.Kind;

/** The degrees of freedom that fitting the model on the tested rows takes from each test. */
final class FitCost {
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

  /** No cost at all, as for a model that was typed, or fitted on other rows. */
  FitCost(ArmaxModel model) {
    own = new double[model.outputCount()];
    cross = new double[model.outputCount()][model.inputCount()];
    coefficients = new int[model.outputCount()];
    centred = new boolean[model.outputCount()];
  }

  /** The textbook's rule: each test loses the coefficients of its own kind. */
  static FitCost counted(ArmaxModel model) {
    FitCost cost = new FitCost(model);
    for (Term term : Sensitivities.estimatedTerms(model)) {
      cost.coefficients[term.output()]++;
      if (term.kind() == Kind.INTERCEPT) {
        cost.centred[term.output()] = true;
      } else if (term.kind() == Kind.INPUT) {
        cost.cross[term.output()][term.source()]++;
      } else {
        cost.joint++;
        cost.own[term.output()] += term.source() == term.output() ? 1 : 0;
      }
    }
    return cost;
  }

  /** That rule holds for one output without inputs, if the model's memory ends within the lags. */
  static boolean isCountExact(ArmaxModel model, Lags lags) {
    return model.outputCount() == 1
        && model.inputCount() == 0
        && Math.pow(Math.max(model.largestArRoot(), model.largestMaRoot()), 2.0 * lags.own())
            < 0.05;
  }

  /** Each test loses the dimensions that its regressors share with the model's sensitivities. */
  static FitCost measured(
      ArmaxModel model, Sensitivities sensitivities, Sample sample, Lags lags, Progress progress) {
    FitCost cost = counted(model);
    Rows rows = sensitivities.rows;
    int outputs = model.outputCount();
    double share = (double) sensitivities.basis.size() / outputs;
    for (int output = 0; 2 * lags.own() <= rows.count && output < outputs; output++) {
      double[][] signal = {sample.residuals[output].values};
      LagRegression past = new LagRegression(signal, 1, lags.own(), rows, progress);
      cost.own[output] = lessChance(sensitivities.overlap(past, output), past, share, rows);
    }
    if (outputs > 1 && outputs * lags.own() <= Math.min(MOST_JOINT_REGRESSORS, rows.count / 2)) {
      LagRegression past =
          new LagRegression(sample.residualValues(), 1, lags.own(), rows, progress);
      cost.joint =
          outputs * lessChance(sensitivities.jointOverlap(past) / outputs, past, share, rows);
    }
    for (int input = 0; input < model.inputCount(); input++) {
      double[][] signal = {sample.inputs[input].values};
      LagRegression past =
          new LagRegression(signal, lags.firstOf(input), lags.lastOf(input), rows, progress);
      for (int output = 0; output < outputs; output++) {
        double shared = lessChance(sensitivities.overlap(past, output), past, share, rows);
        double all = sample.rows[output].count;
        cost.cross[output][input] =
            shared + (past.rank - shared) * (share - shared) / (all - shared);
      }
    }
    return cost;
  }

  /**
   * Subspaces of r and s dimensions that share x overlap by x + (r - x)(s - x) / (n - x) in n rows.
   * This solves for x. A correlation's denominator makes up for the rest; a regression's does not.
   */
  private static double lessChance(double overlap, LagRegression past, double share, Rows rows) {
    double free = Math.max(1, rows.count + overlap - past.rank - share);
    return Math.max(0, (overlap * rows.count - past.rank * share) / free);
  }
}
