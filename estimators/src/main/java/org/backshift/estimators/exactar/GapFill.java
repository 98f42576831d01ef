package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.function.Consumer;
import org.backshift.estimators.exactar.GapRows.Row;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * The missing values under one model. The weighted prediction errors are linear in them, so they
 * follow from banded least squares, and integrating them out leaves the log-determinant of that
 * system. No stationary covariance is formed, which beside the unit circle would lose all digits.
 */
final class GapFill {
  private static final int ROWS_BETWEEN_CHECKS = 1024;

  private final GapRows data;
  private final double[] reflections;
  private final double[][] ladder;

  /** Per gap, its row of the triangular factor from the diagonal on, then the two right sides. */
  private final double[][] factor;

  private final int ofValues;
  private final int ofOnes;
  private double cross;
  private double power;

  GapFill(GapRows data, double[] reflections) {
    this.data = data;
    this.reflections = reflections;
    ladder = Levinson.filters(reflections);
    ofValues = data.width;
    ofOnes = data.width + 1;
    factor = new double[data.gaps.length][data.width + 2];
    double[] weights = new double[ladder.length];
    for (int lags = data.order; lags >= 0; lags--) {
      weights[lags] =
          lags == data.order
              ? 1
              : weights[lags + 1] * Math.sqrt(Levinson.shrinkage(reflections[lags]));
    }
    double[] first = data.untouched.firstRow();
    addLeftOver(
        Matrices.dot(first, 1, ladder[data.order], 0, data.order + 1),
        first[0] * SumOfSquares.sum(ladder[data.order]));
    double[] work = new double[data.width + 2];
    forEachRow(row -> add(row, weights[row.lags()], work));
  }

  private void forEachRow(Consumer<Row> action) {
    for (int index = 0; index < data.touched.size(); index++) {
      if (index % ROWS_BETWEEN_CHECKS == 0) {
        data.progress.checkCancelled();
      }
      action.accept(data.touched.get(index));
    }
  }

  private void add(Row row, double weight, double[] work) {
    Arrays.fill(work, 0);
    for (int lag = row.lags(), gap = 0; lag >= 0; lag--) {
      double value = data.y[row.time() - lag];
      double coefficient = weight * ladder[row.lags()][lag];
      if (Double.isNaN(value)) {
        work[gap++] = coefficient;
      } else {
        work[ofValues] += coefficient * value;
        work[ofOnes] += coefficient;
      }
    }
    int count = row.endGap() - row.firstGap();
    for (int gap = 0; gap < count; gap++) {
      rotate(factor[row.firstGap() + gap], work, gap, count);
    }
    addLeftOver(work[ofValues], work[ofOnes]);
  }

  private void rotate(double[] kept, double[] work, int pivot, int count) {
    double length = Math.sqrt(kept[0] * kept[0] + work[pivot] * work[pivot]);
    if (length == 0) {
      return;
    }
    double cosine = kept[0] / length;
    double sine = work[pivot] / length;
    for (int column = pivot;
        column <= ofOnes;
        column = column == count - 1 ? ofValues : column + 1) {
      int place = column < count ? column - pivot : column;
      double upper = kept[place];
      kept[place] = cosine * upper + sine * work[column];
      work[column] = cosine * work[column] - sine * upper;
    }
  }

  private void addLeftOver(double values, double ones) {
    cross += values * ones;
    power += ones * ones;
  }

  /** The generalised least-squares mean. */
  double bestMean() {
    return power > 0 ? cross / power : 0;
  }

  /** The expected distance of each missing value from the mean. */
  double[] deviations(double mean) {
    double[] deviations = new double[factor.length];
    for (int gap = factor.length - 1; gap >= 0; gap--) {
      double[] row = factor[gap];
      double later = Matrices.dot(row, 1, deviations, gap + 1, reach(gap));
      deviations[gap] = (mean * row[ofOnes] - row[ofValues] - later) / row[0];
    }
    return deviations;
  }

  /** How many later gaps lie within the band. */
  private int reach(int gap) {
    return Math.min(data.width, factor.length - gap) - 1;
  }

  /** The filled values minimise the sum, so its gradient may take them as fixed. */
  SumOfSquares squares(double mean) {
    double[] deviations = deviations(mean);
    double[] sums = new double[ladder.length];
    double[][] slopes = emptySlopes();
    sums[data.order] =
        data.untouched.squares(SumOfSquares.weights(ladder[data.order], mean), slopes[data.order]);
    double[] window = new double[ladder.length + 1];
    window[0] = 1;
    forEachRow(
        row -> {
          double error = 0;
          for (int lag = 0, gap = row.endGap(); lag <= row.lags(); lag++) {
            double value = data.y[row.time() - lag];
            double deviation = Double.isNaN(value) ? deviations[--gap] : value - mean;
            error += ladder[row.lags()][lag] * deviation;
            window[lag + 1] = mean + deviation;
          }
          sums[row.lags()] += error * error;
          Matrices.addTo(slopes[row.lags()], 0, error, window, 0, row.lags() + 2);
        });
    return SumOfSquares.weigh(reflections, mean, sums, slopes);
  }

  /** Its gradient is that of the squared errors which the gaps' covariance leads one to expect. */
  SumOfSquares logDeterminant() {
    double[][] covariance = covariance();
    double[] sums = new double[ladder.length];
    double[][] slopes = emptySlopes();
    forEachRow(
        row -> {
          double[] a = ladder[row.lags()];
          for (int gap = row.firstGap(); gap < row.endGap(); gap++) {
            double slope = 0;
            for (int other = row.firstGap(); other < row.endGap(); other++) {
              slope += entry(covariance, gap, other) * a[row.time() - data.gaps[other]];
            }
            int lag = row.time() - data.gaps[gap];
            slopes[row.lags()][lag + 1] += slope;
            sums[row.lags()] += slope * a[lag];
          }
        });
    double value = Arrays.stream(factor).mapToDouble(row -> 2 * Math.log(row[0])).sum();
    return new SumOfSquares(value, SumOfSquares.weigh(reflections, 0, sums, slopes).gradient());
  }

  /** The band of the gaps' covariance over the noise variance, by Takahashi's recursion. */
  private double[][] covariance() {
    double[][] band = new double[factor.length][data.width];
    for (int gap = factor.length - 1; gap >= 0; gap--) {
      if (gap % ROWS_BETWEEN_CHECKS == 0) {
        data.progress.checkCancelled();
      }
      double[] row = factor[gap];
      int reach = reach(gap);
      for (int offset = reach; offset >= 0; offset--) {
        double sum = offset == 0 ? 1 / row[0] : 0;
        for (int later = 1; later <= reach; later++) {
          sum -= row[later] * entry(band, gap + later, gap + offset);
        }
        band[gap][offset] = sum / row[0];
      }
    }
    return band;
  }

  private static double entry(double[][] band, int first, int second) {
    return band[Math.min(first, second)][Math.abs(first - second)];
  }

  private double[][] emptySlopes() {
    return Arrays.stream(ladder)
        .map(polynomial -> new double[polynomial.length + 1])
        .toArray(double[][]::new);
  }
}
