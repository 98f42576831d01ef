package org.backshift.estimators.ld2;

import java.util.function.DoubleUnaryOperator;
import org.backshift.estimators.ld2.Candidate.Scoring;
import org.backshift.estimators.model.Admissible;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.numerics.QuasiNewton;

/** Maximises a {@link ProfileLikelihood} over the coefficients of one pair of orders. */
final class CandidateOptimiser implements QuasiNewton.Objective {
  static final int MOST_ITERATIONS = 100;

  /** A gain in log-likelihood after which the curvature is taken afresh. */
  static final double RENEWAL_GAIN = 2;

  private final ProfileLikelihood likelihood;
  private final int p;

  /** The best point seen, which saves evaluating the last one again. */
  private CandidateFit best;

  private CandidateOptimiser(ProfileLikelihood likelihood, CandidateFit start) {
    this.likelihood = likelihood;
    p = start.order().p();
    best = start;
  }

  /** Stops when the gain still expected is below the tolerance for the log-likelihood reached. */
  static CandidateFit from(
      Arma start, ProfileLikelihood likelihood, DoubleUnaryOperator tolerance) {
    CandidateOptimiser climb = new CandidateOptimiser(likelihood, CandidateFit.without(start));
    QuasiNewton search = new QuasiNewton(climb, start.point());
    boolean converged = true;
    double used = Double.POSITIVE_INFINITY;
    while (converged
        && start.order().size() > 0
        && tolerance.applyAsDouble(-search.value()) < used / 2) {
      used = tolerance.applyAsDouble(-search.value());
      converged = search.minimise(used, MOST_ITERATIONS, RENEWAL_GAIN);
    }
    return climb.best.withScoring(Scoring.ofClimb(converged), search.iterations());
  }

  @Override
  public double evaluate(double[] point, double[] gradient) {
    CandidateFit here = likelihood.evaluate(Arma.at(point, p), gradient);
    if (here.logLikelihood() > best.logLikelihood()) {
      best = here;
    }
    return -here.logLikelihood();
  }

  @Override
  public double[] curvature(double[] point) {
    return curvature(Arma.at(point, p), likelihood.rows());
  }

  /** Where poles and zeros cancel, the information is singular, but a record's curvature is not. */
  static double[] curvature(Arma model, int rows) {
    int size = model.order().size();
    double[] curvature = new double[size * size];
    Matrices.addTo(curvature, rows, DerivativeMoments.information(model, rows / (rows + 1.0)));
    // In step with the rows from 1024 on, so that a longer record takes no more steps.
    double ridge = Math.max(Math.sqrt(rows) / 32, rows / 1024.0);
    Matrices.addTo(curvature, ridge, Matrices.identity(size));
    return curvature;
  }

  @Override
  public double[] canonical(double[] point) {
    Arma model = Arma.at(point, p);
    return Polynomials.hasRootsWithin(model.ma, (1 + likelihood.largestMaRoot()) / 2)
        ? point
        : Arma.of(Admissible.invertible(model.toModel("", 0, 1))).point();
  }
}
