package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Runs.Run;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.lattice.Burg;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * All that the likelihood of an autoregression needs to know of complete segments, whatever their
 * number and length.
 *
 * <p>Block k holds rows [1, y(t), ..., y(t-k)]. The last block has every row with a full past; each
 * earlier block has the one row of each segment that has just k rows before it.
 */
final class SufficientStatistic {
  /** Below this share of unexplained variance, squaring the data would cost too many digits. */
  private static final double SMALLEST_PIVOT = 1e-6;

  private static final int ROWS_BETWEEN_CHECKS = 256;

  private final RowFactor[] blocks;
  private final DataMatrix dataMatrix;
  private final int[] lengths;

  /** By variance floor, and shared by all orders: a lower one takes the first of them. */
  private final DoubleFunction<double[]> burg;

  private final int[] segmentsReaching;
  private final int rows;

  private SufficientStatistic(
      RowFactor[] blocks,
      DataMatrix dataMatrix,
      int[] lengths,
      Optional<DoubleFunction<double[]>> burgOfHigherOrder) {
    Map<Double, double[]> known = new HashMap<>();
    burg = burgOfHigherOrder.orElse(floor -> known.computeIfAbsent(floor, this::estimateBurg));
    this.dataMatrix = dataMatrix;
    this.blocks = blocks;
    this.lengths = lengths;
    rows = Arrays.stream(lengths).sum();
    segmentsReaching = new int[blocks.length];
    for (int length : lengths) {
      for (int order = 0; order < Math.min(length, blocks.length); order++) {
        segmentsReaching[order]++;
      }
    }
  }

  /** Takes standardised values, and stretches of them that have no gaps. */
  static SufficientStatistic of(double[] y, List<Run> segments, int order, Progress progress) {
    RowFactor[] blocks = new RowFactor[order + 1];
    for (int lags = 0; lags < order; lags++) {
      blocks[lags] = factorRows(y, segments, lags, 1, progress);
    }
    double[] moments = moments(y, segments, order, progress);
    blocks[order] =
        factorMoments(moments, order + 2)
            .orElseGet(() -> factorRows(y, segments, order, y.length, progress));
    return new SufficientStatistic(
        blocks,
        new DataMatrix(y, segments, order, moments),
        segments.stream().mapToInt(Run::length).toArray(),
        Optional.empty());
  }

  private static RowFactor factorRows(
      double[] y, List<Run> segments, int lags, int rowsPerSegment, Progress progress) {
    RowFactor factor = new RowFactor(lags + 2);
    double[] row = new double[lags + 2];
    int count = 0;
    for (Run segment : segments) {
      int from = segment.from() + lags;
      for (int time = from; time < Math.min(from + rowsPerSegment, segment.to()); time++) {
        if (count++ % ROWS_BETWEEN_CHECKS == 0) {
          progress.checkCancelled();
        }
        row[0] = 1;
        for (int lag = 0; lag <= lags; lag++) {
          row[lag + 1] = y[time - lag];
        }
        factor.add(row);
      }
    }
    return factor;
  }

  private static Optional<RowFactor> factorMoments(double[] moments, int size) {
    return Matrices.cholesky(moments, size)
        .filter(lower -> keepsDigits(lower, moments, size))
        .map(lower -> RowFactor.fromCholesky(lower, size));
  }

  private static boolean keepsDigits(double[] lower, double[] moments, int size) {
    for (int diagonal = 0; diagonal < moments.length; diagonal += size + 1) {
      if (lower[diagonal] * lower[diagonal] < SMALLEST_PIVOT * moments[diagonal]) {
        return false;
      }
    }
    return true;
  }

  private static double[] moments(double[] y, List<Run> segments, int order, Progress progress) {
    int size = order + 2;
    double[] moments = new double[size * size];
    LaggedMoments lagged = new LaggedMoments(new int[] {0}, new int[] {order + 1});
    for (Run segment : segments) {
      if (segment.length() > order) {
        lagged.add(new double[][] {y}, segment.from() + order, segment.to(), progress);
        addSums(moments, y, segment.from() + order, segment.to(), order);
      }
    }
    double[] products = lagged.matrix();
    for (int lag = 0; lag <= order; lag++) {
      System.arraycopy(products, lag * (order + 1), moments, (lag + 1) * size + 1, order + 1);
    }
    return moments;
  }

  /** The moments with the constant: each lag's sum differs from the last by its end rows alone. */
  private static void addSums(double[] moments, double[] y, int from, int to, int order) {
    moments[0] += to - from;
    double sum = 0;
    for (int time = from; time < to; time++) {
      sum += y[time];
    }
    for (int lag = 0; lag <= order; lag++) {
      sum += lag == 0 ? 0 : y[from - lag] - y[to - lag];
      moments[lag + 1] += sum;
      moments[(lag + 1) * (order + 2)] += sum;
    }
  }

  /** The statistic of the same data for a lower order, without reading the data again. */
  SufficientStatistic atOrder(int order) {
    if (order == order()) {
      return this;
    }
    RowFactor[] lower = Arrays.copyOf(blocks, order + 1);
    lower[order] = new RowFactor(order + 2);
    for (int block = order(); block >= order; block--) {
      lower[order].addAll(blocks[block]);
    }
    return new SufficientStatistic(lower, dataMatrix, lengths, Optional.of(burg));
  }

  int order() {
    return blocks.length - 1;
  }

  int rows() {
    return rows;
  }

  int segments() {
    return segmentsReaching[0];
  }

  /** How many segments have a row with this many rows before it. */
  int segmentsReaching(int lags) {
    return segmentsReaching[lags];
  }

  /**
   * The same data as moments, which are quicker to use but keep half the digits. Nothing if a
   * segment is shorter than the order.
   */
  Optional<DataMatrix> dataMatrix() {
    return order() == 0 || segmentsReaching(order() - 1) == segments()
        ? Optional.of(dataMatrix)
        : Optional.empty();
  }

  RowFactor block(int lags) {
    return blocks[lags];
  }

  /** Burg's reflection coefficients about zero, with the floor added to each sum of squares. */
  double[] burg(double floor) {
    return Arrays.copyOf(burg.apply(floor), order());
  }

  private double[] estimateBurg(double floor) {
    return Burg.reflections(found -> errorSums(Levinson.polynomial(found), floor), order());
  }

  private Burg.ErrorSums errorSums(double[] polynomial, double floor) {
    int order = polynomial.length + 1;
    double[] forward = new double[order + 2];
    double[] backward = new double[order + 2];
    for (int lag = 0; lag < order; lag++) {
      forward[1 + lag] = lag == 0 ? 1 : polynomial[lag - 1];
      backward[1 + order - lag] = forward[1 + lag];
    }
    double cross = 0;
    double power = 2 * floor;
    for (RowFactor block : Arrays.copyOfRange(blocks, order, blocks.length)) {
      cross += block.product(forward, backward);
      power += block.product(forward, forward) + block.product(backward, backward);
    }
    return new Burg.ErrorSums(cross, power);
  }
}
