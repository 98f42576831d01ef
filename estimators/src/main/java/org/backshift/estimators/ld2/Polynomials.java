package org.backshift.estimators.ld2;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;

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
    return MatrixPolynomials.hasRootsWithin(nested(polynomial), 1, limit);
  }

  /** The polynomial with its roots shrunk by steps of 3% until all lie inside the unit circle. */
  static double[] drawnIn(double[] polynomial) {
    double[][] shrunk = nested(polynomial);
    while (!MatrixPolynomials.hasRootsWithin(shrunk, 1, 1)) {
      shrunk = MatrixPolynomials.scaleRoots(shrunk, 0.97);
    }
    return flat(shrunk);
  }

  static double[] scaleRoots(double[] polynomial, double factor) {
    return flat(MatrixPolynomials.scaleRoots(nested(polynomial), factor));
  }

  static double[] multiply(double[] left, double[] right) {
    double[] product = Arrays.copyOf(left, left.length + right.length);
    for (int index = 0; index < right.length; index++) {
      product[index] += right[index];
      Matrices.addTo(product, index + 1, right[index], left, 0, left.length);
    }
    return product;
  }

  /** Levinson's step from a prediction error filter to the next. */
  static double[] stepUp(double[] filter, double reflection) {
    int order = filter.length;
    double[] next = Arrays.copyOf(filter, order + 1);
    for (int index = 0; index < order; index++) {
      next[index] += reflection * filter[order - 1 - index];
    }
    next[order] = reflection;
    return next;
  }

  /** The reflection coefficients; nothing unless all roots lie inside the unit circle. */
  static Optional<double[]> reflections(double[] polynomial) {
    double[] values = polynomial.clone();
    for (int last = values.length - 1; last >= 0; last--) {
      double reflection = values[last];
      if (!(Math.abs(reflection) < 1)) {
        return Optional.empty();
      }
      double scale = 1 / ((1 - reflection) * (1 + reflection));
      for (int low = 0, high = last - 1; low <= high; low++, high--) {
        double lower = values[low];
        double higher = values[high];
        values[low] = (lower - reflection * higher) * scale;
        values[high] = (higher - reflection * lower) * scale;
      }
    }
    return Optional.of(values);
  }

  /**
   * The autocovariances up to its order of the AR process with these reflections and unit noise.
   */
  static double[] autocovariances(double[] reflections) {
    double power = 1;
    for (double reflection : reflections) {
      power /= (1 - reflection) * (1 + reflection);
    }
    double[] covariances = new double[reflections.length + 1];
    covariances[0] = power;
    double[] filter = {};
    for (int lag = 1; lag < covariances.length; lag++) {
      filter = stepUp(filter, reflections[lag - 1]);
      for (int index = 0; index < lag; index++) {
        covariances[lag] -= filter[index] * covariances[lag - 1 - index];
      }
    }
    return covariances;
  }

  /**
   * The same for a polynomial whose roots are first shrunk by the factor, or more if they must be.
   */
  static double[] autocovariancesWithin(double[] polynomial, double factor) {
    for (double shrink = factor; ; shrink *= shrink) {
      Optional<double[]> reflections = reflections(scaleRoots(polynomial, shrink));
      if (reflections.isPresent()) {
        return autocovariances(reflections.get());
      }
    }
  }
}
