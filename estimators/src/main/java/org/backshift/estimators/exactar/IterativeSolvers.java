package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.MatrixPolynomials;
import org.backshift.estimators.numerics.lattice.Levinson;

/** The two iterations of the paper's section IV. Neither is sure to end at a stable root. */
final class IterativeSolvers {
  private static final int MOST_SWEEPS = 2000;
  private static final int MOST_NEWTON_STEPS = 200;
  private static final double SMALLEST_CHANGE = 1e-13;

  private IterativeSolvers() {}

  /** Section IV-A: solves equation k for a(k) with the others held, for each k in turn. */
  static double[] coupled(NormalEquations equations, double[] start, Progress progress) {
    double[] a = start.clone();
    double largestChange = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && largestChange > SMALLEST_CHANGE; sweep++) {
      largestChange = 0;
      for (int lag = 1; lag < a.length; lag++) {
        progress.checkCancelled();
        double change = stableChange(equations, a, lag);
        a[lag] += change;
        largestChange = Math.max(largestChange, Math.abs(change));
      }
    }
    return a;
  }

  /** The nearest real root of the cubic that leaves the polynomial stable, or no change. */
  private static double stableChange(NormalEquations equations, double[] a, int lag) {
    double[] cubic = equations.cubic(a, lag);
    // The reversed cubic has the reciprocal roots, and survives a vanishing cubic term.
    double[][] reversed = {{cubic[1] / cubic[0]}, {cubic[2] / cubic[0]}, {cubic[3] / cubic[0]}};
    if (!Arrays.stream(reversed).allMatch(Matrices::isFinite)) {
      return 0;
    }
    return Arrays.stream(MatrixPolynomials.roots(reversed, 1))
        .filter(root -> root[1] == 0)
        .map(root -> 1 / root[0])
        .filter(change -> isStableAfter(a, lag, change))
        .min(Comparator.comparingDouble(Math::abs))
        .orElse(0.0);
  }

  private static boolean isStableAfter(double[] a, int lag, double change) {
    double[] changed = a.clone();
    changed[lag] += change;
    return Levinson.reflections(Arrays.copyOfRange(changed, 1, a.length)).isPresent();
  }

  /** Section IV-B: the map (37), its step halved until the error's norm falls. */
  static double[] newtonRaphson(NormalEquations equations, double[] start, Progress progress) {
    double[] a = start;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
      progress.checkCancelled();
      Optional<double[]> next = newtonStep(equations, a);
      if (next.isEmpty()) {
        break;
      }
      a = next.get();
    }
    return a;
  }

  private static Optional<double[]> newtonStep(NormalEquations equations, double[] a) {
    double[] errors = equations.errors(a);
    Optional<double[]> correction = Matrices.solve(equations.jacobian(a), errors);
    for (double share = 1; correction.isPresent() && share > 1e-6; share /= 2) {
      double[] trial = a.clone();
      for (int lag = 1; lag < a.length; lag++) {
        trial[lag] -= share * correction.get()[lag - 1];
      }
      double[] trialErrors = equations.errors(trial);
      if (Matrices.dot(trialErrors, trialErrors) < Matrices.dot(errors, errors)) {
        return Optional.of(trial);
      }
    }
    return Optional.empty();
  }
}
