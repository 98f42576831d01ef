package org.backshift.estimators.ld2;

import java.util.stream.IntStream;
import org.backshift.estimators.numerics.LeastSquares;
import org.backshift.estimators.numerics.Matrices;

/**
 * Second moments of a model's error derivatives, which need no data. Those are e / A and -e / C at
 * each lag, so all are filters of the one AR process e / (A C).
 */
final class DerivativeMoments {
  /**
   * Keeps a pole and zero that cancel beside the circle from drawing all weight to one frequency.
   */
  private static final double REDUCTION_SHRINK = 0.9;

  private DerivativeMoments() {}

  /**
   * The moments, row by row, of the derivatives in the coefficients of the given orders, which are
   * no higher than the model's, followed by e / C - e / A.
   *
   * @param shrink draws the roots in first, so that the moments stay finite; below 1
   */
  private static double[] moments(Arma model, Order order, double shrink) {
    int lags = model.order().size();
    double[] covariances =
        Polynomials.autocovariancesWithin(Polynomials.multiply(model.ar, model.ma), shrink);
    double[] twoSided = new double[2 * lags + 1];
    for (int lag = 0; lag <= lags; lag++) {
      twoSided[lags - lag] = covariances[lag];
      twoSided[lags + lag] = covariances[lag];
    }
    double[][] filters = filters(model, order);
    double[] moments = new double[filters.length * filters.length];
    double[] weighted = new double[lags];
    for (int row = 0; row < filters.length; row++) {
      for (int lag = 0; lag < lags; lag++) {
        weighted[lag] = Matrices.dot(twoSided, lags - lag, filters[row], 0, lags);
      }
      for (int column = 0; column <= row; column++) {
        double moment = Matrices.dot(weighted, filters[column]);
        moments[row * filters.length + column] = moment;
        moments[column * filters.length + row] = moment;
      }
    }
    return moments;
  }

  private static double[][] filters(Arma model, Order order) {
    double[][] filters = new double[order.size() + 1][model.order().size()];
    for (int index = 0; index < order.size(); index++) {
      boolean inAr = index < order.p();
      int first = inAr ? index : index - order.p();
      double[] other = inAr ? model.ma : model.ar;
      filters[index][first] = inAr ? 1 : -1;
      Matrices.addTo(filters[index], first + 1, filters[index][first], other, 0, other.length);
    }
    Matrices.addTo(filters[order.size()], 1, model.ar);
    Matrices.addTo(filters[order.size()], -1, model.ma);
    return filters;
  }

  /** Fisher's information per row in the coefficients, laid out as {@link Arma#point()}. */
  static double[] information(Arma model, double shrink) {
    int size = model.order().size();
    return Matrices.select(
        moments(model, model.order(), shrink), size + 1, IntStream.range(0, size).toArray());
  }

  /** The model of lower orders whose spectrum is, to first order, closest to the given one's. */
  static Arma reduce(Arma model, Order order) {
    int size = order.size();
    double[] moments = moments(model, order, REDUCTION_SHRINK);
    LeastSquares closest =
        new LeastSquares(moments, size + 1, IntStream.range(0, size).toArray(), new int[] {size});
    return Arma.at(closest.coefficients(0), order.p()).admissible();
  }
}
