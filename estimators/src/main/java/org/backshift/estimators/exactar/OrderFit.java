package org.backshift.estimators.exactar;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.Fit;

/**
 * One order at its maximum, on the standardised series.
 *
 * @param fit adds the standard errors, which only the chosen order needs
 */
record OrderFit(ArCandidate candidate, Solver solver, boolean noiseless, Supplier<Fit> fit) {
  /** The first of those that score best. */
  static OrderFit best(List<OrderFit> trials, Criterion criterion) {
    return Collections.min(
        trials, Comparator.comparingDouble(trial -> trial.candidate.score(criterion)));
  }

  int order() {
    return candidate.order();
  }
}
