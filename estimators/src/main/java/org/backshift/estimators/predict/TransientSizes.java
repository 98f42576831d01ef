package org.backshift.estimators.predict;

import org.backshift.estimators.numerics.Matrices;

/**
 * Recursive least squares for the sizes of transients, by Givens rotations. Variances are in units
 * of the noise's.
 */
final class TransientSizes {
  /** Before any row, a size has a standard deviation of one over this. */
  private static final double PRIOR_WEIGHT = 1e-9;

  /** What the transients add to one row's prediction. */
  record Share(double mean, double variance) {}

  /** The upper triangular root of the information, with the rotated errors in its last column. */
  private final double[][] root;

  private final int count;
  private final double[] scratch;

  TransientSizes(int count) {
    this.count = count;
    root = new double[count][count + 1];
    scratch = new double[count + 1];
    for (int index = 0; index < count; index++) {
      root[index][index] = PRIOR_WEIGHT;
    }
  }

  /** Learns from one row's error, unless it is NaN. */
  void observe(double[][] columns, int row, double error, double deviation) {
    if (Double.isNaN(error)) {
      return;
    }
    for (int index = 0; index <= count; index++) {
      scratch[index] = (index < count ? columns[index][row] : error) / deviation;
    }
    for (int pivot = 0; pivot < count; pivot++) {
      double[] kept = root[pivot];
      if (Math.abs(scratch[pivot]) > 1e-17 * kept[pivot]) {
        double length = Math.sqrt(kept[pivot] * kept[pivot] + scratch[pivot] * scratch[pivot]);
        double cosine = kept[pivot] / length;
        double sine = scratch[pivot] / length;
        for (int index = pivot; index <= count; index++) {
          double before = kept[index];
          kept[index] = cosine * before + sine * scratch[index];
          scratch[index] = cosine * scratch[index] - sine * before;
        }
      }
    }
  }

  Share predict(double[][] columns, int row) {
    for (int index = 0; index < count; index++) {
      scratch[index] = columns[index][row];
    }
    double mean = 0;
    double variance = 0;
    for (int pivot = 0; pivot < count; pivot++) {
      double weight = scratch[pivot] / root[pivot][pivot];
      Matrices.addTo(scratch, pivot, -weight, root[pivot], pivot, count - pivot);
      mean += weight * root[pivot][count];
      variance += weight * weight;
    }
    return new Share(mean, variance);
  }
}
