package org.backshift.estimators.ld2;

import org.backshift.estimators.ld2.Candidate.Scoring;
import org.backshift.estimators.model.ArmaxModel;

/** The best coefficients found for one pair of orders, on the standardised series. */
record CandidateFit(
    Arma model,
    double mean,
    double variance,
    double logLikelihood,
    Scoring scoring,
    int iterations) {
  /** The model, marked as having no likelihood. */
  static CandidateFit without(Arma model) {
    return new CandidateFit(model, 0, 1, Double.NEGATIVE_INFINITY, Scoring.NONE, 0);
  }

  Order order() {
    return model.order();
  }

  /** BIC, without the mean and the variance, which every candidate has. */
  double score(int rows) {
    return order().size() * Math.log(rows) - 2 * logLikelihood;
  }

  CandidateFit withScoring(Scoring value, int steps) {
    return Double.isFinite(logLikelihood)
        ? new CandidateFit(model, mean, variance, logLikelihood, value, steps)
        : without(model);
  }

  CandidateFit padded(Order order) {
    return movedTo(model.padded(order));
  }

  /** With other coefficients that are about as likely. */
  CandidateFit movedTo(Arma other) {
    return new CandidateFit(other, mean, variance, logLikelihood, scoring, iterations);
  }

  ArmaxModel toModel(String name) {
    return model.toModel(name, mean, variance);
  }
}
