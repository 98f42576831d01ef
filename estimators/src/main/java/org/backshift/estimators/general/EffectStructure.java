package org.backshift.estimators.general;

import java.util.List;
import org.backshift.estimators.model.Effect;

/**
 * Says which of an effect's coefficients are free, fixed or tied. The fitted effect is a weighted
 * sum of a basis, whose weights are found by least squares; the parameters shape that basis.
 */
public interface EffectStructure {
  /** Where the search starts. A parameter may take any value, and a change of 1 is a large one. */
  double[] start();

  /**
   * Effects that differ only in their numerators' values. Their lags must not depend on the
   * parameters.
   *
   * @param noiseAr the noise's ordinary AR coefficients, for a denominator that is tied to them
   */
  List<Effect> basis(double[] parameters, double[] noiseAr);

  /** Whether the basis is one effect that is taken as it is, with no weight to find. */
  default boolean isFixed() {
    return false;
  }

  /**
   * This structure with its parameters held at their start. Its weights stay as free as they were.
   */
  default EffectStructure frozen() {
    return new FrozenEffect(this);
  }

  /**
   * The effect's lags, with every coefficient free. Its denominator is the start, and stays stable.
   */
  static EffectStructure free(Effect effect) {
    return new RationalEffect(effect, RationalEffect.Freedom.ALL);
  }

  /** The effect's denominator as it is, with a free numerator. */
  static EffectStructure freeNumerator(Effect effect) {
    return new RationalEffect(effect, RationalEffect.Freedom.NUMERATOR);
  }

  /** A free numerator over the noise's ordinary AR polynomial, as in an ARMAX equation. */
  static EffectStructure throughNoiseAr(Effect effect) {
    return new RationalEffect(effect, RationalEffect.Freedom.TIED_DENOMINATOR);
  }

  /** The effect as it is. */
  static EffectStructure fixed(Effect effect) {
    return new RationalEffect(effect, RationalEffect.Freedom.NONE);
  }
}
