package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.QuasiNewton;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * The maximum of each order in turn, from the {@link DataMatrix} alone and in the coefficients
 * themselves. A step costs the square of the order, where one of {@link NewtonSolver} costs its
 * cube several times. It keeps half the digits and tries one start, so it only ranks the orders.
 */
final class QuickSearch implements QuasiNewton.Objective {
  private static final double TOLERANCE = 1e-7;
  private static final int MOST_ITERATIONS = 40;
  private static final double RENEWAL_GAIN = 2;

  /**
   * Of what cancels in the quadratic form: with less left, the likelihood loses its last digits.
   */
  private static final double SMALLEST_SHARE_LEFT = 1e-7;

  /** One order's maximum, which is doubtful if there may be higher ones. */
  record Summit(ArCandidate candidate, boolean doubtful) {}

  private final DataMatrix matrix;
  private final int rows;
  private final int segments;
  private final boolean estimatesMean;
  private final Progress progress;

  private QuickSearch(
      DataMatrix matrix, SufficientStatistic data, boolean estimatesMean, Progress progress) {
    this.matrix = matrix;
    this.estimatesMean = estimatesMean;
    this.progress = progress;
    rows = data.rows();
    segments = data.segments();
  }

  /** By order, from 1 up to the first whose maximum it cannot vouch for. */
  static Map<Integer, Summit> of(
      SufficientStatistic data, boolean estimatesMean, Progress progress) {
    return data.dataMatrix()
        .map(matrix -> new QuickSearch(matrix, data, estimatesMean, progress).upTo(data.order()))
        .orElse(Map.of());
  }

  private Map<Integer, Summit> upTo(int highest) {
    Map<Integer, Summit> summits = new HashMap<>();
    double[] polynomial = new double[0];
    for (int order = 1; order <= highest; order++) {
      QuasiNewton search = new QuasiNewton(this, Arrays.copyOf(polynomial, order));
      // A climb that uses all its steps is crawling along a valley, however little it expects.
      if (!search.minimise(TOLERANCE, MOST_ITERATIONS, RENEWAL_GAIN)
          || search.iterations() >= MOST_ITERATIONS) {
        break;
      }
      polynomial = search.point();
      double[] filter = filter(polynomial);
      double mean = mean(filter);
      double squares = Matrices.dot(filter, matrix.times(filter, mean));
      if (!(squares
          > SMALLEST_SHARE_LEFT * rows * (1 + mean * mean) * Matrices.dot(filter, filter))) {
        break;
      }
      summits.put(
          order,
          new Summit(
              new ArCandidate(
                  order,
                  Fit.parameterCount(Orders.arma(order, 0), 1, estimatesMean),
                  new Likelihood(-search.value(), rows, true)),
              NewtonSolver.mayHaveSeveralMaxima(order, rows, squares / rows)));
    }
    return summits;
  }

  private static double[] filter(double[] polynomial) {
    double[] filter = new double[polynomial.length + 1];
    filter[0] = 1;
    System.arraycopy(polynomial, 0, filter, 1, polynomial.length);
    return filter;
  }

  private double mean(double[] filter) {
    return estimatesMean ? matrix.bestMean(filter) : 0;
  }

  @Override
  public double evaluate(double[] polynomial, double[] gradient) {
    progress.checkCancelled();
    Optional<double[]> reflections = Levinson.reflections(polynomial);
    if (reflections.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] filter = filter(polynomial);
    double[] weighted = matrix.times(filter, mean(filter));
    double squares = Matrices.dot(filter, weighted);
    for (int index = 0; index < gradient.length; index++) {
      gradient[index] = rows * weighted[index + 1] / squares;
    }
    return rows * (1 + Math.log(2 * Math.PI * squares / rows)) / 2
        + segments
            * Levinson.halfLogDeterminant(polynomial, reflections.get(), segments, gradient, 0);
  }

  @Override
  public double[] curvature(double[] polynomial) {
    int order = polynomial.length;
    double[] filter = filter(polynomial);
    double mean = mean(filter);
    double[][] moments = matrix.at(order, mean);
    double weight = rows / Matrices.dot(filter, matrix.times(filter, mean));
    double[] curvature = new double[order * order];
    for (int row = 0; row < order; row++) {
      Matrices.addTo(curvature, row * order, weight, moments[row + 1], 1, order);
    }
    return curvature;
  }
}
