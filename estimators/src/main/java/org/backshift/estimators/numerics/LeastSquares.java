package org.backshift.estimators.numerics;

import java.util.Arrays;
import org.backshift.estimators.Progress;

/**
 * Least squares from a matrix of moments, for several targets at once. A regressor that repeats the
 * earlier ones is dropped and gets a zero coefficient, which EJML's Cholesky factor cannot do.
 */
public final class LeastSquares {
  /** The share of a regressor's sum of squares that rounding alone can leave unexplained. */
  private static final double COLLINEAR = 1e-13;

  private static final int ROWS_PER_CHECK = 64;

  private final int regressorCount;
  private final int targetCount;

  /** The rows of the Cholesky factor: regressors, then targets. */
  private final double[][] factor;

  private final double[] targetMoments;

  /**
   * Regresses the variables {@code targets} on {@code regressors}, both indexes into the matrix.
   */
  public LeastSquares(double[] moments, int size, int[] regressors, int[] targets) {
    this(moments, size, regressors, targets, Progress.NONE);
  }

  /** The same for a regression that is large enough to need cancelling. */
  public LeastSquares(
      double[] moments, int size, int[] regressors, int[] targets, Progress progress) {
    regressorCount = regressors.length;
    targetCount = targets.length;
    factor = new double[regressorCount + targetCount][];
    for (int row = 0; row < factor.length; row++) {
      if (row % ROWS_PER_CHECK == ROWS_PER_CHECK - 1) {
        progress.checkCancelled();
      }
      int variable = row < regressorCount ? regressors[row] : targets[row - regressorCount];
      double[] entries = new double[Math.min(row + 1, regressorCount)];
      for (int column = 0; column < Math.min(row, regressorCount); column++) {
        double pivot = factor[column][column];
        if (pivot > 0) {
          entries[column] =
              (moments[variable * size + regressors[column]]
                      - Matrices.dot(entries, 0, factor[column], 0, column))
                  / pivot;
        }
      }
      if (row < regressorCount) {
        double total = moments[variable * size + variable];
        double rest = total - Matrices.dot(entries, 0, entries, 0, row);
        entries[row] = rest > COLLINEAR * total && total > 0 ? Math.sqrt(rest) : 0;
      }
      factor[row] = entries;
    }
    targetMoments = new double[targetCount * targetCount];
    for (int entry = 0; entry < targetMoments.length; entry++) {
      targetMoments[entry] =
          moments[targets[entry / targetCount] * size + targets[entry % targetCount]];
    }
  }

  /** The coefficients of a target on the first {@code count} regressors alone. */
  public double[] coefficients(int target, int count) {
    double[] solution = Arrays.copyOf(factor[regressorCount + target], count);
    for (int row = count - 1; row >= 0; row--) {
      solution[row] = factor[row][row] > 0 ? solution[row] / factor[row][row] : 0;
      for (int column = 0; column < row; column++) {
        solution[column] -= factor[row][column] * solution[row];
      }
    }
    return solution;
  }

  public double[] coefficients(int target) {
    return coefficients(target, regressorCount);
  }

  /** The sums of products of the targets' residuals on the first {@code count} regressors alone. */
  public double[] residualMoments(int count) {
    double[] residual = targetMoments.clone();
    for (int row = 0; row < targetCount; row++) {
      for (int column = 0; column < targetCount; column++) {
        residual[row * targetCount + column] -=
            Matrices.dot(
                factor[regressorCount + row], 0, factor[regressorCount + column], 0, count);
      }
    }
    return residual;
  }

  public double[] residualMoments() {
    return residualMoments(regressorCount);
  }
}
