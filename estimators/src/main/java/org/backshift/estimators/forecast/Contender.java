package org.backshift.estimators.forecast;

import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;

/**
 * One fitted model that competes for weight.
 *
 * @param score its AICc in the output's own units, on the rows that all contenders predict
 * @param pattern what was taken out of the series before the fit, and is not among its effects
 */
record Contender(GeneralFit fit, double score, SeasonalPattern pattern) {
  GeneralModel model() {
    return fit.model();
  }

  /** Its form with the fitted seasonal factors, for another fit to start from. */
  NoiseForm form() {
    return new NoiseForm(
        model().differencing(),
        fit.hasConstant(),
        model().factors().stream().filter(factor -> factor.period() > 1).toList());
  }

  ArmaFactor ordinary() {
    return model().factors().get(0);
  }
}
