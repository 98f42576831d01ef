package org.backshift.estimators.ld2;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;
import org.backshift.estimators.numerics.lattice.Levinson;

/** Scalar polynomials 1 + c(1) B + ... + c(n) B^n, given as c(1) to c(n). */
final class Polynomials {
  private Polynomials() {}

  /** The layout of {@link MatrixPolynomials}. */
  static double[][] nested(double[] polynomial) {
    double[][] nested = new double[polynomial.length][];
    Arrays.setAll(nested, lag -> new double[] {polynomial[lag]});
    return nested;
  }

  static double[] flat(double[][] polynomial) {
    double[] flat = new double[polynomial.length];
    Arrays.setAll(flat, lag -> polynomial[lag][0]);
    return flat;
  }

  static boolean hasRootsWithin(double[] polynomial, double limit) {
    return Levinson.reflections(scaleRoots(polynomial, 1 / limit)).isPresent();
  }

  /** The polynomial with its roots shrunk by steps of 3% until all lie inside the unit circle. */
  static double[] drawnIn(double[] polynomial) {
    double[][] shrunk = nested(polynomial);
    while (!MatrixPolynomials.hasRootsWithin(shrunk, 1, 1)) {
      shrunk = MatrixPolynomials.scaleRoots(shrunk, 0.97);
    }
    return flat(shrunk);
  }

  /** The polynomial with all roots scaled alike, if any lies beyond the limit. */
  static double[] shrinkTo(double[] polynomial, double limit) {
    return flat(MatrixPolynomials.shrinkTo(nested(polynomial), 1, limit));
  }

  static double[] scaleRoots(double[] polynomial, double factor) {
    double[] scaled = new double[polynomial.length];
    double power = 1;
    for (int index = 0; index < scaled.length; index++) {
      power *= factor;
      scaled[index] = polynomial[index] * power;
    }
    return scaled;
  }

  static double[] multiply(double[] left, double[] right) {
    double[] product = Arrays.copyOf(left, left.length + right.length);
    for (int index = 0; index < right.length; index++) {
      product[index] += right[index];
      Matrices.addTo(product, index + 1, right[index], left, 0, left.length);
    }
    return product;
  }

  /**
   * The autocovariances of the AR process whose roots are first shrunk by the factor, or more if
   * they must be.
   */
  static double[] autocovariancesWithin(double[] polynomial, double factor) {
    for (double shrink = factor; ; shrink *= shrink) {
      Optional<double[]> reflections = Levinson.reflections(scaleRoots(polynomial, shrink));
      if (reflections.isPresent()) {
        return Levinson.autocovariances(reflections.get());
      }
    }
  }
}
