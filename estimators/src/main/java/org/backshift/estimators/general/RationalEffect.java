package org.backshift.estimators.general;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.Effect;

/** An effect with the template's lags. */
record RationalEffect(Effect template, Freedom freedom) implements EffectStructure {
  /** Which of the template's coefficients may move. */
  enum Freedom {
    ALL,
    NUMERATOR,
    TIED_DENOMINATOR,
    NONE
  }

  @Override
  public boolean isFixed() {
    return freedom == Freedom.NONE;
  }

  @Override
  public double[] start() {
    return freedom == Freedom.ALL ? StableAr.parameters(template.denominator()) : new double[0];
  }

  @Override
  public List<Effect> basis(double[] parameters, double[] noiseAr) {
    if (isFixed()) {
      return List.of(template);
    }
    double[] denominator =
        switch (freedom) {
          case ALL -> StableAr.coefficients(parameters);
          case NUMERATOR, NONE -> template.denominator();
          case TIED_DENOMINATOR -> noiseAr;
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
