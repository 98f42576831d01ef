package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.Deviance.Point;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * Runs one of the paper's solvers. They take the mean as known, so the secant method seeks the mean
 * that is also the best one for the coefficients found with it.
 */
final class PublishedSolvers {
  private static final int MOST_ROUNDS = 50;

  private PublishedSolvers() {}

  /** Nothing unless the solver applies to the data and ends at a stable maximum. */
  static Optional<SolverResult> solve(Solver solver, Deviance deviance, Progress progress) {
    if (!NormalEquations.holdFor(deviance.data())) {
      return Optional.empty();
    }
    Point point = deviance.burg(deviance.data());
    double mean = point.mean();
    double lastMean = Double.NaN;
    double lastMiss = Double.NaN;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      Optional<Point> root = bestRoot(solver, deviance, point, mean, progress);
      if (root.isEmpty()) {
        break;
      }
      point = root.get();
      double miss = point.mean() - mean;
      if (Math.abs(miss) < 1e-8) {
        return Optional.of(new SolverResult(point, true, round))
            .filter(solution -> NewtonSolver.isMaximum(deviance, solution.point(), progress));
      }
      double stretch = (mean - lastMean) / (lastMiss - miss);
      lastMean = mean;
      lastMiss = miss;
      mean += miss * (stretch > 0 ? Math.min(stretch, 20) : 1);
    }
    return Optional.empty();
  }

  /** A root is only a stationary point: the stable ones are ranked by their likelihood. */
  private static Optional<Point> bestRoot(
      Solver solver, Deviance deviance, Point previous, double mean, Progress progress) {
    NormalEquations equations = new NormalEquations(deviance.data(), mean);
    double[] start = Levinson.filters(previous.reflections())[equations.order()];
    List<double[]> roots =
        switch (solver) {
          case ALGEBRAIC -> AlgebraicSolver.candidates(equations, progress);
          case COUPLED -> List.of(IterativeSolvers.coupled(equations, start, progress));
          case NEWTON_RAPHSON ->
              List.of(IterativeSolvers.newtonRaphson(equations, start, progress));
          case AUTOMATIC -> throw new IllegalArgumentException("Not one of the paper's solvers.");
        };
    return roots.stream()
        .flatMap(root -> Levinson.reflections(Arrays.copyOfRange(root, 1, root.length)).stream())
        .map(reflections -> deviance.at(reflections, mean))
        .min(Comparator.comparingDouble(Point::deviance))
        .map(best -> deviance.at(best.reflections()));
  }
}
