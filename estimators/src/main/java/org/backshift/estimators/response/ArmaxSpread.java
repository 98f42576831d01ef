package org.backshift.estimators.response;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.Matrices;

/**
 * The delta method for an ARMAX fit. It moves the model along the columns of the covariance's
 * Cholesky factor: coefficients can be so correlated that moving one alone crosses the unit circle.
 */
final class ArmaxSpread {
  /** In standard errors. */
  private static final double STEP = 1e-3;

  private static final int MOST_COEFFICIENTS = 2000;

  private final Fit fit;

  ArmaxSpread(Fit fit) {
    this.fit = fit;
  }

  boolean isKnown() {
    double[] errors = fit.standardErrors();
    return errors.length <= MOST_COEFFICIENTS
        && (errors.length == fit.model().outputCount()
            || Arrays.stream(errors).anyMatch(error -> error > 0));
  }

  /** NaN for a quantity that depends on a coefficient whose variance is not known. */
  double[] standardErrors(int count, Function<ArmaxModel, double[]> quantities) {
    List<Term> terms = fit.model().terms();
    int size = terms.size();
    if (size > MOST_COEFFICIENTS) {
      return Uncertainty.unknown(count);
    }
    double[] covariance = fit.coefficientCovariance();
    int[] moving =
        IntStream.range(0, size)
            .filter(index -> terms.get(index).kind() != Term.Kind.INTERCEPT)
            .filter(index -> covariance[index * (size + 1)] != 0)
            .toArray();
    int[] known =
        IntStream.of(moving).filter(index -> covariance[index * (size + 1)] > 0).toArray();
    double[] factor = factor(Matrices.select(covariance, size, known), known.length);
    if (known.length == 0 || !Matrices.isFinite(factor)) {
      return Uncertainty.unknown(count);
    }
    double[] errors = new double[count];
    for (int column = 0; column < known.length; column++) {
      double[] move = new double[size];
      for (int row = column; row < known.length; row++) {
        move[known[row]] = STEP * factor[row * known.length + column];
      }
      double[] change = change(move, quantities);
      for (int index = 0; index < count; index++) {
        errors[index] += change[index] * change[index];
      }
    }
    double[] blind = new double[size];
    // Unequal moves, so that two of them cannot cancel.
    IntStream.of(moving)
        .filter(index -> !(covariance[index * (size + 1)] > 0))
        .forEach(index -> blind[index] = 1e-6 * Math.sqrt(2.0 + index));
    double[] unsure = known.length < moving.length ? change(blind, quantities) : new double[count];
    for (int index = 0; index < count; index++) {
      errors[index] = unsure[index] == 0 ? Math.sqrt(errors[index]) / (2 * STEP) : Double.NaN;
    }
    return errors;
  }

  /** Rounding can leave the covariance of nearly collinear coefficients just short of positive. */
  private static double[] factor(double[] covariance, int size) {
    for (double margin = 1e-14; margin < 1e-7; margin *= 100) {
      double[] factor = Matrices.cholesky(covariance, size).orElse(null);
      if (factor != null) {
        return factor;
      }
      for (int diagonal = 0; diagonal < covariance.length; diagonal += size + 1) {
        covariance[diagonal] *= 1 + margin;
      }
    }
    return Uncertainty.unknown(covariance.length);
  }

  private double[] change(double[] move, Function<ArmaxModel, double[]> quantities) {
    double[] change = quantities.apply(moved(move, 1));
    Matrices.addTo(change, -1, quantities.apply(moved(move, -1)));
    return change;
  }

  private ArmaxModel moved(double[] move, int side) {
    double[] coefficients = fit.model().coefficients();
    Matrices.addTo(coefficients, side, move);
    return fit.model().toBuilder().coefficients(coefficients).build();
  }
}
