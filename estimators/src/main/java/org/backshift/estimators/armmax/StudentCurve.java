package org.backshift.estimators.armmax;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.DividedDifferenceInterpolator;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * A figure of Student's distribution as a function of the degrees of freedom, from 3 up. They
 * change at every row, and inverting the distribution costs as much as a hundred rows, so the
 * figure is interpolated in their reciprocal. That keeps nine digits.
 */
final class StudentCurve {
  private static final int NODES = 18;

  private final UnivariateFunction ofReciprocal;

  StudentCurve(ToDoubleFunction<TDistribution> figure) {
    double[] chebyshev = new double[NODES];
    Arrays.setAll(
        chebyshev,
        node -> (1 - Math.cos(Math.PI * (node + 0.5) / NODES)) / (2 * Branch.LEAST_DEGREES));
    double[] values =
        Arrays.stream(chebyshev)
            .map(reciprocal -> figure.applyAsDouble(new TDistribution(1 / reciprocal, 1e-13)))
            .toArray();
    ofReciprocal = new DividedDifferenceInterpolator().interpolate(chebyshev, values);
  }

  double at(double degrees) {
    return ofReciprocal.value(1 / degrees);
  }
}
