package org.backshift.estimators.numerics.lattice;

import java.util.Arrays;
import java.util.Optional;

/**
 * Levinson's recursion between a polynomial 1 + c(1) B + ... + c(n) B^n and its reflection
 * coefficients. A polynomial is given as c(1) to c(n), and its last reflection coefficient is c(n).
 * Its roots lie inside the unit circle exactly when every reflection coefficient lies strictly
 * between -1 and 1. No method changes a polynomial.
 */
public final class Levinson {
  private Levinson() {}

  /** The polynomial that has these reflection coefficients, which may have any size. */
  public static double[] polynomial(double[] reflections) {
    double[] polynomial = new double[reflections.length];
    for (int order = 0; order < reflections.length; order++) {
      raise(polynomial, 0, order, reflections[order]);
    }
    return polynomial;
  }

  /**
   * The prediction error filters of every order from 0 up. Unlike a polynomial here, each starts
   * with its leading 1, so that entry [k][lag] weighs the value at that lag.
   */
  public static double[][] filters(double[] reflections) {
    double[][] filters = new double[reflections.length + 1][];
    filters[0] = new double[] {1};
    for (int order = 0; order < reflections.length; order++) {
      filters[order + 1] = Arrays.copyOf(filters[order], order + 2);
      raise(filters[order + 1], 1, order, reflections[order]);
    }
    return filters;
  }

  /** The derivatives of the polynomial: entry [k][i] is that of c(i + 1) by reflection k. */
  public static double[][] slopes(double[] reflections) {
    int count = reflections.length;
    double[][] slopes = new double[count][count];
    double[] polynomial = new double[count];
    for (int order = 0; order < count; order++) {
      raiseWithSlopes(polynomial, slopes, order, reflections[order]);
    }
    return slopes;
  }

  /**
   * The second derivatives of the sum of weights(i) c(i + 1): entry [k][j] is that by reflections k
   * and j, for j up to k.
   */
  public static double[][] secondDerivatives(double[] reflections, double[] weights) {
    int count = reflections.length;
    // Entry k holds the weights as they bear on the polynomial of order k + 1.
    double[][] carried = new double[count][];
    for (int order = count - 1; order >= 0; order--) {
      carried[order] = order == count - 1 ? weights : carried[order + 1].clone();
      if (order < count - 1) {
        mix(carried[order], 0, order + 1, reflections[order + 1], 1);
      }
    }
    double[][] second = new double[count][count];
    double[][] slopes = new double[count][count];
    double[] polynomial = new double[count];
    for (int order = 0; order < count; order++) {
      for (int earlier = 0; earlier < order; earlier++) {
        double sum = 0;
        for (int index = 0; index < order; index++) {
          sum += carried[order][index] * slopes[earlier][order - 1 - index];
        }
        second[order][earlier] = sum;
      }
      raiseWithSlopes(polynomial, slopes, order, reflections[order]);
    }
    return second;
  }

  private static void raiseWithSlopes(
      double[] polynomial, double[][] slopes, int order, double reflection) {
    for (int earlier = 0; earlier < order; earlier++) {
      mix(slopes[earlier], 0, order, reflection, 1);
      slopes[order][earlier] = polynomial[order - 1 - earlier];
    }
    slopes[order][order] = 1;
    raise(polynomial, 0, order, reflection);
  }

  /**
   * Steps a polynomial down to its reflection coefficients. Gives nothing if a root lies on or
   * outside the unit circle, or if a coefficient is not finite.
   */
  public static Optional<double[]> reflections(double[] polynomial) {
    double[] values = polynomial.clone();
    for (int last = values.length - 1; last >= 0; last--) {
      double reflection = values[last];
      if (!(Math.abs(reflection) < 1)) {
        return Optional.empty();
      }
      mix(values, 0, last, -reflection, shrinkage(reflection));
    }
    return Optional.of(values);
  }

  /** 1 - reflection^2: the factor by which one more order lowers the error's variance. */
  public static double shrinkage(double reflection) {
    return (1 - reflection) * (1 + reflection);
  }

  /**
   * The autocovariances, from lag 0 up to its order, of the AR process with unit noise and these
   * reflection coefficients, which must lie between -1 and 1.
   */
  public static double[] autocovariances(double[] reflections) {
    double[] covariances = new double[reflections.length + 1];
    covariances[0] = 1;
    for (double reflection : reflections) {
      covariances[0] /= shrinkage(reflection);
    }
    double[] polynomial = new double[reflections.length];
    for (int lag = 1; lag < covariances.length; lag++) {
      raise(polynomial, 0, lag - 1, reflections[lag - 1]);
      for (int index = 0; index < lag; index++) {
        covariances[lag] -= polynomial[index] * covariances[lag - 1 - index];
      }
    }
    return covariances;
  }

  /**
   * Half the log determinant of the covariance of n values of the AR process with this polynomial
   * of order n and its reflection coefficients. Adds the weight times its gradient to the given
   * array, from the offset on.
   */
  public static double halfLogDeterminant(
      double[] polynomial, double[] reflections, int weight, double[] gradient, int offset) {
    double[] covariances = autocovariances(reflections);
    double value = 0;
    double left = 1;
    double product = 1;
    for (int lag = reflections.length; lag > 0; lag--) {
      left *= shrinkage(reflections[lag - 1]);
      product *= left;
      // Logarithms are dear, so one is taken only before the product would vanish.
      if (product < 1e-100 || lag == 1) {
        value -= Math.log(product) / 2;
        product = 1;
      }
      double slope = 0;
      for (int other = 1; other <= reflections.length; other++) {
        slope += other * polynomial[other - 1] * covariances[Math.abs(lag - other)];
      }
      gradient[offset + lag - 1] += weight * slope;
    }
    return value;
  }

  private static void raise(double[] values, int first, int order, double reflection) {
    mix(values, first, order, reflection, 1);
    values[first + order] = reflection;
  }

  /** Adds the weight times their reverse to so many values, and divides them. */
  private static void mix(double[] values, int first, int count, double weight, double divisor) {
    for (int low = first, high = first + count - 1; low <= high; low++, high--) {
      double lower = values[low] + weight * values[high];
      double higher = values[high] + weight * values[low];
      // A true division keeps a root at exactly 1 on the circle.
      values[low] = divisor == 1 ? lower : lower / divisor;
      values[high] = divisor == 1 ? higher : higher / divisor;
    }
  }
}
