package org.backshift.estimators.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.general.StableAr;
import org.backshift.estimators.model.ArmaFactor;

/**
 * The orders that a search may give the noise. Its factors are the ordinary one and then, for a
 * period above 1, the seasonal one.
 */
public record NoiseOrders(
    OrderRange ar, OrderRange ma, int period, OrderRange seasonalAr, OrderRange seasonalMa) {

  /** The changes of a factor's AR and MA orders that one step may make. */
  private static final int[][] STEPS = {
    {-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {1, 1}, {-1, 1}, {1, -1}, {2, 0}, {0, 2}
  };

  /** Without a season. */
  public NoiseOrders(OrderRange ar, OrderRange ma) {
    this(ar, ma, 0, OrderRange.ZERO, OrderRange.ZERO);
  }

  /** Factors of zeros, with the allowed orders that lie nearest to these. */
  List<ArmaFactor> nearest(int arOrder, int maOrder, int seasonalArOrder, int seasonalMaOrder) {
    List<ArmaFactor> factors = new ArrayList<>();
    factors.add(
        new ArmaFactor(1, new double[ar.nearest(arOrder)], new double[ma.nearest(maOrder)]));
    if (period > 1) {
      factors.add(
          new ArmaFactor(
              period,
              new double[seasonalAr.nearest(seasonalArOrder)],
              new double[seasonalMa.nearest(seasonalMaOrder)]));
    }
    return factors;
  }

  /** The allowed factors one step away, each starting from the given coefficients. */
  List<List<ArmaFactor>> neighbours(List<ArmaFactor> factors) {
    List<List<ArmaFactor>> neighbours = new ArrayList<>();
    for (int index = 0; index < factors.size(); index++) {
      ArmaFactor factor = factors.get(index);
      for (int[] step : STEPS) {
        int arOrder = factor.ar().length + step[0];
        int maOrder = factor.ma().length + step[1];
        if ((index == 0 ? ar : seasonalAr).contains(arOrder)
            && (index == 0 ? ma : seasonalMa).contains(maOrder)) {
          neighbours.add(with(factors, index, resized(factor, arOrder, maOrder)));
        }
      }
    }
    return neighbours;
  }

  /**
   * The factor with coefficients dropped or added at zero, to the nearest allowed ordinary orders.
   */
  ArmaFactor allowed(ArmaFactor ordinary) {
    return resized(ordinary, ar.nearest(ordinary.ar().length), ma.nearest(ordinary.ma().length));
  }

  private static ArmaFactor resized(ArmaFactor factor, int arOrder, int maOrder) {
    return new ArmaFactor(
        factor.period(),
        StableAr.resized(factor.ar(), arOrder),
        Arrays.copyOf(factor.ma(), maOrder));
  }

  static <T> List<T> with(List<T> list, int index, T replacement) {
    List<T> changed = new ArrayList<>(list);
    changed.set(index, replacement);
    return changed;
  }
}
