package org.backshift.estimators.general;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.Effect;

/** An effect with a free weight at each lag of the template's numerator. */
record RationalEffect(Effect template, Denominator kind) implements EffectStructure {
  enum Denominator {
    FREE,
    FIXED,
    TIED
  }

  @Override
  public double[] start() {
    return kind == Denominator.FREE ? StableAr.parameters(template.denominator()) : new double[0];
  }

  @Override
  public List<Effect> basis(double[] parameters, double[] noiseAr) {
    double[] denominator =
        switch (kind) {
          case FREE -> StableAr.coefficients(parameters);
          case FIXED -> template.denominator();
          case TIED -> noiseAr;
        };
    // Unit gains keep the weights still while a slow pole moves.
    double unitGain = 1;
    for (double coefficient : denominator) {
      unitGain -= coefficient;
    }
    int count = template.longestLag() - template.delay() + 1;
    List<Effect> basis = new ArrayList<>(count);
    for (int term = 0; term < count; term++) {
      double[] numerator = new double[count];
      numerator[term] = unitGain > 0 ? unitGain : 1;
      basis.add(
          new Effect(
              template.regressor(),
              template.delay(),
              numerator,
              denominator,
              template.isIntegrating()));
    }
    return basis;
  }
}
