package org.backshift.estimators.numerics.polynomial;

import java.util.Arrays;
import org.backshift.estimators.numerics.Matrices;

/** An immutable polynomial 1 + c(1) B + c(2) B^2 + ... in the backshift B. Zeros cost no work. */
public final class LagPolynomial {
  public static final LagPolynomial ONE = new LagPolynomial(new double[] {1});

  private final double[] coefficients;

  /** The lags from 1 on whose coefficient is not zero. */
  private final int[] lags;

  private LagPolynomial(double[] coefficients) {
    this.coefficients = coefficients;
    int[] found = new int[coefficients.length];
    int count = 0;
    for (int lag = 1; lag < coefficients.length; lag++) {
      if (coefficients[lag] != 0) {
        found[count++] = lag;
      }
    }
    lags = Arrays.copyOf(found, count);
  }

  /** 1 - ar[0] B^period - ar[1] B^(2 period) - ... */
  public static LagPolynomial ofAr(double[] ar, int period) {
    return spaced(ar, period, -1);
  }

  /** 1 + ma[0] B^period + ma[1] B^(2 period) + ... */
  public static LagPolynomial ofMa(double[] ma, int period) {
    return spaced(ma, period, 1);
  }

  private static LagPolynomial spaced(double[] values, int period, int sign) {
    double[] coefficients = new double[values.length * period + 1];
    coefficients[0] = 1;
    for (int index = 0; index < values.length; index++) {
      coefficients[(index + 1) * period] = sign * values[index];
    }
    return new LagPolynomial(coefficients);
  }

  /** The highest lag that was given, even if its coefficient is zero. */
  public int degree() {
    return coefficients.length - 1;
  }

  /** The coefficient at a lag from 0 to the degree. */
  public double coefficient(int lag) {
    return coefficients[lag];
  }

  /** The lags from 1 on whose coefficient is not zero, rising. */
  public int[] lags() {
    return lags.clone();
  }

  /** The sum of all coefficients. */
  public double atOne() {
    double sum = 1;
    for (int lag : lags) {
      sum += coefficients[lag];
    }
    return sum;
  }

  /** The inverse of {@link #ofAr} at period 1. */
  public double[] asAr() {
    double[] ar = new double[degree()];
    for (int lag : lags) {
      ar[lag - 1] = -coefficients[lag];
    }
    return ar;
  }

  /** The inverse of {@link #ofMa} at period 1. */
  public double[] asMa() {
    return Arrays.copyOfRange(coefficients, 1, coefficients.length);
  }

  public LagPolynomial times(LagPolynomial other) {
    double[] product = Arrays.copyOf(coefficients, coefficients.length + other.degree());
    for (int lag : other.lags) {
      Matrices.addTo(product, lag, other.coefficients[lag], coefficients, 0, coefficients.length);
    }
    return new LagPolynomial(product);
  }

  /** The values filtered by this polynomial, with zeros before the first. */
  public double[] multiply(double[] values) {
    double[] filtered = values.clone();
    multiplyInPlace(filtered);
    return filtered;
  }

  /** The same, in place of the values. */
  public void multiplyInPlace(double[] values) {
    if (lags.length == 0) {
      return;
    }
    int row = values.length - 1;
    if (lags.length <= 2) {
      int near = lags[0];
      int far = lags[lags.length - 1];
      double nearWeight = coefficients[near];
      double farWeight = far == near ? 0 : coefficients[far];
      for (; row >= far; row--) {
        values[row] = values[row] + nearWeight * values[row - near] + farWeight * values[row - far];
      }
    }
    for (; row > 0; row--) {
      values[row] += pastTerms(values, row, row);
    }
  }

  /** Filters the values in place by one over this polynomial, with zeros before the first. */
  public void divide(double[] values) {
    divide(values, 0);
  }

  /** The same for the values from a row on, as if those before it were zero. */
  public void divide(double[] values, int from) {
    if (lags.length == 0) {
      return;
    }
    if (degree() > 2) {
      for (int row = from + 1; row < values.length; row++) {
        values[row] = flushed(values[row] - pastTerms(values, row, row - from));
      }
      return;
    }
    double first = coefficients[1];
    double second = degree() == 2 ? coefficients[2] : 0;
    double last = 0;
    double beforeLast = 0;
    for (int row = from; row < values.length; row++) {
      double value = flushed(values[row] - second * beforeLast - first * last);
      values[row] = value;
      beforeLast = last;
      last = value;
    }
  }

  /** The latest value comes last, so that little waits for it. */
  private double pastTerms(double[] values, int row, int longestLag) {
    double sum = 0;
    for (int term = lags.length - 1; term >= 0; term--) {
      int lag = lags[term];
      if (lag <= longestLag) {
        sum += coefficients[lag] * values[row - lag];
      }
    }
    return sum;
  }

  /** A fading response would reach the subnormal numbers, which are very slow. */
  private static double flushed(double value) {
    return Math.abs(value) < 1e-200 ? 0 : value;
  }
}
