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
    for (int lag : lags) {
      Matrices.addTo(filtered, lag, coefficients[lag], values, 0, values.length - lag);
    }
    return filtered;
  }

  /** Filters the values in place by one over this polynomial, with zeros before the first. */
  public void divide(double[] values) {
    for (int row = 1; lags.length > 0 && row < values.length; row++) {
      double value = values[row];
      for (int lag : lags) {
        if (lag <= row) {
          value -= coefficients[lag] * values[row - lag];
        }
      }
      // A fading response would reach the subnormal numbers, which are very slow.
      values[row] = Math.abs(value) < 1e-200 ? 0 : value;
    }
  }
}
