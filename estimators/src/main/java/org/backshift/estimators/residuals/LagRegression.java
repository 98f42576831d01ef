package org.backshift.estimators.residuals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.residuals.RowStretches.Stretch;

/** How much of a target a range of lags of some {@link StandardisedColumn} signals explains. */
final class LagRegression {
  /**
   * Keeps a signal with few frequencies, whose lags repeat each other, from breaking the factor.
   */
  private static final double RIDGE = 1e-9;

  private final double[][] signals;

  private final int size;
  private final List<LagSums> sums = new ArrayList<>();
  private final double[] moments;
  private final double[] whitener;

  /** How many of the regressors are independent. */
  final double rank;

  /** Takes all signals at the same lags. */
  LagRegression(
      double[][] signals, int firstLag, int lastLag, RowStretches rows, Progress progress) {
    this(
        signals,
        repeated(firstLag, signals.length),
        repeated(lastLag - firstLag + 1, signals.length),
        rows,
        progress);
  }

  LagRegression(
      double[][] signals, int[] firstLags, int[] lagCounts, RowStretches rows, Progress progress) {
    this.signals = signals;
    size = Arrays.stream(lagCounts).sum();
    int lastLag = 0;
    for (int signal = 0; signal < signals.length; signal++) {
      int last = firstLags[signal] + lagCounts[signal] - 1;
      sums.add(new LagSums(rows, firstLags[signal], last, progress));
      lastLag = Math.max(lastLag, last);
    }
    moments = moments(new LaggedMoments(firstLags, lagCounts), lastLag, rows, progress);
    double[] ridged = moments.clone();
    double ridge = RIDGE * Math.max(1, rows.count);
    for (int index = 0; index < size; index++) {
      ridged[index * (size + 1)] += ridge;
    }
    whitener = Matrices.invertLower(Matrices.cholesky(ridged, size).orElseThrow(), size);
    rank = size - ridge * Matrices.dot(whitener, whitener);
  }

  private static int[] repeated(int value, int times) {
    return IntStream.range(0, times).map(index -> value).toArray();
  }

  private double[] moments(
      LaggedMoments lagged, int lastLag, RowStretches rows, Progress progress) {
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
    return sums.get(0).of(target, signals[0]);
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

  /** The same from a target that lies in the series' own rows. */
  double explainedOf(double[] target) {
    return explainedBy(signal -> sums.get(signal).of(target, signals[signal]));
  }

  double explainedOfPacked(double[] target) {
    return explainedBy(signal -> sums.get(signal).ofPacked(target, signals[signal]));
  }

  private double explainedBy(IntFunction<double[]> products) {
    return explained(
        IntStream.range(0, signals.length)
            .mapToObj(products)
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** The first signal's sum of products at two lags, counted from the first. */
  double moment(int first, int second) {
    return moments[first * size + second];
  }
}
