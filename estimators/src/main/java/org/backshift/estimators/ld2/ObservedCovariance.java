package org.backshift.estimators.ld2;

import java.util.Optional;
import org.backshift.estimators.numerics.Matrices;

/**
 * The inverse of the observed information at a maximum of a {@link ProfileLikelihood}: that of the
 * coefficients, with the mean following them, and the mean's own at fixed coefficients.
 */
final class ObservedCovariance {
  /** In standard errors. */
  private static final double STEP = 1e-4;

  private ObservedCovariance() {}

  /** In the order of a model's terms; nothing unless the point is a clear maximum. */
  static Optional<double[]> at(Arma model, ProfileLikelihood likelihood) {
    int size = model.order().size();
    return Matrices.cholesky(CandidateOptimiser.curvature(model, likelihood.rows()), size)
        .flatMap(factor -> along(Matrices.invertLower(factor, size), model, likelihood));
  }

  /** Differences along axes of about unit curvature, so that correlations cost no accuracy. */
  private static Optional<double[]> along(double[] axes, Arma model, ProfileLikelihood likelihood) {
    int size = model.order().size();
    int terms = size + 1;
    double[] hessian = new double[terms * terms];
    double[] slopes = new double[terms * terms];
    for (int axis = 0; axis < size; axis++) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] point = model.point();
        Matrices.addTo(point, 0, sign * STEP, axes, axis * size, size);
        double[] gradient = new double[size];
        CandidateFit beside = likelihood.evaluate(Arma.at(point, model.ar.length), gradient);
        if (!Double.isFinite(beside.logLikelihood())) {
          return Optional.empty();
        }
        Matrices.addTo(
            slopes, axis * terms, sign / (2 * STEP), beside.toModel("").coefficients(), 0, terms);
        for (int other = 0; other < size; other++) {
          double half = sign * Matrices.dot(axes, other * size, gradient, 0, size) / (4 * STEP);
          hessian[axis * terms + other] += half;
          hessian[other * terms + axis] += half;
        }
      }
    }
    double variance = likelihood.evaluate(model).variance();
    hessian[terms * terms - 1] = 1;
    slopes[size * terms] = model.arSum() * Math.sqrt(variance * likelihood.meanVariance());
    return Matrices.invertPositive(hessian, terms)
        .map(inverse -> Matrices.sandwich(Matrices.transpose(slopes, terms), inverse, terms));
  }
}
