package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;

/**
 * What decides a model's forecast far ahead: its differences, whether it has a level or drift, and
 * its seasonal factors with their starting values. Its ordinary ARMA orders are left open.
 */
record NoiseForm(Differencing differencing, boolean hasConstant, List<ArmaFactor> seasonal) {
  static final NoiseForm LEVEL = plain(0, true);
  static final NoiseForm WALK = plain(1, false);
  static final NoiseForm DRIFT = plain(1, true);
  static final NoiseForm BENDING = plain(2, false);

  private static NoiseForm plain(int differences, boolean hasConstant) {
    return new NoiseForm(new Differencing(differences, 0), hasConstant, List.of());
  }

  /** The form that needs no search: the airline model's, or a drift where there is no season. */
  static NoiseForm usual(SeasonPlan plan) {
    return plan.inner() == 0 ? DRIFT : differenced(plan, plan.longest(), 1, false);
  }

  /** The form without an ordinary difference. */
  static NoiseForm steady(SeasonPlan plan) {
    return plan.inner() == 0 ? LEVEL : differenced(plan, plan.longest(), 0, false);
  }

  /** The forms for a series with the plan's seasonal lags, the usual one first. */
  static List<NoiseForm> seasonal(SeasonPlan plan) {
    List<NoiseForm> forms = new ArrayList<>(List.of(usual(plan), steady(plan)));
    if (plan.outer() == 0) {
      forms.add(differenced(plan, plan.inner(), 0, true));
      forms.add(LEVEL.withFading(plan.inner()));
    } else {
      forms.add(differenced(plan, plan.inner(), 1, false));
      forms.add(differenced(plan, plan.inner(), 0, false));
    }
    return forms;
  }

  private static NoiseForm differenced(
      SeasonPlan plan, int period, int order, boolean hasConstant) {
    NoiseForm form =
        new NoiseForm(
            new Differencing(order, period),
            hasConstant,
            List.of(new ArmaFactor(period, new double[0], new double[] {-0.6})));
    return plan.outer() == 0 ? form : form.withFading(plan.inner() + plan.outer() - period);
  }

  /** With a seasonal factor whose pattern fades. */
  NoiseForm withFading(int period) {
    List<ArmaFactor> factors = new ArrayList<>(seasonal);
    factors.add(new ArmaFactor(period, new double[] {0.6}, new double[] {-0.3}));
    return new NoiseForm(differencing, hasConstant, factors);
  }

  /** Whether its forecast runs on in a line. */
  boolean trends() {
    return differencing.order() + (differencing.season() > 0 ? 1 : 0) + (hasConstant ? 1 : 0) > 1;
  }

  /** A start for ordinary orders of 0 or 1. */
  ArmaFactor ordinary(boolean ar, boolean ma) {
    boolean levels = differencing.order() == 0;
    return new ArmaFactor(
        1,
        ar ? new double[] {levels ? 0.6 : 0.1} : new double[0],
        ma ? new double[] {levels ? 0 : -0.3} : new double[0]);
  }
}
