package org.backshift.estimators.armmax;

import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Derivative;
import org.hipparchus.analysis.differentiation.UnivariateDifferentiableFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.analysis.solvers.NewtonRaphsonSolver;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/** The predictive density of one row: Student components (7) with common degrees of freedom. */
final class StudentMixture {
  private static final StudentCurve LOG_DENSITY_AT_ZERO =
      new StudentCurve(student -> student.logDensity(0));

  /** A Newton step of this share of a scale leaves an error of about its square. */
  private static final double LAST_STEP = 3e-5;

  private static final int MOST_NEWTON_STEPS = 6;
  private static final int MOST_BRACKETING_STEPS = 1000;

  /** The logarithm of the standard value that leaves this probability above it. */
  private record Quantile(double probability, StudentCurve logarithm) {}

  /** Every row of every group asks for the same one. */
  private static volatile @Nullable Quantile lastQuantile;

  private final double[] weights;
  private final double[] locations;
  private final double[] scales;
  private double degrees;
  private double logConstant;

  /** The weights are read live. */
  StudentMixture(double[] weights) {
    this.weights = weights;
    locations = new double[weights.length];
    scales = new double[weights.length];
  }

  void setDegrees(double value) {
    degrees = value;
    logConstant = LOG_DENSITY_AT_ZERO.at(value);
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
    double standard = (value - locations[component]) / scales[component];
    return logConstant
        - (degrees + 1) / 2 * Math.log1p(standard * standard / degrees)
        - Math.log(scales[component]);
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

  /** Newton's method is the quickest, but may fail between components that lie far apart. */
  private double solve(double probability, int side, double low, double high, double start) {
    TailExcess excess = new TailExcess(probability, side);
    double scale = Arrays.stream(scales).min().orElseThrow();
    try {
      double bound =
          new NewtonRaphsonSolver(LAST_STEP * scale).solve(MOST_NEWTON_STEPS, excess, start);
      if (bound >= low && bound <= high) {
        return bound;
      }
    } catch (MathRuntimeException notConverged) {
      // The bracketing below always converges.
    }
    // The components' own bounds enclose the mixture's, but for their rounding.
    double margin =
        1e-6 * (Math.abs(low) + Math.abs(high) + Arrays.stream(scales).max().orElseThrow());
    return new BrentSolver(1e-14, 1e-10 * scale)
        .solve(MOST_BRACKETING_STEPS, excess, low - margin, high + margin);
  }

  /** The logarithm of the probability beyond a bound, over the probability wanted. */
  private final class TailExcess implements UnivariateDifferentiableFunction {
    private final TDistribution student = new TDistribution(degrees);
    private final double probability;
    private final int side;

    TailExcess(double probability, int side) {
      this.probability = probability;
      this.side = side;
    }

    @Override
    public double value(double bound) {
      double beyond = Double.MIN_NORMAL;
      for (int component = 0; component < weights.length; component++) {
        beyond +=
            weights[component]
                * student.cumulativeProbability(
                    (side * locations[component] - bound) / scales[component]);
      }
      return Math.log(beyond / probability);
    }

    @Override
    public <T extends Derivative<T>> T value(T bound) {
      double excess = value(bound.getValue());
      double slope = 0;
      for (int component = 0; component < weights.length; component++) {
        slope -=
            weights[component]
                * Math.exp(logDensity(component, side * bound.getValue()) - excess)
                / probability;
      }
      return bound.compose(excess, slope);
    }
  }

  private double standardBound(double probability) {
    Quantile quantile = lastQuantile;
    if (quantile == null || quantile.probability != probability) {
      quantile =
          new Quantile(
              probability,
              new StudentCurve(
                  student -> Math.log(-student.inverseCumulativeProbability(probability))));
      lastQuantile = quantile;
    }
    return Math.exp(quantile.logarithm.at(degrees));
  }
}
