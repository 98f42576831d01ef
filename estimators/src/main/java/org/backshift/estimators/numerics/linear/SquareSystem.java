package org.backshift.estimators.numerics.linear;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * A square matrix that is known not to be singular. Use it in place of EJML's {@code invert} and
 * {@code solve}, which report success for singular matrices. An instance serves one thread.
 */
public final class SquareSystem {
  /** Beyond this, rounding the entries changes the determinant by a hundredth of itself. */
  private static final double LARGEST_SENSITIVITY = 1e14;

  private final LinearSolverDense<DMatrixRMaj> solver;
  private final DMatrixRMaj inverse;

  private SquareSystem(LinearSolverDense<DMatrixRMaj> solver, DMatrixRMaj inverse) {
    this.solver = solver;
    this.inverse = inverse;
  }

  /**
   * Factors a matrix, given row by row, and leaves it unchanged. Gives nothing if an entry is not
   * finite, or if the matrix is singular to rounding. That test does not depend on the units of the
   * rows and columns.
   */
  public static Optional<SquareSystem> of(double[] matrix, int size) {
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(size);
    DMatrixRMaj inverse = new DMatrixRMaj(size, size);
    if (!solver.setA(DMatrixRMaj.wrap(size, size, matrix.clone()))) {
      return Optional.empty();
    }
    solver.invert(inverse);
    // The determinant's relative change, for a relative change in every entry.
    double sensitivity = 0;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        sensitivity += Math.abs(matrix[row * size + column] * inverse.data[column * size + row]);
      }
    }
    return sensitivity < LARGEST_SENSITIVITY
        ? Optional.of(new SquareSystem(solver, inverse))
        : Optional.empty();
  }

  /** The inverse, row by row. */
  public double[] inverse() {
    return inverse.data.clone();
  }

  /** The X of matrix X = right, for a right side of so many columns. Both are row by row. */
  public double[] solve(double[] right, int columns) {
    DMatrixRMaj solution = new DMatrixRMaj(inverse.numRows, columns);
    solver.solve(DMatrixRMaj.wrap(inverse.numRows, columns, right), solution);
    return solution.data;
  }
}
