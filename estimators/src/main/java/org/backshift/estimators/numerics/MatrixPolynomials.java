package org.backshift.estimators.numerics;

import java.util.Arrays;
import org.backshift.estimators.FitException;
import org.backshift.estimators.numerics.lattice.Levinson;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Polynomials I + P(1) B + ... + P(n) B^n with square coefficients. An argument holds P(1) to P(n),
 * each row by row. Roots are in the z-plane, z = 1 / B.
 */
public final class MatrixPolynomials {
  private MatrixPolynomials() {}

  /** The roots of the determinant, each as its real and imaginary part. */
  public static double[][] roots(double[][] polynomial, int size) {
    int dimension = polynomial.length * size;
    if (dimension == 0) {
      return new double[0][];
    }
    double[] companion = companion(polynomial, size);
    balance(companion, dimension);
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(dimension, false, false);
    if (!Matrices.isFinite(companion) || !eigen.decompose(Matrices.wrap(companion, dimension))) {
      throw new FitException(
          "The model's roots cannot be computed. Check its coefficients, or lower its orders.");
    }
    double[][] roots = new double[dimension][];
    for (int index = 0; index < dimension; index++) {
      Complex_F64 root = eigen.getEigenvalue(index);
      roots[index] = new double[] {root.real, root.imaginary};
    }
    return roots;
  }

  /** The largest modulus of a root, or 0 if there is none. */
  public static double radius(double[][] polynomial, int size) {
    double radius = 0;
    for (double[] root : roots(polynomial, size)) {
      radius = Math.max(radius, Math.hypot(root[0], root[1]));
    }
    return radius;
  }

  /** Whether every root has a modulus below the limit. */
  public static boolean hasRootsWithin(double[][] polynomial, int size, double limit) {
    if (size > 1) {
      return Arrays.stream(polynomial).allMatch(Matrices::isFinite)
          && radius(polynomial, size) < limit;
    }
    // The step-down recursion is far cheaper than eigenvalues, and exact for a root at 1.
    double[] scaled = new double[polynomial.length];
    double power = 1;
    for (int lag = 0; lag < scaled.length; lag++) {
      power *= 1 / limit;
      scaled[lag] = power * polynomial[lag][0];
    }
    return Levinson.reflections(scaled).isPresent();
  }

  /**
   * The polynomial itself if its roots are within the limit, else with all drawn in until they are.
   */
  public static double[][] shrinkTo(double[][] polynomial, int size, double limit) {
    return hasRootsWithin(polynomial, size, limit)
        ? polynomial
        : scaleRoots(polynomial, limit / Math.max(limit, radius(polynomial, size)));
  }

  /** The polynomial whose roots are these times the factor. */
  public static double[][] scaleRoots(double[][] polynomial, double factor) {
    double[][] scaled = new double[polynomial.length][];
    double power = 1;
    for (int lag = 0; lag < polynomial.length; lag++) {
      power *= factor;
      scaled[lag] = new double[polynomial[lag].length];
      Matrices.addTo(scaled[lag], power, polynomial[lag]);
    }
    return scaled;
  }

  /**
   * The block companion matrix: -P(k) down the first block column, identities above the diagonal.
   */
  public static double[] companion(double[][] polynomial, int size) {
    int dimension = polynomial.length * size;
    double[] companion = new double[dimension * dimension];
    for (int row = 0; row < dimension; row++) {
      for (int column = 0; column < size; column++) {
        companion[row * dimension + column] = -polynomial[row / size][(row % size) * size + column];
      }
      if (row + size < dimension) {
        companion[row * dimension + row + size] = 1;
      }
    }
    return companion;
  }

  /** Evens out row and column norms, which EJML does not: columns' units may differ by 1e20. */
  private static void balance(double[] matrix, int size) {
    boolean changed = true;
    for (int sweep = 0; changed && sweep < 100; sweep++) {
      changed = false;
      for (int index = 0; index < size; index++) {
        double rowNorm = 0;
        double columnNorm = 0;
        for (int other = 0; other < size; other++) {
          if (other != index) {
            rowNorm += Math.abs(matrix[index * size + other]);
            columnNorm += Math.abs(matrix[other * size + index]);
          }
        }
        int shift =
            rowNorm > 0 && columnNorm > 0
                ? (Math.getExponent(rowNorm) - Math.getExponent(columnNorm)) / 2
                : 0;
        for (int other = 0; shift != 0 && other < size; other++) {
          if (other != index) {
            matrix[index * size + other] = Math.scalb(matrix[index * size + other], -shift);
            matrix[other * size + index] = Math.scalb(matrix[other * size + index], shift);
            changed = true;
          }
        }
      }
    }
  }
}
