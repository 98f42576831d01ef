package org.backshift.estimators.multistage;

import java.util.Optional;
import java.util.OptionalDouble;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Orders;

/**
 * Orders that the search tried. Each of the two scores is on the same rows for all candidates, but
 * the two cannot be compared with each other.
 *
 * @param screeningBic from the lagged moments; absent if there was nothing to search
 * @param likelihood present for the finalists, which were really fitted; their BIC decides
 * @param penalty what is added to that BIC: the price of delays that were chosen among many
 */
public record Candidate(
    Orders orders,
    int parameters,
    OptionalDouble screeningBic,
    Optional<Likelihood> likelihood,
    boolean chosen,
    double penalty) {
  /** A candidate without a penalty. */
  public Candidate(
      Orders orders,
      int parameters,
      OptionalDouble screeningBic,
      Optional<Likelihood> likelihood,
      boolean chosen) {
    this(orders, parameters, screeningBic, likelihood, chosen, 0);
  }

  public OptionalDouble aic() {
    return likelihood.isPresent()
        ? OptionalDouble.of(likelihood.get().aic(parameters))
        : OptionalDouble.empty();
  }

  public OptionalDouble bic() {
    return likelihood.isPresent()
        ? OptionalDouble.of(likelihood.get().bic(parameters))
        : OptionalDouble.empty();
  }
}
