package org.backshift.estimators.armmax;

import java.util.Arrays;

/**
 * Each row of a run, predicted from all that was known before it, in the output's own units. NaN
 * stands where too little was known. The arrays are shared, and nobody may change them.
 */
public final class RowPredictions {
  private final double[] mean;
  private final double[] lower;
  private final double[] upper;
  private final double[] logDensity;
  private final double[][] probabilities;

  RowPredictions(int rows, int components) {
    mean = new double[rows];
    Arrays.fill(mean, Double.NaN);
    lower = mean.clone();
    upper = mean.clone();
    logDensity = mean.clone();
    probabilities = new double[components][rows];
  }

  /** Fills the arrays as the recursion goes. */
  QuasiBayes.Observer recorder(DataVectors data, double level) {
    double tail = (1 - level) / 2;
    return new QuasiBayes.Observer() {
      @Override
      public void predicted(int row, StudentMixture density) {
        double origin = data.origin(row);
        mean[row] = origin + density.mean();
        lower[row] = origin + density.bound(tail, -1);
        upper[row] = origin + density.bound(tail, 1);
      }

      @Override
      public void scored(int row, double score, double[] components, double[] weights) {
        logDensity[row] = score;
      }

      @Override
      public void passed(int row, double[] current) {
        for (int component = 0; component < current.length; component++) {
          probabilities[component][row] = current[component];
        }
      }
    };
  }

  public double[] mean() {
    return mean;
  }

  public double[] lower() {
    return lower;
  }

  public double[] upper() {
    return upper;
  }

  /** The log predictive density at the measured output. */
  public double[] logDensity() {
    return logDensity;
  }

  /** That the component was at work in the row, given the rows up to and including it. */
  public double[] probability(int component) {
    return probabilities[component];
  }
}
