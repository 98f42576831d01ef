package org.backshift.estimators.multistage;

import java.util.List;
import org.backshift.estimators.model.Fit;

/**
 * The fitted model, and the best candidates of the search: finalists first, each kind best first.
 */
public record MultiStageResult(Fit fit, List<Candidate> candidates) {
  public MultiStageResult {
    candidates = List.copyOf(candidates);
  }
}
