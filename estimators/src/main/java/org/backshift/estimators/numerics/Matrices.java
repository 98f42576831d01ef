package org.backshift.estimators.numerics;

import java.util.Optional;
import org.backshift.estimators.numerics.linear.SquareSystem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** EJML's operations on square matrices stored row by row, without changing their arguments. */
public final class Matrices {
  private Matrices() {}

  public static double[] identity(int size) {
    return CommonOps_DDRM.identity(size).data;
  }

  /** The lower Cholesky factor, or nothing unless the matrix is positive definite. */
  public static Optional<double[]> cholesky(double[] matrix, int size) {
    double[] factor = matrix.clone();
    boolean positive =
        size == 0 || new CholeskyDecompositionInner_DDRM(true).decompose(wrap(factor, size));
    return positive && isFinite(factor) ? Optional.of(factor) : Optional.empty();
  }

  /** The inverse of a lower triangular matrix. */
  public static double[] invertLower(double[] factor, int size) {
    double[] inverse = factor.clone();
    TriangularSolver_DDRM.invertLower(inverse, size);
    return inverse;
  }

  /** The inverse of a symmetric matrix, or nothing unless it is positive definite. */
  public static Optional<double[]> invertPositive(double[] matrix, int size) {
    return cholesky(matrix, size)
        .map(factor -> invertLower(factor, size))
        .map(inverse -> multiply(transpose(inverse, size), inverse, size));
  }

  /** Solves L L' x = right for the lower factor L. */
  public static double[] solveFactored(double[] factor, double[] right) {
    double[] solution = right.clone();
    TriangularSolver_DDRM.solveL(factor, solution, right.length);
    TriangularSolver_DDRM.solveTranL(factor, solution, right.length);
    return solution;
  }

  /** Solves matrix x = right, or gives nothing if the matrix is singular to rounding. */
  public static Optional<double[]> solve(double[] matrix, double[] right) {
    return SquareSystem.of(matrix, right.length)
        .map(system -> system.solve(right, 1))
        .filter(Matrices::isFinite);
  }

  public static double[] multiply(double[] left, double[] right, int size) {
    return CommonOps_DDRM.mult(wrap(left, size), wrap(right, size), null).data;
  }

  /** The product outer * inner * outer'. */
  public static double[] sandwich(double[] outer, double[] inner, int size) {
    return CommonOps_DDRM.multTransB(
            wrap(multiply(outer, inner, size), size), wrap(outer, size), null)
        .data;
  }

  /** Each entry of the outer matrix times the whole inner one. */
  public static double[] kronecker(double[] outer, int outerSize, double[] inner, int innerSize) {
    return CommonOps_DDRM.kron(wrap(outer, outerSize), wrap(inner, innerSize), null).data;
  }

  public static double[] transpose(double[] matrix, int size) {
    return CommonOps_DDRM.transpose(wrap(matrix, size), null).data;
  }

  /** The rows and columns with the given indexes, in that order. */
  public static double[] select(double[] matrix, int size, int[] indexes) {
    double[] selected = new double[indexes.length * indexes.length];
    for (int entry = 0; entry < selected.length; entry++) {
      selected[entry] =
          matrix[indexes[entry / indexes.length] * size + indexes[entry % indexes.length]];
    }
    return selected;
  }

  /** Adds weight * addend to the target, which is changed. */
  public static void addTo(double[] target, double weight, double[] addend) {
    for (int index = 0; index < addend.length; index++) {
      target[index] += weight * addend[index];
    }
  }

  /** Adds weight times a stretch of the addend to a stretch of the target. */
  public static void addTo(
      double[] target,
      int targetStart,
      double weight,
      double[] addend,
      int addendStart,
      int length) {
    for (int index = 0; index < length; index++) {
      target[targetStart + index] += weight * addend[addendStart + index];
    }
  }

  public static double dot(double[] left, double[] right) {
    return dot(left, 0, right, 0, left.length);
  }

  /** The inner product of two stretches. Four partial sums keep the processor's adders busy. */
  public static double dot(
      double[] left, int leftStart, double[] right, int rightStart, int length) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int index = 0;
    for (; index < length - 3; index += 4) {
      first += left[leftStart + index] * right[rightStart + index];
      second += left[leftStart + index + 1] * right[rightStart + index + 1];
      third += left[leftStart + index + 2] * right[rightStart + index + 2];
      fourth += left[leftStart + index + 3] * right[rightStart + index + 3];
    }
    for (; index < length; index++) {
      first += left[leftStart + index] * right[rightStart + index];
    }
    return (first + second) + (third + fourth);
  }

  public static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a positive semidefinite increment is lost in the rounding of the sum. */
  static boolean isNegligible(double[] increment, double[] sum, int size) {
    for (int diagonal = 0; diagonal < size * size; diagonal += size + 1) {
      if (Math.abs(increment[diagonal]) > 1e-14 * Math.abs(sum[diagonal])) {
        return false;
      }
    }
    return true;
  }

  static DMatrixRMaj wrap(double[] matrix, int size) {
    return DMatrixRMaj.wrap(size, size, matrix);
  }
}
