package org.backshift.estimators.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.backshift.estimators.engine.OrthogonalColumns;
import org.backshift.estimators.general.GeneralObjective.Profile;
import org.backshift.estimators.model.CoefficientSpread;
import org.backshift.estimators.model.CoefficientSpread.Direction;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.numerics.Matrices;

/**
 * Inverts the observed information of a fit. It splits into the parameters, with the weights
 * following them, and the weights at fixed parameters.
 */
final class SpreadEstimate {
  /** Beyond this the Hessian costs more than the fit, and the Gauss-Newton matrix stands in. */
  private static final int MOST_HESSIAN_PARAMETERS = 10;

  /** A step of differentiation, in standard errors. */
  private static final double STEP = 0.01;

  /** The longest such step of a parameter, for one that the data hardly see. */
  private static final double LONGEST_MOVE = 1e-3;

  private final GeneralObjective objective;
  private final Profile best;
  private final int size;

  /** Rows of one standard error each, in the parameters; empty if they are not known. */
  private final Optional<double[]> independentAxes;

  SpreadEstimate(GeneralObjective objective, Profile best) {
    this.objective = objective;
    this.best = best;
    size = best.point.length;
    double[] rough = objective.gaussNewton(best.point);
    Optional<double[]> axes = axes(objective.curvature(best.point));
    Optional<double[]> observed =
        size <= MOST_HESSIAN_PARAMETERS ? axes.flatMap(this::observedAxes) : Optional.empty();
    independentAxes = observed.or(() -> axes(rough));
  }

  CoefficientSpread spread() {
    return independentAxes.flatMap(this::along).orElse(CoefficientSpread.UNKNOWN);
  }

  /** Of a smooth function of the parameters; NaN if it is not known. */
  double standardError(ToDoubleFunction<double[]> quantity) {
    if (independentAxes.isEmpty()) {
      return Double.NaN;
    }
    double[] axes = independentAxes.get();
    double error = 0;
    for (int axis = 0; axis < size; axis++) {
      double step = step(axes, axis);
      double change =
          quantity.applyAsDouble(moved(axes, axis, step))
              - quantity.applyAsDouble(moved(axes, axis, -step));
      error = Math.hypot(error, change / (2 * step));
    }
    return error;
  }

  /** Rows of one standard error each, which are independent under this information. */
  private Optional<double[]> axes(double[] information) {
    return Matrices.cholesky(information, size).map(factor -> Matrices.invertLower(factor, size));
  }

  /** Differences of the gradient along rough axes, in which the Hessian is well conditioned. */
  private Optional<double[]> observedAxes(double[] axes) {
    double[] hessian = new double[size * size];
    for (int axis = 0; axis < size; axis++) {
      double step = step(axes, axis);
      for (int sign = -1; sign <= 1; sign += 2) {
        Profile beside = objective.profile(moved(axes, axis, sign * step));
        if (beside == null) {
          return Optional.empty();
        }
        double[] gradient = new double[size];
        objective.writeGradient(beside, gradient);
        for (int other = 0; other < size; other++) {
          double half = sign * Matrices.dot(axes, other * size, gradient, 0, size) / (4 * step);
          hessian[axis * size + other] += half;
          hessian[other * size + axis] += half;
        }
      }
    }
    return axes(hessian).map(inner -> size == 0 ? inner : Matrices.multiply(inner, axes, size));
  }

  private double step(double[] axes, int axis) {
    double length = Math.sqrt(Matrices.dot(axes, axis * size, axes, axis * size, size));
    return Math.min(STEP, LONGEST_MOVE / length);
  }

  private double[] moved(double[] axes, int axis, double step) {
    double[] point = best.point.clone();
    Matrices.addTo(point, 0, step, axes, axis * size, size);
    return point;
  }

  private Optional<CoefficientSpread> along(double[] axes) {
    List<Direction> directions = new ArrayList<>();
    for (int axis = 0; axis < size; axis++) {
      double step = step(axes, axis);
      Profile below = objective.profile(moved(axes, axis, -step));
      Profile above = objective.profile(moved(axes, axis, step));
      if (below == null || above == null) {
        return Optional.empty();
      }
      directions.add(new Direction(withVariance(below.model), withVariance(above.model), 2 * step));
    }
    OrthogonalColumns columns = best.solution.columns();
    for (int axis = 0; axis < columns.kept(); axis++) {
      double[] unit = new double[columns.kept()];
      unit[axis] = Math.sqrt(best.variance);
      double[] move = columns.coefficients(unit);
      directions.add(new Direction(weighted(move, -STEP), weighted(move, STEP), 2 * STEP));
    }
    // With nothing free, every standard error is known to be zero.
    directions.add(new Direction(best.fitted(), best.fitted(), 1));
    return Optional.of(new CoefficientSpread(directions));
  }

  private GeneralModel weighted(double[] move, double step) {
    double[] weights = Arrays.copyOf(best.solution.coefficients(), move.length);
    Matrices.addTo(weights, step, move);
    return withVariance(objective.layout.model(best.point, weights));
  }

  private GeneralModel withVariance(GeneralModel model) {
    return model.toBuilder().variance(best.variance).build();
  }
}
