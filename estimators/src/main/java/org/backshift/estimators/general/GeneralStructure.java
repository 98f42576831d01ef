package org.backshift.estimators.general;

import java.util.List;
import org.backshift.estimators.model.GeneralModel;

/**
 * Which coefficients of a {@link GeneralModel} are free, fixed or tied.
 *
 * @param template gives the output, transform, differences, way of starting, and the noise's
 *     factors with their starting values. Its effects and variance are not read.
 * @param freeConstant whether the constant is estimated, or stays the template's
 * @param freeNoise whether the factors' coefficients are estimated, or stay the template's
 */
public record GeneralStructure(
    GeneralModel template, boolean freeConstant, boolean freeNoise, List<EffectStructure> effects) {

  public GeneralStructure {
    effects = List.copyOf(effects);
  }

  /** The model's own orders and lags, with every coefficient free and its values as the start. */
  public static GeneralStructure of(GeneralModel start, boolean freeConstant) {
    return new GeneralStructure(
        start, freeConstant, true, start.effects().stream().map(EffectStructure::free).toList());
  }
}
