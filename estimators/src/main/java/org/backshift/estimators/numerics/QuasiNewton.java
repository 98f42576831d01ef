package org.backshift.estimators.numerics;

import java.util.Arrays;
import java.util.Optional;

/**
 * Minimises a negative log-likelihood by damped Newton steps. The curvature starts as the
 * objective's own Gauss-Newton matrix, is renewed while steps are long, and learns the rest by BFGS
 * updates: plain Gauss-Newton crawls on data that the model only approximates.
 */
public final class QuasiNewton {
  /** A smooth function on a scale where a change of 0.001 does not matter. */
  public interface Objective {
    /**
     * The value, with the gradient written to the second argument; not finite where not allowed.
     */
    double evaluate(double[] point, double[] gradient);

    /** A positive semidefinite estimate of the Hessian, row by row. */
    double[] curvature(double[] point);

    /**
     * An equivalent point at which {@link #curvature} holds; the same array if this one will do.
     */
    default double[] canonical(double[] point) {
      return point;
    }
  }

  /** A gain that is left when rounding stops all progress, and that no statistic would notice. */
  private static final double NEGLIGIBLE_GAIN = 1e-3;

  private static final int MOST_REJECTIONS = 30;
  private static final int MOST_SHORTENINGS = 3;

  /** Along a curved valley, what BFGS learned this many steps ago no longer holds. */
  private static final int RENEWAL_PERIOD = 25;

  private final Objective objective;
  private final int size;
  private double[] point;
  private double[] gradient;
  private double value;
  private double[] curvature = new double[0];
  private boolean curvatureIsFresh;
  private double damping;
  private int iterations;

  public QuasiNewton(Objective objective, double[] start) {
    this.objective = objective;
    size = start.length;
    point = start.clone();
    gradient = new double[size];
    value = objective.evaluate(point, gradient);
  }

  public double[] point() {
    return point.clone();
  }

  public double value() {
    return value;
  }

  public int iterations() {
    return iterations;
  }

  /**
   * Steps until the gain still expected is below the tolerance.
   *
   * @param renewalGain a step that gains more than this is long enough to outdate the curvature
   * @return whether it converged
   */
  public boolean minimise(double tolerance, int mostIterations, double renewalGain) {
    if (!Double.isFinite(value)) {
      return false;
    }
    renew();
    while (true) {
      double attainable = Math.max(tolerance, 1e-13 * Math.abs(value));
      double[] step = step(damping);
      double expected = expectedGain(step);
      if (expected < attainable && damping > 0) {
        damping = 0;
        step = step(0);
        expected = expectedGain(step);
      }
      if (expected < attainable) {
        return true;
      }
      double before = value;
      if (iterations < mostIterations && advance(step, expected, attainable)) {
        iterations++;
        if (before - value > renewalGain || iterations % RENEWAL_PERIOD == 0) {
          renew();
        }
      } else if (expectedGain(step(0)) < Math.max(tolerance, NEGLIGIBLE_GAIN)) {
        return true;
      } else if (curvatureIsFresh || iterations >= mostIterations) {
        return false;
      } else {
        damping = 0;
        renew();
      }
    }
  }

  private void renew() {
    double[] canonical = objective.canonical(point);
    if (!Arrays.equals(canonical, point)) {
      double[] canonicalGradient = new double[size];
      double canonicalValue = objective.evaluate(canonical, canonicalGradient);
      if (canonicalValue < value + NEGLIGIBLE_GAIN) {
        point = canonical;
        gradient = canonicalGradient;
        value = canonicalValue;
      }
    }
    curvature = objective.curvature(point);
    curvatureIsFresh = true;
  }

  /** Tries shorter, then ever more damped steps until one goes down. */
  private boolean advance(double[] firstStep, double firstGain, double attainable) {
    double[] step = firstStep;
    for (int rejection = 0; rejection < MOST_REJECTIONS; rejection++) {
      double expected = rejection == 0 ? firstGain : expectedGain(step);
      if (!(expected >= attainable)) {
        break;
      }
      double[] next = point.clone();
      Matrices.addTo(next, 1, step);
      double[] nextGradient = new double[size];
      double nextValue = objective.evaluate(next, nextGradient);
      double ratio = (value - nextValue) / expected;
      if (Double.isFinite(nextValue) && ratio > 1e-4 && Matrices.isFinite(nextGradient)) {
        damping *= ratio > 0.5 ? 0.25 : 1;
        learn(step, nextGradient);
        point = next;
        gradient = nextGradient;
        value = nextValue;
        return true;
      }
      if (rejection < MOST_SHORTENINGS) {
        step = shortened(step, nextValue);
      } else {
        // This much damping about halves a step in the direction that failed.
        damping = Math.max(4 * damping, Matrices.dot(step, times(step)) / Matrices.dot(step, step));
        step = step(damping);
      }
    }
    return false;
  }

  /** The step to the minimum of the parabola through a failed one. */
  private double[] shortened(double[] step, double failedValue) {
    double descent = -Matrices.dot(gradient, step);
    double share = descent / (2 * (failedValue - value + descent));
    double[] shorter = new double[size];
    Matrices.addTo(shorter, Double.isNaN(share) ? 0.3 : Math.max(0.1, Math.min(0.5, share)), step);
    return shorter;
  }

  /** The BFGS update, with Powell's safeguard against a curvature that is not positive. */
  private void learn(double[] step, double[] nextGradient) {
    double[] change = nextGradient.clone();
    Matrices.addTo(change, -1, gradient);
    double[] predicted = times(step);
    double assumed = Matrices.dot(step, predicted);
    double observed = Matrices.dot(step, change);
    if (observed < 0.2 * assumed) {
      double share = 0.8 * assumed / (assumed - observed);
      for (int index = 0; index < size; index++) {
        change[index] = share * change[index] + (1 - share) * predicted[index];
      }
      observed = 0.2 * assumed;
    }
    for (int row = 0; assumed > 0 && row < size; row++) {
      Matrices.addTo(curvature, row * size, change[row] / observed, change, 0, size);
      Matrices.addTo(curvature, row * size, -predicted[row] / assumed, predicted, 0, size);
    }
    curvatureIsFresh = false;
  }

  /** The damped Newton step; NaN if the curvature is of no use. */
  private double[] step(double added) {
    double[] downhill = new double[size];
    Matrices.addTo(downhill, -1, gradient);
    for (double ridge = 1e-14; ridge < 10; ridge *= 100) {
      double[] damped = curvature.clone();
      for (int diagonal = 0; diagonal < damped.length; diagonal += size + 1) {
        damped[diagonal] += added + ridge * (1 + Math.abs(damped[diagonal]));
      }
      Optional<double[]> factor = Matrices.cholesky(damped, size);
      if (factor.isPresent()) {
        return Matrices.solveFactored(factor.get(), downhill);
      }
    }
    Arrays.fill(downhill, Double.NaN);
    return downhill;
  }

  private double expectedGain(double[] step) {
    return -Matrices.dot(gradient, step) - Math.max(0, Matrices.dot(step, times(step))) / 2;
  }

  private double[] times(double[] vector) {
    double[] product = new double[size];
    for (int row = 0; row < size; row++) {
      product[row] = Matrices.dot(curvature, row * size, vector, 0, size);
    }
    return product;
  }
}
