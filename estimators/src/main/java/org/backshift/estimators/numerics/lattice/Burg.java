package org.backshift.estimators.numerics.lattice;

import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;

/**
 * Burg's estimate of reflection coefficients, in the signs of {@link Levinson}. They lie strictly
 * between -1 and 1, so their polynomial is stable. A lag at which no error is left gets 0.
 */
public final class Burg {
  private static final double LARGEST = 1 - 1e-14;

  /**
   * Sums over the rows that the next order can predict.
   *
   * @param cross of the forward error times the backward error one row earlier
   * @param power of the squares of both
   */
  public record ErrorSums(double cross, double power) {}

  /** A record of mean zero, in any form that can give the sums. */
  public interface Errors {
    /** The sums under these reflection coefficients. Each call brings one more than the last. */
    ErrorSums after(double[] reflections);
  }

  private Burg() {}

  /** The first {@code count} coefficients of a record. */
  public static double[] reflections(Errors errors, int count) {
    double[] reflections = new double[count];
    for (int order = 0; order < count; order++) {
      ErrorSums sums = errors.after(Arrays.copyOf(reflections, order));
      double reflection = sums.power > 0 ? -2 * sums.cross / sums.power : 0;
      reflections[order] = Math.max(-LARGEST, Math.min(LARGEST, reflection));
    }
    return reflections;
  }

  /** The same, pooled over stretches of mean zero that have no gaps. They are left unchanged. */
  public static double[] reflections(List<double[]> stretches, int count, Progress progress) {
    double[][] forward = stretches.stream().map(double[]::clone).toArray(double[][]::new);
    double[][] backward = stretches.stream().map(double[]::clone).toArray(double[][]::new);
    return reflections(
        found -> {
          progress.checkCancelled();
          return advance(forward, backward, found);
        },
        count);
  }

  /** Takes the errors through the last reflection coefficient, in place. */
  private static ErrorSums advance(double[][] forwards, double[][] backwards, double[] found) {
    int order = found.length;
    double cross = 0;
    double power = 0;
    for (int stretch = 0; stretch < forwards.length; stretch++) {
      double[] forward = forwards[stretch];
      double[] backward = backwards[stretch];
      for (int row = order; order > 0 && row < forward.length; row++) {
        double error = forward[row];
        forward[row] += found[order - 1] * backward[row - order];
        backward[row - order] += found[order - 1] * error;
      }
      int pairs = forward.length - order - 1;
      cross += Matrices.dot(forward, order + 1, backward, 0, pairs);
      power +=
          Matrices.dot(forward, order + 1, forward, order + 1, pairs)
              + Matrices.dot(backward, 0, backward, 0, pairs);
    }
    return new ErrorSums(cross, power);
  }

  /** The polynomial of the order with the lowest BIC, judged by its error power alone. */
  public static double[] polynomialByBic(double[] reflections, int rows) {
    int best = 0;
    double behind = 0;
    for (int order = 1; order <= reflections.length; order++) {
      behind += Math.log(rows) + rows * Math.log(Levinson.shrinkage(reflections[order - 1]));
      if (behind < 0) {
        best = order;
        behind = 0;
      }
    }
    return Levinson.polynomial(Arrays.copyOf(reflections, best));
  }
}
