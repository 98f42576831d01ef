package org.backshift.estimators.ld2;

import java.util.Optional;
import org.backshift.estimators.ld2.Candidate.Scoring;
import org.backshift.estimators.numerics.QuasiNewton;
import org.backshift.estimators.numerics.lattice.Levinson;

/**
 * Fits a candidate again with its MA roots held inside the unit circle.
 *
 * <p>The likelihood is the same at a root's mirror image, so it is flat on the circle, and on a
 * short record it often peaks there though the true root lies inside. Such a model never forgets an
 * error, and predicts a long new record terribly. The fit here is the posterior mode under a prior
 * that vanishes on the circle: 1 - c^2 for one coefficient, and in general the determinant that an
 * AR process's first values bring to its likelihood. It costs about 0.5 in log-likelihood for each
 * root, so a true root beside the circle still wins.
 */
final class HeldInside implements QuasiNewton.Objective {
  /** A record cannot tell a root from one on the circle within about this, over its rows. */
  private static final double DISTANCE_TIMES_ROWS = 3;

  /** Of half the log determinant. Half or twice as much predicts about as well. */
  private static final int WEIGHT = 2;

  private static final double TOLERANCE = 1e-6;

  private final ProfileLikelihood likelihood;
  private final int p;

  private HeldInside(ProfileLikelihood likelihood, int p) {
    this.likelihood = likelihood;
    this.p = p;
  }

  static boolean isNeeded(CandidateFit fit, int rows) {
    return fit.scoring() != Scoring.HELD_INSIDE
        && fit.scoring() != Scoring.NONE
        && !Polynomials.hasRootsWithin(fit.model().ma, 1 - DISTANCE_TIMES_ROWS / rows);
  }

  /** The same model with its MA roots scaled to lie clear of the circle. */
  static Arma start(Arma model, int rows) {
    double limit = 1 - DISTANCE_TIMES_ROWS / rows;
    return new Arma(model.ar, Polynomials.shrinkTo(model.ma, limit));
  }

  /** The result has the plain likelihood of its coefficients, without the prior. */
  static CandidateFit fit(Arma model, ProfileLikelihood likelihood) {
    int p = model.ar.length;
    QuasiNewton search =
        new QuasiNewton(new HeldInside(likelihood, p), start(model, likelihood.rows()).point());
    search.minimise(TOLERANCE, CandidateOptimiser.MOST_ITERATIONS, CandidateOptimiser.RENEWAL_GAIN);
    return likelihood
        .evaluate(Arma.at(search.point(), p))
        .withScoring(Scoring.HELD_INSIDE, search.iterations());
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    Arma model = Arma.at(point, p);
    Optional<double[]> reflections = Levinson.reflections(model.ma);
    if (reflections.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double value = -likelihood.evaluate(model, gradient).logLikelihood();
    return value
        + WEIGHT * Levinson.halfLogDeterminant(model.ma, reflections.get(), WEIGHT, gradient, p);
  }

  @Override
  public double[] curvature(double[] point) {
    return CandidateOptimiser.curvature(Arma.at(point, p), likelihood.rows());
  }
}
