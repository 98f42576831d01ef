package org.backshift.estimators.ld2;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.Fit;

/**
 * The chosen model, fitted, and all that it was compared with.
 *
 * @param candidates the lowest BIC first
 * @param filterOrder the paper's N, at which d was taken
 */
public record Ld2Result(Fit fit, List<Candidate> candidates, int filterOrder) {
  public Ld2Result {
    candidates = List.copyOf(candidates);
  }

  /** The lowest BIC among the others. */
  public Optional<Candidate> runnerUp() {
    return candidates.stream()
        .filter(other -> !other.chosen() && !Double.isNaN(other.bic()))
        .findFirst();
  }

  public Candidate chosen() {
    return candidates.stream().filter(Candidate::chosen).findFirst().orElseThrow();
  }
}
