package org.backshift.estimators.model;

import java.util.List;

/** A fitted model of any kind, with the facts that every summary shows. */
public sealed interface Estimate permits Fit, GeneralFit {
  DynamicModel model();

  /** On the model's transformed scale. */
  Likelihood likelihood();

  /** All that was estimated, the noise's variance included. */
  int parameterCount();

  boolean converged();

  int iterations();

  /** What an analyst should know before using the model, each with its remedy. */
  List<String> warnings();

  /** This estimate with more of those. */
  Estimate withWarnings(List<String> more);

  default double aic() {
    return likelihood().aic(parameterCount());
  }

  default double bic() {
    return likelihood().bic(parameterCount());
  }
}
