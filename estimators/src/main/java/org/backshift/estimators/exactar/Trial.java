package org.backshift.estimators.exactar;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.exactar.ExactArOptions.Solver;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Likelihood;

/**
 * One order at its maximum, on the standardised series.
 *
 * @param fit adds the standard errors, which only the chosen order needs
 */
record Trial(ArCandidate candidate, Solver solver, Supplier<Fit> fit) {
  static Trial of(
      ArmaxModel model,
      boolean intercept,
      Likelihood likelihood,
      Solver solver,
      Supplier<Fit> fit) {
    int parameters = Fit.parameterCount(model.orders(), 1, intercept);
    return new Trial(new ArCandidate(model.orders().na(), parameters, likelihood), solver, fit);
  }

  /** The first of those that score best. */
  static Trial best(List<Trial> trials, Criterion criterion) {
    return Collections.min(
        trials, Comparator.comparingDouble(trial -> trial.candidate.score(criterion)));
  }

  int order() {
    return candidate.order();
  }
}
