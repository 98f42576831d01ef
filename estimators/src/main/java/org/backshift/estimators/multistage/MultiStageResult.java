package org.backshift.estimators.multistage;

import java.util.List;
import org.backshift.estimators.model.Fit;

/**
 * The fitted model, and the best candidates of the search: finalists first, each kind best first.
 *
 * @param notes what the fit assumed or noticed, where that calls for no warning
 */
public record MultiStageResult(Fit fit, List<Candidate> candidates, List<String> notes) {
  public MultiStageResult {
    candidates = List.copyOf(candidates);
    notes = List.copyOf(notes);
  }

  /** A result without notes. */
  public MultiStageResult(Fit fit, List<Candidate> candidates) {
    this(fit, candidates, List.of());
  }
}
