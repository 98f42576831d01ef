package org.backshift.estimators.armmax;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.QuasiNewton;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The slope and curvature of the negated score in the MA coefficients, by central differences. */
final class ScoreDerivatives implements QuasiNewton.Objective {
  private final SearchRows searchRows;
  private final int parts;
  private final double step;

  ScoreDerivatives(SearchRows searchRows, int parts) {
    this.searchRows = searchRows;
    this.parts = parts;
    // Beside the unit circle the score bends within a distance of one over the number of rows.
    step = Math.min(1e-3, Math.max(1e-6, 0.1 / searchRows.completeRows()));
  }

  private double loss(double[] point) {
    return -searchRows.evaluate(MovingAverage.split(point, parts)).score();
  }

  private double[] moved(double[] point, int axis, int side) {
    double[] moved = point.clone();
    moved[axis] += side * step;
    return moved;
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    Arrays.setAll(
        gradient,
        axis -> (loss(moved(point, axis, 1)) - loss(moved(point, axis, -1))) / (2 * step));
    return loss(point);
  }

  /** The Hessian with its negative eigenvalues turned, so that a step leads away from a saddle. */
  @Override
  public double[] curvature(double[] point) {
    int size = point.length;
    double[] hessian = hessian(point);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!Matrices.isFinite(hessian) || !eigen.decompose(DMatrixRMaj.wrap(size, size, hessian))) {
      return Matrices.identity(size);
    }
    double[] turned = new double[size * size];
    for (int index = 0; index < size; index++) {
      double value = Math.abs(eigen.getEigenvalue(index).real);
      double[] direction = eigen.getEigenVector(index).data;
      Arrays.setAll(
          turned,
          entry -> turned[entry] + value * direction[entry / size] * direction[entry % size]);
    }
    return turned;
  }

  @Override
  public double[] canonical(double[] point) {
    return MovingAverage.join(
        MovingAverage.split(point, parts).stream().map(MovingAverage::invertible).toList());
  }

  private double[] hessian(double[] point) {
    int size = point.length;
    double centre = loss(point);
    double[] hessian = new double[size * size];
    for (int row = 0; row < size; row++) {
      double[] up = moved(point, row, 1);
      double[] down = moved(point, row, -1);
      hessian[row * size + row] = (loss(up) + loss(down) - 2 * centre) / (step * step);
      for (int column = 0; column < row; column++) {
        double along =
            (loss(moved(up, column, 1)) + loss(moved(down, column, -1)) - 2 * centre)
                / (step * step);
        hessian[row * size + column] =
            (along - hessian[row * size + row] - hessian[column * size + column]) / 2;
        hessian[column * size + row] = hessian[row * size + column];
      }
    }
    return hessian;
  }

  /**
   * Laplace's approximation of what the search leaves uncertain: vectors whose outer products add
   * up to a covariance, each holding the ARX coefficients and then all MA coefficients. None if the
   * score has no peak here.
   */
  double[][] deviations(List<MovingAverage> found) {
    double[] point = MovingAverage.join(found);
    int size = point.length;
    double[] inverse =
        Matrices.cholesky(hessian(point), size)
            .map(factor -> Matrices.invertLower(factor, size))
            .orElse(new double[0]);
    int regressors = searchRows.structure().regressors();
    double[][] deviations = new double[inverse.length == 0 ? 0 : size][regressors + size];
    for (int axis = 0; axis < deviations.length; axis++) {
      double[] up = means(moved(point, axis, 1));
      double[] down = means(moved(point, axis, -1));
      double[] direction = new double[regressors + size];
      for (int column = 0; column < regressors; column++) {
        direction[column] = (up[column] - down[column]) / (2 * step);
      }
      direction[regressors + axis] = 1;
      for (int row = axis; row < size; row++) {
        Matrices.addTo(deviations[row], inverse[row * size + axis], direction);
      }
    }
    return Arrays.stream(deviations).allMatch(Matrices::isFinite) ? deviations : new double[0][];
  }

  private double[] means(double[] point) {
    return searchRows.evaluate(MovingAverage.split(point, parts)).posterior().means();
  }
}
