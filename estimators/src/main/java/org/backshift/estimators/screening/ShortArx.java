package org.backshift.estimators.screening;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Runs;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.LaggedMoments;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.numerics.Matrices;

/** A small least-squares model of one output, to judge values by before the real one is fitted. */
final class ShortArx {
  private static final int ORDER = 4;
  private static final int ROWS_PER_TERM = 5;
  private static final int EXCERPT_ROWS = 8000;

  /** Keeps a regressor that only rounding sets apart from explaining a wild value. */
  private static final double RIDGE = 1e-9;

  private final int output;
  private final Orders orders;

  /** The output's level, then each input's. */
  private final double[] levels;

  /** The output's lags, each input's lags, then the constant. None if the rows are too few. */
  private final double[] weights;

  private final double deviation;

  /** Takes each input's delay, or 0 where it is not known. */
  ShortArx(Series whole, int output, List<Integer> delays, Progress progress) {
    this.output = output;
    Series series =
        Excerpt.of(
            whole.select(List.of(whole.outputNames().get(output)), whole.inputNames()),
            EXCERPT_ROWS);
    int inputs = series.inputCount();
    int order = Math.max(1, Math.min(ORDER, series.rows() / (ROWS_PER_TERM * (2 + inputs))));
    orders =
        new Orders(
            order,
            order,
            0,
            delays.stream().map(delay -> Math.max(0, delay - (order - 1) / 2)).toList());
    double[][] signals = Arrays.copyOf(series.signals(), inputs + 2);
    levels = new double[inputs + 1];
    for (int signal = 0; signal <= inputs; signal++) {
      levels[signal] =
          Arrays.stream(signals[signal]).limit(1000).filter(Double::isFinite).average().orElse(0);
      signals[signal] = less(signals[signal], levels[signal]);
    }
    signals[inputs + 1] = less(new double[series.rows()], -1);
    int[] firstLags = new int[inputs + 2];
    int[] lagCounts = new int[inputs + 2];
    Arrays.setAll(firstLags, at -> at == 0 || at > inputs ? 0 : orders.delay(at - 1));
    Arrays.setAll(lagCounts, at -> at == 0 ? order + 1 : at > inputs ? 1 : order);
    LaggedMoments moments = new LaggedMoments(firstLags, lagCounts);
    Runs runs = Runs.complete(series, orders);
    runs.list().forEach(run -> moments.add(signals, run.from(), run.to(), progress));
    int size = moments.size();
    double[] matrix = moments.matrix();
    for (int diagonal = 0; diagonal < matrix.length; diagonal += size + 1) {
      matrix[diagonal] *= 1 + RIDGE;
    }
    LeastSquares solution =
        new LeastSquares(matrix, size, IntStream.range(1, size).toArray(), new int[] {0}, progress);
    weights = runs.length() < 3 * size ? new double[0] : solution.coefficients(0);
    deviation = Math.sqrt(solution.residualMoments()[0] / (runs.length() - size));
  }

  static OneStepErrors errors(List<ShortArx> models, Series series) {
    double[][] deviations = new double[models.size()][series.rows()];
    models.forEach(model -> Arrays.fill(deviations[model.output], model.deviation));
    return new OneStepErrors(
        models.stream().map(model -> model.errors(series)).toArray(double[][]::new), deviations);
  }

  /** A missing output is replaced by its prediction. A missing input gives no prediction. */
  private double[] errors(Series series) {
    int rows = series.rows();
    double[] errors = new double[rows];
    if (weights.length == 0) {
      Arrays.fill(errors, Double.NaN);
      return errors;
    }
    int order = orders.na();
    Arrays.fill(errors, weights[weights.length - 1]);
    for (int input = 0; input < series.inputCount(); input++) {
      double[] values = less(series.input(input), levels[1 + input]);
      for (int step = 0; step < order; step++) {
        int lag = Math.min(rows, orders.delay(input) + step);
        Matrices.addTo(errors, lag, weights[(1 + input) * order + step], values, 0, rows - lag);
      }
    }
    double[] past = less(series.output(output), levels[0]);
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int first = series.segmentStart(segment) + orders.longestLag();
      for (int row = series.segmentStart(segment); row < series.segmentEnd(segment); row++) {
        double prediction = row < first ? Double.NaN : errors[row];
        for (int lag = 1; lag <= order && row >= first; lag++) {
          prediction += weights[lag - 1] * past[row - lag];
        }
        errors[row] = past[row] - prediction;
        past[row] = Double.isNaN(past[row]) ? prediction : past[row];
      }
    }
    return errors;
  }

  private static double[] less(double[] values, double level) {
    double[] shifted = new double[values.length];
    for (int row = 0; row < values.length; row++) {
      shifted[row] = values[row] - level;
    }
    return shifted;
  }
}
