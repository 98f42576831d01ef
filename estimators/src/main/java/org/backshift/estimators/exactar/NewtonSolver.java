package org.backshift.estimators.exactar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.exactar.Deviance.Point;
import org.backshift.estimators.numerics.Matrices;

/**
 * The default solver: Newton's method on the likelihood itself. It ends at a root of the normal
 * equations, and unlike their solvers it can neither leave the stable region nor go downhill.
 */
final class NewtonSolver {
  private static final int MOST_ITERATIONS = 500;

  /** Twice the deviance still to be gained: estimates are then within 1e-6 standard errors. */
  private static final double TOLERANCE = 1e-12;

  /** The same, accepted where rounding allows no further gain. */
  private static final double ROUNDING_TOLERANCE = 1e-4;

  /** The same for an order that cannot win, of which only the likelihood is read. */
  private static final double LOSER_TOLERANCE = 2e-7;

  /** While each step leaves less than this share of its gain, the last Hessian will do. */
  private static final double FAST_CONVERGENCE = 1e-2;

  private static final double LONGEST_STEP = 2;

  private static final int MOST_EXTRA_STARTS = 36;
  private static final int FEW_EXTRA_STARTS = 6;

  private NewtonSolver() {}

  /**
   * The highest maximum from Burg's estimate and, on a short record, from scattered starts.
   *
   * @param matters whether a fit with this log-likelihood may be chosen, and so is worth the last
   *     digits and the scattered starts
   */
  static SolverResult maximise(Deviance deviance, DoublePredicate matters, Progress progress) {
    SolverResult best =
        deviance.starts().stream()
            .map(start -> climb(deviance, start, matters, progress))
            .min(Comparator.comparingDouble(solution -> solution.point().deviance()))
            .orElseThrow();
    int order = deviance.data().order();
    int starts =
        matters.test(deviance.logLikelihood(best.point())) ? extraStarts(deviance, best) : 0;
    SplittableRandom random = new SplittableRandom(order);
    for (int start = 0; start < starts; start++) {
      Point point =
          start % 3 == 0
              ? deviance.at(
                  random
                      .doubles(order, 0, Math.PI)
                      .map(angle -> 0.9999 * Math.cos(angle))
                      .toArray())
              : deviance.moved(
                  best.point(),
                  DoubleStream.generate(random::nextGaussian).limit(order).toArray(),
                  1.5);
      SolverResult other = climb(deviance, point, matters, progress);
      double margin = other.converged() && !best.converged() ? -1e-6 : 1e-6;
      if (other.point().deviance() < best.point().deviance() - margin) {
        best = other;
      }
    }
    return best;
  }

  /** Several maxima arise with few rows per coefficient, or a few more if there is little noise. */
  static boolean mayHaveSeveralMaxima(int order, int rows, double variance) {
    return rows / (order + 2.0) < (variance < 1e-4 ? 10 : 3.5);
  }

  private static int extraStarts(Deviance deviance, SolverResult first) {
    int order = deviance.data().order();
    boolean doubtful =
        mayHaveSeveralMaxima(order, deviance.rows(), deviance.variance(first.point()))
            || (!first.converged() && deviance.rows() < 100 * (order + 2));
    // Where little noise is the only doubt, another maximum is rare.
    boolean plain = first.converged() && !mayHaveSeveralMaxima(order, deviance.rows(), 1);
    // A climb's cost grows with the cube of the order.
    return doubtful && order > 0
        ? (int) Math.min(plain ? FEW_EXTRA_STARTS : MOST_EXTRA_STARTS, 3e5 / Math.pow(order, 3))
        : 0;
  }

  private static SolverResult climb(
      Deviance deviance, Point start, DoublePredicate matters, Progress progress) {
    Point point = start;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] gradient = deviance.gradient(point);
      double[] hessian = deviance.hessian(point, progress);
      Optional<double[]> newton = Matrices.cholesky(hessian, gradient.length);
      Optional<double[]> factor = newton.or(() -> damped(hessian, deviance.size()));
      if (factor.isEmpty()) {
        return new SolverResult(point, false, iteration);
      }
      double[] direction = Matrices.solveFactored(factor.get(), gradient);
      double gain = Matrices.dot(direction, gradient);
      Optional<Point> next =
          gain < TOLERANCE ? Optional.empty() : search(deviance, point, direction, gain);
      if (next.isEmpty()) {
        return new SolverResult(point, newton.isPresent() && gain < ROUNDING_TOLERANCE, iteration);
      }
      point = next.get();
      while (newton.isPresent() && next.isPresent()) {
        point = next.get();
        gradient = deviance.gradient(point);
        direction = Matrices.solveFactored(newton.get(), gradient);
        double left = Matrices.dot(direction, gradient);
        if ((gain < ROUNDING_TOLERANCE && left < TOLERANCE)
            || (left < LOSER_TOLERANCE && !matters.test(deviance.logLikelihood(point)))) {
          return new SolverResult(point, true, iteration + 1);
        }
        next =
            left >= TOLERANCE && left < FAST_CONVERGENCE * gain
                ? search(deviance, point, direction, left)
                : Optional.empty();
        gain = left;
      }
    }
    return new SolverResult(point, false, MOST_ITERATIONS);
  }

  /** Whether the point is a local maximum of the likelihood. */
  static boolean isMaximum(Deviance deviance, Point point, Progress progress) {
    return Matrices.cholesky(deviance.hessian(point, progress), deviance.size())
        .filter(factor -> remainingGain(deviance, point, factor) < 1e-8)
        .isPresent();
  }

  private static double remainingGain(Deviance deviance, Point point, double[] factor) {
    double[] gradient = deviance.gradient(point);
    return Matrices.dot(gradient, Matrices.solveFactored(factor, gradient));
  }

  /** The factor of the Hessian with its diagonal raised until it is positive definite. */
  static Optional<double[]> damped(double[] hessian, int size) {
    Optional<double[]> factor = Optional.empty();
    for (double damping = 1e-9; factor.isEmpty() && damping < 1e12; damping *= 4) {
      double[] raised = hessian.clone();
      for (int diagonal = 0; diagonal < raised.length; diagonal += size + 1) {
        raised[diagonal] += damping * (Math.abs(hessian[diagonal]) + 1);
      }
      factor = Matrices.cholesky(raised, size);
    }
    return factor;
  }

  private static Optional<Point> search(
      Deviance deviance, Point point, double[] direction, double gain) {
    double largest =
        Arrays.stream(direction, 0, point.reflections().length).map(Math::abs).max().orElse(0);
    double length = Math.min(1, LONGEST_STEP / largest);
    for (int halving = 0; halving < 40; halving++, length /= 2) {
      Point trial = deviance.moved(point, direction, -length);
      if (trial.deviance() < point.deviance() - 0.1 * length * gain) {
        return Optional.of(trial);
      }
    }
    return Optional.empty();
  }
}
