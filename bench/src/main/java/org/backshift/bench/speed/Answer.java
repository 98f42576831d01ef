package org.backshift.bench.speed;

import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Likelihood;
import org.backshift.estimators.model.Series;

/**
 * What one program made of one record.
 *
 * @param value the log-likelihood, or for residuals the Ljung-Box statistic
 */
record Answer(int na, int nc, double value) {
  static Answer of(ArmaxModel model, Series record) {
    return new Answer(
        model.orders().na(), model.orders().nc(), Likelihood.of(model, record).value());
  }

  /** The log-likelihood less BIC's penalty, so that different orders can be compared. */
  double penalised(int rows) {
    return value - (na + nc) * Math.log(rows) / 2;
  }

  boolean hasOrdersOf(ArmaxModel truth) {
    return na == truth.orders().na() && nc == truth.orders().nc();
  }
}
