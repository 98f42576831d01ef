package org.backshift.estimators.exactar;

import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.model.Likelihood;

/**
 * An order that was fitted, to the same values as every other.
 *
 * @param parameters the coefficients, the variance, and the mean if it was estimated
 */
public record ArCandidate(int order, int parameters, Likelihood likelihood) {
  /** Lower is better. AICc is infinite where the rows are too few for it. */
  public double score(Criterion criterion) {
    int spare = likelihood.rows() - parameters - 1;
    return switch (criterion) {
      case AIC -> likelihood.aic(parameters);
      case AICC ->
          spare > 0
              ? likelihood.aic(parameters) + 2.0 * parameters * (parameters + 1) / spare
              : Double.POSITIVE_INFINITY;
      case BIC -> likelihood.bic(parameters);
    };
  }
}
