package org.backshift.estimators.armmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.backshift.estimators.InputException;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;

/**
 * One MA part, e(t) + c(1) e(t-1) + ... + c(n) e(t-n). Its roots may lie anywhere.
 *
 * @param coefficients c(1) to c(n)
 */
public record MovingAverage(List<Double> coefficients) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");

  /** Digits on both sides of a comma, with no point in either number, such as 0,8. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![.\\d])\\d++,\\d++(?!\\.)");

  private static final double ROUNDING_OF_A_DOUBLE_ROOT = 1e-7;

  public MovingAverage {
    coefficients = coefficients.stream().map(value -> value + 0.0).toList();
  }

  public static MovingAverage of(double... coefficients) {
    return new MovingAverage(Arrays.stream(coefficients).boxed().toList());
  }

  /**
   * Reads parts such as {@code -0.8, 0.6; 0.5}: commas or spaces between coefficients, semicolons
   * or line breaks between parts. Round brackets are ignored, and blank text gives no parts.
   */
  public static List<MovingAverage> parseAll(String text) {
    Matcher decimalComma = DECIMAL_COMMA.matcher(text);
    if (decimalComma.find()) {
      throw notANumber(decimalComma.group());
    }
    List<MovingAverage> parts = new ArrayList<>();
    for (String part : text.replace('−', '-').split("[;\\n)]", -1)) {
      double[] coefficients =
          Arrays.stream(part.split("[,\\s(]+", -1))
              .filter(word -> !word.isEmpty())
              .mapToDouble(MovingAverage::parseNumber)
              .toArray();
      if (coefficients.length > 0) {
        parts.add(of(coefficients));
      }
    }
    return List.copyOf(parts);
  }

  private static double parseNumber(String word) {
    if (!NUMBER.matcher(word).matches()) {
      throw notANumber(word);
    }
    return Double.parseDouble(word);
  }

  private static InputException notANumber(String word) {
    return new InputException(
        "'"
            + word
            + "' is not an MA coefficient. Write numbers with a decimal point, a comma and a space between coefficients and semicolons between MA parts, such as -0.8, 0.6; 0.5.");
  }

  /** Cuts the coefficients of several parts of one order, laid end to end. */
  static List<MovingAverage> split(double[] joined, int parts) {
    int order = joined.length / parts;
    List<MovingAverage> split = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      split.add(of(Arrays.copyOfRange(joined, part * order, (part + 1) * order)));
    }
    return List.copyOf(split);
  }

  static double[] join(List<MovingAverage> parts) {
    return parts.stream()
        .flatMap(part -> part.coefficients.stream())
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  public int order() {
    return coefficients.size();
  }

  public double[] toArray() {
    return join(List.of(this));
  }

  MovingAverage paddedTo(int order) {
    return of(Arrays.copyOf(toArray(), order));
  }

  /** The variance of the moving average when e(t) has variance 1. */
  double power() {
    return 1 + Matrices.dot(toArray(), toArray());
  }

  /** The mirror image that has the same autocorrelations and no root outside the unit circle. */
  public MovingAverage invertible() {
    double[][] polynomial =
        coefficients.stream().map(value -> new double[] {value}).toArray(double[][]::new);
    if (MatrixPolynomials.hasRootsWithin(polynomial, 1, 1 + ROUNDING_OF_A_DOUBLE_ROOT)) {
      return this;
    }
    double[] real = new double[order() + 1];
    double[] imaginary = new double[order() + 1];
    real[0] = 1;
    for (double[] root : MatrixPolynomials.roots(polynomial, 1)) {
      double shrink = 1 / Math.max(1, Matrices.dot(root, root));
      for (int lag = order(); lag > 0; lag--) {
        real[lag] -= shrink * (root[0] * real[lag - 1] - root[1] * imaginary[lag - 1]);
        imaginary[lag] -= shrink * (root[0] * imaginary[lag - 1] + root[1] * real[lag - 1]);
      }
    }
    return of(Arrays.copyOfRange(real, 1, real.length));
  }

  /** The coefficients in full precision, as {@link #parseAll} reads them. */
  @Override
  public String toString() {
    return coefficients.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
  }
}
