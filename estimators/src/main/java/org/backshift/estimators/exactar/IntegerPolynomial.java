package org.backshift.estimators.exactar;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;

/** An immutable polynomial in three variables, with exact arithmetic. */
final class IntegerPolynomial {
  static final int VARIABLES = 3;
  static final IntegerPolynomial ZERO = new IntegerPolynomial(Map.of());

  private static final int POWER_BITS = 10;

  /** The coefficients that are not zero, by their powers packed into one number. */
  private final Map<Integer, BigInteger> terms;

  private IntegerPolynomial(Map<Integer, BigInteger> terms) {
    this.terms = new HashMap<>(terms);
    this.terms.values().removeIf(coefficient -> coefficient.signum() == 0);
  }

  static IntegerPolynomial constant(BigInteger value) {
    return new IntegerPolynomial(Map.of(0, value));
  }

  static IntegerPolynomial constant(long value) {
    return constant(BigInteger.valueOf(value));
  }

  static IntegerPolynomial variable(int variable) {
    return new IntegerPolynomial(Map.of(1 << (POWER_BITS * variable), BigInteger.ONE));
  }

  IntegerPolynomial plus(IntegerPolynomial other) {
    Map<Integer, BigInteger> sum = new HashMap<>(terms);
    other.terms.forEach((powers, value) -> sum.merge(powers, value, BigInteger::add));
    return new IntegerPolynomial(sum);
  }

  IntegerPolynomial minus(IntegerPolynomial other) {
    return plus(other.times(constant(-1)));
  }

  IntegerPolynomial times(IntegerPolynomial other) {
    Map<Integer, BigInteger> product = new HashMap<>();
    terms.forEach(
        (powers, value) ->
            other.terms.forEach(
                (otherPowers, otherValue) ->
                    product.merge(
                        powers + otherPowers, value.multiply(otherValue), BigInteger::add)));
    return new IntegerPolynomial(product);
  }

  private IntegerPolynomial dividedExactly(int divisor) {
    Map<Integer, BigInteger> quotient = new HashMap<>(terms);
    quotient.replaceAll((powers, value) -> value.divide(BigInteger.valueOf(divisor)));
    return new IntegerPolynomial(quotient);
  }

  private static int power(int powers, int variable) {
    return (powers >> (POWER_BITS * variable)) & ((1 << POWER_BITS) - 1);
  }

  private int degree(int variable) {
    return terms.keySet().stream().mapToInt(powers -> power(powers, variable)).max().orElse(0);
  }

  private int totalDegree() {
    return terms.keySet().stream()
        .mapToInt(powers -> IntStream.range(0, VARIABLES).map(each -> power(powers, each)).sum())
        .max()
        .orElse(0);
  }

  /** Puts in numerator / 2^bits, and multiplies by the power of 2 that clears the fractions. */
  IntegerPolynomial substitute(int variable, long numerator, int bits) {
    int degree = degree(variable);
    Map<Integer, BigInteger> result = new HashMap<>();
    terms.forEach(
        (powers, value) -> {
          int power = power(powers, variable);
          BigInteger factor =
              BigInteger.valueOf(numerator).pow(power).shiftLeft(bits * (degree - power));
          result.merge(
              powers - (power << (POWER_BITS * variable)), value.multiply(factor), BigInteger::add);
        });
    return new IntegerPolynomial(result);
  }

  /** The coefficients, constant first, of a polynomial in this variable alone. */
  BigInteger[] coefficients(int variable) {
    return coefficients(variable, degree(variable));
  }

  private BigInteger[] coefficients(int variable, int degree) {
    BigInteger[] coefficients = new BigInteger[degree + 1];
    Arrays.setAll(
        coefficients,
        power -> terms.getOrDefault(power << (POWER_BITS * variable), BigInteger.ZERO));
    return coefficients;
  }

  /** The polynomial in the other variables that vanishes where these two share a root. */
  IntegerPolynomial resultant(IntegerPolynomial other, int variable, Progress progress) {
    return resultant(other, variable, degree(variable), other.degree(variable), progress);
  }

  /** Section III-D: evaluates the determinant at enough points, and interpolates. */
  private IntegerPolynomial resultant(
      IntegerPolynomial other, int variable, int degree, int otherDegree, Progress progress) {
    progress.checkCancelled();
    for (int free = 0; free < VARIABLES; free++) {
      if (free != variable && degree(free) + other.degree(free) > 0) {
        int bound =
            Math.min(
                degree(free) * otherDegree + other.degree(free) * degree,
                Math.max(degree, totalDegree()) * Math.max(otherDegree, other.totalDegree()));
        List<IntegerPolynomial> values = new ArrayList<>();
        for (int point = 0; point <= bound; point++) {
          values.add(
              substitute(free, point, 0)
                  .resultant(
                      other.substitute(free, point, 0), variable, degree, otherDegree, progress));
        }
        return interpolate(values, free);
      }
    }
    return constant(
        sylvester(coefficients(variable, degree), other.coefficients(variable, otherDegree)));
  }

  /** Newton's form through the values at 0, 1, 2 and so on. The list is overwritten. */
  private static IntegerPolynomial interpolate(List<IntegerPolynomial> values, int variable) {
    for (int level = 1; level < values.size(); level++) {
      for (int point = values.size() - 1; point >= level; point--) {
        values.set(point, values.get(point).minus(values.get(point - 1)).dividedExactly(level));
      }
    }
    IntegerPolynomial result = ZERO;
    for (int point = values.size() - 1; point >= 0; point--) {
      result = result.times(variable(variable).minus(constant(point))).plus(values.get(point));
    }
    return result;
  }

  private static BigInteger sylvester(BigInteger[] first, BigInteger[] second) {
    int size = first.length + second.length - 2;
    List<BigInteger[]> rows = new ArrayList<>();
    for (BigInteger[] coefficients : List.of(first, second)) {
      for (int shift = 0; shift + coefficients.length <= size; shift++) {
        BigInteger[] row = new BigInteger[size];
        Arrays.fill(row, BigInteger.ZERO);
        System.arraycopy(coefficients, 0, row, shift, coefficients.length);
        rows.add(row);
      }
    }
    return determinant(rows);
  }

  /** Bareiss's elimination, in which every division is exact. The rows are overwritten. */
  private static BigInteger determinant(List<BigInteger[]> rows) {
    BigInteger previous = BigInteger.ONE;
    boolean negated = false;
    for (int step = 0; step < rows.size(); step++) {
      int pivot = step;
      while (rows.get(pivot)[step].signum() == 0) {
        if (++pivot == rows.size()) {
          return BigInteger.ZERO;
        }
      }
      negated ^= pivot != step;
      Collections.swap(rows, step, pivot);
      BigInteger[] top = rows.get(step);
      for (BigInteger[] row : rows.subList(step + 1, rows.size())) {
        for (int column = step + 1; column < row.length; column++) {
          row[column] =
              row[column]
                  .multiply(top[step])
                  .subtract(row[step].multiply(top[column]))
                  .divide(previous);
        }
      }
      previous = top[step];
    }
    return negated ? previous.negate() : previous;
  }
}
