package org.backshift.estimators.season;

import java.util.Arrays;

/** The trend of the classical decomposition: a mean over one whole season around each row. */
public final class MovingMean {
  private MovingMean() {}

  /**
   * An even period takes half of each of the two outermost rows. The mean is NaN in the first and
   * last half period, and where more than a quarter of its rows are gaps.
   */
  public static double[] centred(double[] values, int period) {
    double[] sums = new double[values.length + 1];
    double[] counts = new double[values.length + 1];
    for (int row = 0; row < values.length; row++) {
      boolean gap = Double.isNaN(values[row]);
      sums[row + 1] = sums[row] + (gap ? 0 : values[row]);
      counts[row + 1] = counts[row] + (gap ? 0 : 1);
    }
    double[] means = new double[values.length];
    Arrays.fill(means, Double.NaN);
    for (int row = period / 2; row < values.length - period / 2; row++) {
      double count = window(counts, row, period);
      if (count >= 0.75 * period) {
        means[row] = window(sums, row, period) / count;
      }
    }
    return means;
  }

  private static double window(double[] sums, int row, int period) {
    int wide = period / 2;
    int narrow = (period - 1) / 2;
    return (sums[row + wide + 1] - sums[row - wide] + sums[row + narrow + 1] - sums[row - narrow])
        / 2;
  }
}
