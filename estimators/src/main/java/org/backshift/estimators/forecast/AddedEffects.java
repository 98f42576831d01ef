package org.backshift.estimators.forecast;

import java.util.List;
import org.backshift.estimators.engine.NoiseRegression;
import org.backshift.estimators.engine.OrthogonalColumns;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.numerics.Matrices;

/**
 * Tries further effects by generalised least squares, with a fitted model's noise held as it is.
 */
final class AddedEffects {
  /** A column with less than this share of its length left repeats those that are in. */
  private static final double REPEATED = 1e-6;

  private final Contest contest;
  private final GeneralModel model;
  private final OrthogonalColumns included = new OrthogonalColumns();
  private final double[] errors;
  private final int rows;

  AddedEffects(Contest contest, Contender fitted) {
    this.contest = contest;
    model = fitted.model();
    errors = contest.errors(model).values();
    rows = fitted.fit().likelihood().rows();
    if (fitted.fit().hasConstant()) {
      include(
          contest
              .whitened(model, NoiseRegression.constantColumn(model, contest.history.rows()))
              .values());
    }
    contest.effects.forEach(effect -> include(whitened(effect)));
  }

  /** The effect's column as the noise filter leaves it, for {@link #gain} and {@link #include}. */
  double[] whitened(Effect effect) {
    return contest.whitened(model, contest.column(effect)).values();
  }

  /** Twice the rise in log-likelihood that the columns would bring together. */
  double gain(List<double[]> columns) {
    double[] rest = errorsWith(columns);
    return rows * Math.log(Matrices.dot(errors, errors) / Matrices.dot(rest, rest));
  }

  /**
   * The gain of one column as White's test sees it, which is small where it rests on a few rows
   * with large errors.
   */
  double robustGain(double[] column) {
    double[] fresh = column.clone();
    included.removeFrom(fresh, 0);
    double squares = 0;
    for (int row = 0; row < fresh.length; row++) {
      squares += Math.pow(fresh[row] * errors[row], 2);
    }
    return Math.pow(Matrices.dot(fresh, errors), 2) / squares;
  }

  /** The errors that would be left with these columns. */
  double[] errorsWith(List<double[]> columns) {
    OrthogonalColumns added = new OrthogonalColumns();
    for (double[] column : columns) {
      double[] fresh = column.clone();
      included.removeFrom(fresh, 0);
      added.offer(fresh, REPEATED * Math.sqrt(Matrices.dot(column, column)));
    }
    double[] rest = errors.clone();
    added.removeFrom(rest, 0);
    return rest;
  }

  void include(double[] column) {
    included.offer(column.clone(), REPEATED * Math.sqrt(Matrices.dot(column, column)));
    included.removeFrom(errors, 0);
  }

  /** Shared: do not change them. */
  double[] errors() {
    return errors;
  }

  int rows() {
    return rows;
  }

  /** How many more effects the rows can carry. */
  int room() {
    return rows / 6 - included.kept();
  }
}
