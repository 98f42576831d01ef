package org.backshift.estimators.model;

import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;

/** A way of fitting, with its options set. It knows no tables, and may run on several threads. */
@FunctionalInterface
public interface Estimator {
  /**
   * Fits a series as it was measured: the estimator transforms and differences it.
   *
   * @return the candidates, the heaviest first, with weights that add up to 1. An estimator that
   *     chooses one model gives it weight 1, and those that it beat weight 0.
   * @throws FitException if the series gives no model
   */
  List<Weighted<Estimate>> estimate(Series series, Progress progress);
}
