package org.backshift.estimators.ld2;

import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;

/** Step 1 of the paper's section VI: reflection coefficients by Burg's technique. */
final class Burg {
  private Burg() {}

  /**
   * Pools stretches of mean zero. A lag that none of them spans, or that finds no error left, gets
   * 0.
   */
  static double[] reflections(List<double[]> stretches, int count, Progress progress) {
    double[][] forward = stretches.stream().map(double[]::clone).toArray(double[][]::new);
    double[][] backward = stretches.stream().map(double[]::clone).toArray(double[][]::new);
    double[] reflections = new double[count];
    for (int lag = 1; lag <= count; lag++) {
      progress.checkCancelled();
      double cross = 0;
      double power = 0;
      for (int index = 0; index < forward.length; index++) {
        int pairs = forward[index].length - lag;
        cross += Matrices.dot(forward[index], lag, backward[index], 0, pairs);
        power +=
            Matrices.dot(forward[index], lag, forward[index], lag, pairs)
                + Matrices.dot(backward[index], 0, backward[index], 0, pairs);
      }
      reflections[lag - 1] = power > 0 ? -2 * cross / power : 0;
      for (int index = 0; index < forward.length; index++) {
        advance(forward[index], backward[index], lag, reflections[lag - 1]);
      }
    }
    return reflections;
  }

  /** The prediction error filter with the lowest BIC, judged by its error power alone. */
  static Arma bestFilter(double[] reflections, int rows) {
    double[] filter = {};
    double[] best = filter;
    double behind = 0;
    for (double reflection : reflections) {
      filter = Polynomials.stepUp(filter, reflection);
      behind += Math.log(rows) + rows * Math.log1p(-reflection * reflection);
      if (behind < 0) {
        best = filter;
        behind = 0;
      }
    }
    return new Arma(best, new double[0]);
  }

  private static void advance(double[] forward, double[] backward, int lag, double reflection) {
    for (int row = lag; row < forward.length; row++) {
      double error = forward[row];
      forward[row] += reflection * backward[row - lag];
      backward[row - lag] += reflection * error;
    }
  }
}
