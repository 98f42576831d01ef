package org.backshift.bench.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.backshift.estimators.model.ArmaxModel;
import org.hipparchus.util.MathArrays;

/**
 * ARMA processes with unit noise and a mean of 10: Ribeiro and Moura's table I, and random ones.
 */
public final class Ld2Examples {
  public static final ArmaxModel FIRST =
      process(List.of(real(0.9), real(-0.8)), List.of(real(-0.5)));
  public static final ArmaxModel SECOND =
      process(
          List.of(pair(0.95, 50), pair(0.9, 90), pair(0.95, 130)),
          List.of(pair(0.95, 70), pair(0.95, 110)));
  public static final ArmaxModel THIRD =
      process(
          List.of(pair(0.95, 40), pair(0.9, 90), pair(0.95, 140)),
          List.of(pair(0.95, 65), pair(0.95, 115)));
  static final ArmaxModel NEAR_THE_CIRCLE = process(List.of(), List.of(real(0.98)));
  static final ArmaxModel WHITE_NOISE = process(List.of(), List.of());

  private static final double MEAN = 10;

  private Ld2Examples() {}

  /**
   * Up to 6 poles and 4 zeros of modulus 0.5 to 0.95. Some nearly cancel, which hides the orders.
   */
  public static ArmaxModel random(RandomGenerator random) {
    return process(factors(random.nextInt(7), random), factors(random.nextInt(5), random));
  }

  private static List<double[]> factors(int order, RandomGenerator random) {
    List<double[]> factors = new ArrayList<>();
    for (int left = order; left > 0; left -= 2) {
      double modulus = random.nextDouble(0.5, 0.95);
      factors.add(
          left > 1
              ? pair(modulus, random.nextDouble(0, 180))
              : real(random.nextBoolean() ? modulus : -modulus));
    }
    return factors;
  }

  private static double[] real(double root) {
    return new double[] {1, -root};
  }

  private static double[] pair(double modulus, double degrees) {
    return new double[] {1, -2 * modulus * Math.cos(Math.toRadians(degrees)), modulus * modulus};
  }

  private static ArmaxModel process(List<double[]> poles, List<double[]> zeros) {
    double[] left = poles.stream().reduce(new double[] {1}, MathArrays::convolve);
    double[] right = zeros.stream().reduce(new double[] {1}, MathArrays::convolve);
    return ArmaxModel.arma(
        "y",
        MEAN * Arrays.stream(left).sum(),
        Arrays.stream(left).skip(1).map(value -> -value).toArray(),
        Arrays.copyOfRange(right, 1, right.length),
        1);
  }
}
