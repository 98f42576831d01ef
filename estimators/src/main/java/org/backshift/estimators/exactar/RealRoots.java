package org.backshift.estimators.exactar;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The real roots between -1 and 1 of an integer polynomial, isolated by Descartes' rule of signs.
 */
final class RealRoots {
  /** A root is given as a whole multiple of 2^-BITS. */
  static final int BITS = 60;

  private RealRoots() {}

  /** Takes the coefficients, constant first. */
  static List<Long> of(BigInteger[] polynomial) {
    // x = 2 t - 1 maps the range to 0 < t < 1.
    BigInteger[] unit = reflect(shift(reflect(polynomial)));
    Arrays.setAll(unit, power -> unit[power].shiftLeft(power));
    List<Long> roots = new ArrayList<>();
    isolate(unit, -(1L << BITS), 2L << BITS, roots);
    return roots;
  }

  /** The polynomial's argument runs from 0 to 1 over the interval. */
  private static void isolate(BigInteger[] polynomial, long from, long width, List<Long> roots) {
    int bound = signChanges(shift(reverse(polynomial)));
    if (bound == 0) {
      return;
    }
    if (width == 1) {
      roots.add(from);
    } else if (bound == 1 && polynomial[0].signum() != 0) {
      roots.add(from + bisect(polynomial, Long.numberOfTrailingZeros(width)));
    } else {
      BigInteger[] left = new BigInteger[polynomial.length];
      Arrays.setAll(left, power -> polynomial[power].shiftLeft(left.length - 1 - power));
      BigInteger[] right = shift(left);
      isolate(left, from, width / 2, roots);
      if (right[0].signum() == 0) {
        roots.add(from + width / 2);
      }
      isolate(right, from + width / 2, width / 2, roots);
    }
  }

  /** The only root between 0 and 1, times 2^bits. */
  private static long bisect(BigInteger[] polynomial, int bits) {
    long root = 0;
    for (long step = 1L << (bits - 1); step > 0; step /= 2) {
      BigInteger point = BigInteger.valueOf(root + step);
      BigInteger value = BigInteger.ZERO;
      for (int power = polynomial.length - 1, scale = 0; power >= 0; power--, scale += bits) {
        value = value.multiply(point).add(polynomial[power].shiftLeft(scale));
      }
      root += value.signum() == -polynomial[0].signum() ? 0 : step;
    }
    return root;
  }

  private static int signChanges(BigInteger[] polynomial) {
    int changes = 0;
    int last = 0;
    for (BigInteger coefficient : polynomial) {
      changes += coefficient.signum() * last < 0 ? 1 : 0;
      last = coefficient.signum() == 0 ? last : coefficient.signum();
    }
    return changes;
  }

  /** p(x + 1). */
  private static BigInteger[] shift(BigInteger[] polynomial) {
    BigInteger[] shifted = polynomial.clone();
    for (int lowest = 0; lowest < shifted.length; lowest++) {
      for (int power = shifted.length - 2; power >= lowest; power--) {
        shifted[power] = shifted[power].add(shifted[power + 1]);
      }
    }
    return shifted;
  }

  /** p(-x). */
  private static BigInteger[] reflect(BigInteger[] polynomial) {
    BigInteger[] reflected = new BigInteger[polynomial.length];
    Arrays.setAll(
        reflected, power -> power % 2 == 0 ? polynomial[power] : polynomial[power].negate());
    return reflected;
  }

  /** x^n p(1 / x). */
  private static BigInteger[] reverse(BigInteger[] polynomial) {
    BigInteger[] reversed = new BigInteger[polynomial.length];
    Arrays.setAll(reversed, power -> polynomial[polynomial.length - 1 - power]);
    return reversed;
  }
}
