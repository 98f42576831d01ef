package org.backshift.estimators.residuals;

import java.util.Arrays;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.residuals.Rows.Stretch;

/** How much of a target a range of lags of some {@link Centred} signals explains. */
final class LagRegression {
  /**
   * Keeps a signal with few frequencies, whose lags repeat each other, from breaking the factor.
   */
  private static final double RIDGE = 1e-9;

  private final double[][] signals;
  private final int lagCount;
  private final int size;
  private final LagSums sums;
  private final double[] moments;
  private final double[] whitener;

  /** How many of the regressors are independent. */
  final double rank;

  LagRegression(double[][] signals, int firstLag, int lastLag, Rows rows, Progress progress) {
    this.signals = signals;
    lagCount = lastLag - firstLag + 1;
    size = signals.length * lagCount;
    sums = new LagSums(rows, firstLag, lastLag, progress);
    moments = moments(firstLag, lastLag, rows, progress);
    double[] ridged = moments.clone();
    double ridge = RIDGE * Math.max(1, rows.count);
    for (int index = 0; index < size; index++) {
      ridged[index * (size + 1)] += ridge;
    }
    whitener = Matrices.invertLower(Matrices.cholesky(ridged, size).orElseThrow(), size);
    rank = size - ridge * Matrices.dot(whitener, whitener);
  }

  private double[] moments(int firstLag, int lastLag, Rows rows, Progress progress) {
    int[] firstLags = new int[signals.length];
    int[] lagCounts = new int[signals.length];
    Arrays.fill(firstLags, firstLag);
    Arrays.fill(lagCounts, lagCount);
    LaggedMoments lagged = new LaggedMoments(firstLags, lagCounts);
    for (Stretch stretch : rows.stretches) {
      int start = stretch.segmentStart();
      int inner = Math.min(stretch.to(), Math.max(stretch.from(), start + lastLag));
      if (inner > stretch.from()) {
        double[][] padded = new double[signals.length][lastLag + inner - start];
        for (int signal = 0; signal < signals.length; signal++) {
          System.arraycopy(signals[signal], start, padded[signal], lastLag, inner - start);
        }
        lagged.add(padded, lastLag + stretch.from() - start, lastLag + inner - start, progress);
      }
      if (stretch.to() > inner) {
        lagged.add(signals, inner, stretch.to(), progress);
      }
    }
    return lagged.matrix();
  }

  /** The first signal's products with a target that lies in the series' own rows. */
  double[] products(double[] target) {
    return sums.of(target, signals[0]);
  }

  /** The sum of squares that the regressors explain, from their products with the target. */
  double explained(double[] products) {
    double explained = 0;
    for (int row = 0; row < size; row++) {
      double component = Matrices.dot(whitener, row * size, products, 0, row + 1);
      explained += component * component;
    }
    return explained;
  }

  double explainedOfPacked(double[] target) {
    double[] products = new double[size];
    for (int signal = 0; signal < signals.length; signal++) {
      System.arraycopy(
          sums.ofPacked(target, signals[signal]), 0, products, signal * lagCount, lagCount);
    }
    return explained(products);
  }

  /** The first signal's sum of products at two lags, counted from the first. */
  double moment(int first, int second) {
    return moments[first * size + second];
  }
}
