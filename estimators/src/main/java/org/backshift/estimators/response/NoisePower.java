package org.backshift.estimators.response;

import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.hipparchus.complex.Complex;

/** The spectral density of an output's noise. */
final class NoisePower {
  private NoisePower() {}

  static boolean isKnown(DynamicModel model) {
    return model instanceof ArmaxModel armax
        ? armax.hasCovariance()
        : Members.of(model).stream().allMatch(member -> member.value().variance() > 0);
  }

  /**
   * From an output's row of the transfer matrix, whose last entries are the noises'. Without a
   * known covariance, each noise has variance 1.
   */
  static double of(DynamicModel model, Complex[] row) {
    int outputs = model.outputNames().size();
    int first = row.length - outputs;
    boolean known = isKnown(model);
    double power = 0;
    for (int left = 0; left < outputs; left++) {
      for (int right = 0; right < outputs; right++) {
        double covariance = known ? covariance(model, left, right) : left == right ? 1 : 0;
        power += covariance * row[first + left].multiply(row[first + right].conjugate()).getReal();
      }
    }
    return Double.isFinite(power) ? Math.max(0, power) : Double.NaN;
  }

  private static double covariance(DynamicModel model, int left, int right) {
    return model instanceof ArmaxModel armax
        ? armax.covariance(left, right)
        : ((GeneralModel) model).variance();
  }
}
