package org.backshift.estimators.armmax;

import java.util.Arrays;
import org.backshift.estimators.numerics.Matrices;
import org.hipparchus.special.Gamma;

/**
 * The Gauss-inverse-Wishart density (5) of the ARX coefficients and the noise variance. Only the
 * triangular factor R of V = R'R is kept, with the output in its last column.
 *
 * <p>It starts flat in the coefficients and in the log of the variance, but for a ridge that keeps
 * V regular. The ridge follows the largest value seen so far in each column: it scales with the
 * data, yet never looks ahead, so a record gives the same result wherever it is cut into runs.
 */
final class Posterior {
  /** The root of the ridge, as a share of a column's scale. */
  private static final double RIDGE_ROOT = 1e-6;

  /** Below this the squares of what forgetting has left of a column would underflow. */
  private static final double FADED = 1e-140;

  private final int width;
  private final int last;
  private final double[] factor;
  private final double[] scales;
  private final double[] solved;
  private double rows;
  private double leverage;

  Posterior(int width) {
    this.width = width;
    last = width - 1;
    factor = new double[width * width];
    scales = new double[width];
    solved = new double[width];
  }

  /** The density raised to a power, so that it is worth only so many degrees of freedom. */
  Posterior flattenedTo(double degrees) {
    Posterior flat = new Posterior(width);
    System.arraycopy(factor, 0, flat.factor, 0, factor.length);
    System.arraycopy(scales, 0, flat.scales, 0, width);
    flat.rows = rows;
    flat.forget(degrees() > degrees ? (rows - degrees() + degrees) / rows : 1);
    return flat;
  }

  /** Raises the ridge of each column that has outgrown its scale. */
  void widenPrior(double[] vector) {
    for (int column = 0; column < width; column++) {
      double size = Math.abs(vector[column]);
      if (size > 2 * scales[column] && RIDGE_ROOT * size > FADED) {
        double[][] ridge = new double[width][1];
        ridge[column][0] =
            RIDGE_ROOT * Math.sqrt((size - scales[column]) * (size + scales[column]));
        scales[column] = size;
        absorb(ridge, 1, 0);
      }
    }
  }

  /**
   * Update (6) for a block of vectors, by Householder reflections.
   *
   * @param block the vectors' entries, one array per column; overwritten
   * @param worth how many rows of data the block stands for
   */
  void absorb(double[][] block, int length, double worth) {
    rows += worth;
    for (int pivot = 0; pivot < width; pivot++) {
      double[] leading = block[pivot];
      double added = Matrices.dot(leading, 0, leading, 0, length);
      if (added == 0) {
        continue;
      }
      int row = pivot * width;
      double before = factor[row + pivot];
      double after = Math.sqrt(before * before + added);
      double inverse = 1 / after;
      double reflection = 1 / (before + after);
      factor[row + pivot] = after;
      for (int column = pivot + 1; column < width; column++) {
        double[] other = block[column];
        double old = factor[row + column];
        double next = (before * old + Matrices.dot(leading, 0, other, 0, length)) * inverse;
        factor[row + column] = next;
        double share = (old + next) * reflection;
        for (int index = 0; index < length; index++) {
          other[index] -= share * leading[index];
        }
      }
    }
  }

  /** Discounts all that was learnt, the ridge included, which {@link #widenPrior} then renews. */
  void forget(double kept) {
    double root = Math.sqrt(kept);
    rows *= kept;
    for (int index = 0; index < factor.length; index++) {
      factor[index] *= root;
    }
    for (int column = 0; column < width; column++) {
      scales[column] *= root;
      if (diagonal(column) > 0 && diagonal(column) < FADED) {
        clear(column);
      }
    }
  }

  /** Returns a column to where it stood before it first moved. */
  private void clear(int faded) {
    double[][] remainder = new double[width][1];
    for (int other = 0; other < width; other++) {
      factor[other * width + faded] = 0;
      remainder[other][0] = factor[faded * width + other];
      factor[faded * width + other] = 0;
    }
    scales[faded] = 0;
    absorb(remainder, 1, 0);
  }

  private double diagonal(int column) {
    return factor[column * (width + 1)];
  }

  /** Whether the column has ever left its centre. If not, nothing is known of its coefficient. */
  boolean hasMoved(int column) {
    return diagonal(column) > 0;
  }

  /** The degrees of freedom of the Student predictor (7). */
  double degrees() {
    double degrees = rows;
    for (int column = 0; column < last; column++) {
      degrees -= hasMoved(column) ? 1 : 0;
    }
    return degrees;
  }

  /** Lambda of (5), the residual sum of squares. */
  double remainder() {
    return diagonal(last) * diagonal(last);
  }

  /** The posterior mean of the noise variance. */
  double noiseVariance() {
    return remainder() / (degrees() - 2);
  }

  /** The mean of the regression on a filtered vector. Sets {@link #leverage()}. */
  double regress(double[] filtered) {
    System.arraycopy(filtered, 0, solved, 0, last);
    solved[last] = 0;
    leverage = 0;
    for (int pivot = 0; pivot < last; pivot++) {
      if (solved[pivot] != 0) {
        double share = solved[pivot] / diagonal(pivot);
        leverage += share * share;
        for (int column = pivot + 1; column < width; column++) {
          solved[column] -= share * factor[pivot * width + column];
        }
      }
    }
    return -solved[last];
  }

  /** The variance of the last regression, in units of the noise variance; not finite if unknown. */
  double leverage() {
    return leverage;
  }

  /** The posterior means of the coefficients. */
  double[] means() {
    double[] right = new double[last];
    Arrays.setAll(right, row -> factor[row * width + last]);
    return backSubstitute(right);
  }

  /** Vectors whose outer products add up to the posterior covariance of the coefficients. */
  double[][] deviations() {
    double[][] deviations = new double[last][last];
    for (int column = 0; column < last; column++) {
      deviations[column][column] = Math.sqrt(noiseVariance());
      deviations[column] = backSubstitute(deviations[column]);
    }
    return deviations;
  }

  private double[] backSubstitute(double[] right) {
    double[] solution = new double[last];
    for (int row = last - 1; row >= 0; row--) {
      double known = Matrices.dot(factor, row * width + row + 1, solution, row + 1, last - row - 1);
      solution[row] = hasMoved(row) ? (right[row] - known) / diagonal(row) : 0;
    }
    return solution;
  }

  /**
   * The log of the marginal likelihood (8) of one MA part.
   *
   * @param logDeterminant the sum of log D(t) over the rows
   */
  double logMarginalLikelihood(double logDeterminant) {
    double degrees = degrees();
    double value =
        Gamma.logGamma(degrees / 2)
            - (degrees * Math.log(Math.PI * remainder()) + logDeterminant) / 2;
    for (int column = 0; column < last; column++) {
      value -= hasMoved(column) ? Math.log(diagonal(column)) : 0;
    }
    return value;
  }

  void save(SavedNumbers target, String name) {
    target.put(name + "_effective_rows", rows);
    target.put(name + "_scales", scales);
    target.putTriangle(name + "_factor", factor, width, width);
  }

  void load(SavedNumbers source, String name) {
    rows = source.atLeast(name + "_effective_rows", 1, 0)[0];
    System.arraycopy(source.atLeast(name + "_scales", width, 0), 0, scales, 0, width);
    source.readTriangle(name + "_factor", factor, width, width);
    for (int column = 0; column < width; column++) {
      SavedNumbers.require(diagonal(column) >= 0, name + "_factor");
    }
  }
}
