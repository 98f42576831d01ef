package org.backshift.estimators.general;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.numerics.lattice.Levinson;

/** Maps free parameters to stable AR coefficients: each is the atanh of a partial correlation. */
public final class StableAr {
  /** Keeps a partial correlation clear of 1 in floating point, however far its parameter goes. */
  private static final double REACH = 1 - 1e-9;

  private StableAr() {}

  /** Stable coefficients of another order, which keep the first partial correlations of these. */
  public static double[] resized(double[] ar, int order) {
    return coefficients(Arrays.copyOf(parameters(ar), order));
  }

  static double[] coefficients(double[] parameters) {
    double[] reflections = new double[parameters.length];
    for (int index = 0; index < reflections.length; index++) {
      reflections[index] = -REACH * Math.tanh(parameters[index]);
    }
    double[] ar = Levinson.polynomial(reflections);
    for (int index = 0; index < ar.length; index++) {
      ar[index] = 0 - ar[index];
    }
    return ar;
  }

  /** The inverse. The roots of coefficients that are not stable are first drawn in. */
  static double[] parameters(double[] ar) {
    double[] polynomial = new double[ar.length];
    for (double shrinkage = 1; ; shrinkage *= 0.98) {
      for (int index = 0; index < ar.length; index++) {
        polynomial[index] =
            Double.isFinite(ar[index]) ? -ar[index] * Math.pow(shrinkage, index + 1) : 0;
      }
      Optional<double[]> reflections = Levinson.reflections(polynomial);
      if (reflections.isPresent()) {
        double[] parameters = reflections.get();
        for (int index = 0; index < ar.length; index++) {
          double partial = -parameters[index];
          parameters[index] = Math.log((1 + partial) / (1 - partial)) / 2;
        }
        return parameters;
      }
    }
  }
}
