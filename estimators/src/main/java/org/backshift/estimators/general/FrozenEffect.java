package org.backshift.estimators.general;

import java.util.List;
import org.backshift.estimators.model.Effect;

/** A structure whose parameters stay at their start. */
record FrozenEffect(EffectStructure inner) implements EffectStructure {
  @Override
  public double[] start() {
    return new double[0];
  }

  @Override
  public List<Effect> basis(double[] parameters, double[] noiseAr) {
    return inner.basis(inner.start(), noiseAr);
  }

  @Override
  public boolean isFixed() {
    return inner.isFixed();
  }
}
