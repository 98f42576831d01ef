package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * Finds the clearest spike or level shift under a fitted model, after Chen and Liu (1993). It is
 * set against the plain standard deviation of the other errors, near it and at its place in the
 * season too, so that a heavy tail or a wild stretch gives none.
 */
final class BreakSearch {
  /** In standard errors. Normal noise reaches it in one row of millions. */
  private static final double CLEAR = 5;

  /**
   * Nothing tells a spike in the last row from a shift, so it is a spike only if it is this far
   * out.
   */
  private static final double CLEAR_IN_LAST_ROW = 10;

  private static final int SHORTEST_SHIFT = 3;
  private static final int NEARBY_ROWS = 12;

  private final History history;
  private final GeneralModel model;
  private final int period;
  private final Contest contest;
  private final Contender fitted;

  private BreakSearch(Contest contest, Contender fitted, int period) {
    this.contest = contest;
    this.fitted = fitted;
    this.period = period;
    history = contest.history;
    model = fitted.model();
  }

  /** The period is that of the shortest season, or 0. */
  static Optional<Effect> clearest(Contest contest, Contender fitted, int period) {
    return new BreakSearch(contest, fitted, period).search();
  }

  private Optional<Effect> search() {
    double[] errors = aligned(contest.errors(model).values());
    List<Regressor> suspects = new ArrayList<>();
    suspect(errors, false)
        .ifPresent(row -> suspects.add(new Regressor.Spike(history.firstStep() + row)));
    suspect(errors, true)
        .ifPresent(row -> suspects.add(new Regressor.LevelShift(history.firstStep() + row)));
    if (suspects.isEmpty()) {
      return Optional.empty();
    }
    AddedEffects added = new AddedEffects(contest, fitted);
    Optional<Effect> clearest = Optional.empty();
    double most = 0;
    for (Regressor suspect : suspects) {
      Effect effect = Effect.of(suspect, 1);
      int step =
          suspect instanceof Regressor.Spike spike
              ? spike.at()
              : ((Regressor.LevelShift) suspect).from();
      int row = step - history.firstStep();
      double[] rest = aligned(added.errorsWith(List.of(added.whitened(effect))));
      double explained = Matrices.dot(errors, errors) - Matrices.dot(rest, rest);
      double needed = row == history.rows() - 1 ? CLEAR_IN_LAST_ROW : CLEAR;
      if (added.room() > 0
          && explained > most
          && explained > needed * needed * varianceAround(rest, row)) {
        most = explained;
        clearest = Optional.of(effect);
      }
    }
    return clearest;
  }

  /** With a zero for each first row that has no error. */
  private double[] aligned(double[] errors) {
    double[] usable = history.usableValues();
    int end = usable.length;
    while (Double.isNaN(usable[end - 1])) {
      end--;
    }
    double[] rows = new double[usable.length];
    int length = Math.min(end, errors.length);
    System.arraycopy(errors, 0, rows, end - length, length);
    return rows;
  }

  /** The row where a spike or shift would explain most, by the settled filter, if that is much. */
  private Optional<Integer> suspect(double[] errors, boolean shift) {
    int rows = errors.length;
    double[] backwards = new double[rows];
    Arrays.setAll(backwards, row -> errors[rows - 1 - row]);
    double[] impulse = new double[rows];
    impulse[0] = 1;
    double[] products = filtered(backwards, shift);
    double[] squares = filtered(impulse, shift);
    Arrays.setAll(squares, lag -> squares[lag] * squares[lag] + (lag > 0 ? squares[lag - 1] : 0));
    double most = Math.pow(0.6 * CLEAR, 2) * model.variance();
    Optional<Integer> found = Optional.empty();
    for (int row = shift ? SHORTEST_SHIFT : 0; row <= rows - (shift ? SHORTEST_SHIFT : 1); row++) {
      int after = rows - 1 - row;
      int unseen = model.differencing().lostRows() - row;
      double size = squares[after] - (unseen > 0 ? squares[unseen - 1] : 0);
      double explained = products[after] * products[after] / Math.max(0.5, size);
      if (explained > most && history.isMeasured(row)) {
        most = explained;
        found = Optional.of(row);
      }
    }
    return found;
  }

  private double[] filtered(double[] values, boolean summed) {
    double[] result =
        model.arPolynomial().times(model.differencing().lagPolynomial()).multiply(values);
    model.maPolynomial().divide(result);
    if (summed) {
      LagPolynomial.ofAr(new double[] {1}, 1).divide(result);
    }
    return result;
  }

  private double varianceAround(double[] errors, int row) {
    int spare = fitted.fit().likelihood().rows() - fitted.fit().parameterCount();
    double whole = Matrices.dot(errors, errors) / Math.max(1, spare);
    double near =
        meanSquare(
            errors,
            Math.max(0, row - NEARBY_ROWS),
            Math.min(errors.length, row + NEARBY_ROWS + 1),
            1,
            row);
    double seasonal =
        period == 0 ? 0 : meanSquare(errors, row % period, errors.length, period, row);
    // Exact data leave only rounding, beside which anything would stand out.
    double rounding = 1e-12 * model.variance();
    return Math.max(Math.max(whole, rounding), Math.max(near, seasonal));
  }

  private static double meanSquare(double[] errors, int from, int to, int stride, int leftOut) {
    double sum = 0;
    int count = 0;
    for (int row = from; row < to; row += stride) {
      if (row != leftOut && errors[row] != 0) {
        sum += errors[row] * errors[row];
        count++;
      }
    }
    return sum / Math.max(1, count);
  }
}
