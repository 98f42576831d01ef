package org.backshift.estimators.exactar;

import java.util.List;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.Fit;

/**
 * What {@link ExactAr} found.
 *
 * @param meanStandardError NaN if it is not known, or the mean is held at zero
 * @param solver the one that gave the fit: the automatic one wherever the chosen one could not
 * @param candidates by rising order
 */
public record ExactArResult(
    Fit fit, double mean, double meanStandardError, Solver solver, List<ArCandidate> candidates) {
  public ExactArResult {
    candidates = List.copyOf(candidates);
  }
}
