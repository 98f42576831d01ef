package org.backshift.estimators.search;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.general.EffectStructure;
import org.backshift.estimators.model.Effect;

/**
 * One way in which an input may act, with the values that a fit of it starts from.
 *
 * @param <C> the implementing type
 */
public interface EffectChoice<C extends EffectChoice<C>> {
  /** Empty for an input that has no effect. */
  Optional<EffectStructure> structure();

  /** This choice, starting from what a fit made of its effect and of its structure's parameters. */
  C fitted(Effect effect, double[] parameters);

  /** The choice with other lags that a fit has asked for, if it has. */
  default Optional<C> recentred() {
    return Optional.empty();
  }

  /** The choices one step away. */
  List<C> neighbours();

  /** What BIC adds beyond the count of coefficients, such as for being the best of many delays. */
  double price();

  /** Equal for choices that differ only in their starting values. */
  Object identity();
}
