package org.backshift.estimators.armmax;

import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** The predictive density of one row: Student components (7) with common degrees of freedom. */
final class StudentMixture {
  /** From here on the series below are good to eight digits or more. */
  private static final double MANY_DEGREES = 300;

  private static final double QUANTILE_TOLERANCE = 1e-5;
  private static final int MOST_STEPS = 100;

  private final double[] weights;
  private final double[] locations;
  private final double[] scales;
  private double degrees;
  private double logConstant;
  private double tail = Double.NaN;
  private double normalQuantile;

  /** The weights are read live. */
  StudentMixture(double[] weights) {
    this.weights = weights;
    locations = new double[weights.length];
    scales = new double[weights.length];
  }

  void setDegrees(double value) {
    if (value != degrees) {
      degrees = value;
      logConstant =
          value > MANY_DEGREES
              ? -Math.log(2 * Math.PI) / 2 - 1 / (4 * value) + 1 / (24 * value * value * value)
              : Gamma.logGamma((value + 1) / 2)
                  - Gamma.logGamma(value / 2)
                  - Math.log(value * Math.PI) / 2;
    }
  }

  void setComponent(int component, double location, double scale) {
    locations[component] = location;
    scales[component] = scale;
  }

  double mean() {
    double mean = 0;
    for (int component = 0; component < weights.length; component++) {
      mean += weights[component] * locations[component];
    }
    return mean;
  }

  double logDensity(int component, double value) {
    return logStandardDensity((value - locations[component]) / scales[component])
        - Math.log(scales[component]);
  }

  private double logStandardDensity(double standard) {
    return logConstant - (degrees + 1) / 2 * Math.log1p(standard * standard / degrees);
  }

  /** The value with the given probability below it (side -1) or above it (side 1). */
  double bound(double probability, int side) {
    double standard = standardBound(probability);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double bound = 0;
    for (int component = 0; component < weights.length; component++) {
      double own = side * locations[component] + standard * scales[component];
      low = Math.min(low, own);
      high = Math.max(high, own);
      bound += weights[component] * own;
    }
    return side * (low == high ? low : solve(probability, side, low, high, bound));
  }

  /** Newton steps on the log of the tail, inside a bracket that is halved when a step leaves it. */
  private double solve(double probability, int side, double lowest, double highest, double start) {
    double low = lowest;
    double high = highest;
    double bound = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      double beyond = 0;
      double density = 0;
      for (int component = 0; component < weights.length; component++) {
        double standard = (bound - side * locations[component]) / scales[component];
        beyond += weights[component] * standardTail(standard);
        density += weights[component] * Math.exp(logStandardDensity(standard)) / scales[component];
      }
      double excess = Math.log(beyond / probability);
      double next = bound + excess * beyond / density;
      if (Math.abs(excess) < QUANTILE_TOLERANCE && Double.isFinite(next)) {
        return next;
      }
      low = excess > 0 ? bound : low;
      high = excess > 0 ? high : bound;
      bound = next > low && next < high ? next : (low + high) / 2;
    }
    return bound;
  }

  private double standardTail(double standard) {
    double both =
        degrees > MANY_DEGREES
            ? Erf.erfc(normalDeviate(standard) / Math.sqrt(2))
            : Beta.regularizedBeta(degrees / (degrees + standard * standard), degrees / 2, 0.5);
    return standard > 0 ? both / 2 : 1 - both / 2;
  }

  /** The normal value with the same two tails, by the first terms of its asymptotic series. */
  private double normalDeviate(double standard) {
    double shifted = degrees - 0.5;
    double square = shifted * Math.log1p(standard * standard / degrees);
    return Math.sqrt(square) * (1 + (square + 3) / (48 * shifted * shifted));
  }

  /**
   * Fisher's expansion in the degrees of freedom, corrected by Newton steps for few degrees of
   * freedom.
   */
  private double standardBound(double probability) {
    if (probability != tail) {
      tail = probability;
      normalQuantile = Math.sqrt(2) * Erf.erfcInv(2 * probability);
    }
    double square = normalQuantile * normalQuantile;
    double fourth =
        ((((79 * square + 776) * square + 1482) * square - 1920) * square - 945) / 92160;
    double third = (((3 * square + 19) * square + 17) * square - 15) / 384;
    double second = ((5 * square + 16) * square + 3) / 96;
    double first = (square + 1) / 4;
    double bound =
        normalQuantile
            * (1 + (first + (second + (third + fourth / degrees) / degrees) / degrees) / degrees);
    for (int step = 0; degrees <= MANY_DEGREES && step < MOST_STEPS; step++) {
      double beyond = standardTail(bound);
      double excess = Math.log(beyond / probability);
      bound += excess * beyond / Math.exp(logStandardDensity(bound));
      if (Math.abs(excess) < QUANTILE_TOLERANCE) {
        break;
      }
    }
    return bound;
  }
}
