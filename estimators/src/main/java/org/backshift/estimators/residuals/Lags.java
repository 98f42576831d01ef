package org.backshift.estimators.residuals;

import java.util.OptionalInt;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Orders;

/**
 * The lags that the tests cover.
 *
 * @param own the residuals are tested against their own lags 1 to this
 * @param span how far the tests of an input reach around its lags in the model
 * @param rows how many residuals there are
 */
record Lags(Orders orders, int own, int span, int rows) {
  private static final int USUAL = 20;

  static Lags of(ArmaxModel model, OptionalInt given, boolean fitted, int rows) {
    // With more lags than a tenth of the rows, Ljung-Box rejects too often.
    int lags = Math.min(USUAL, Math.max(rows / 10, Math.min(10, rows / 4)));
    int span = given.orElse(lags);
    lags = Math.max(lags, Math.min(2 * model.differencing().season(), rows / 5));
    if (fitted) {
      lags = Math.max(lags, model.orders().na() + model.orders().nc() + Math.max(3, lags / 2));
    }
    int own = given.orElse(Math.min(lags, ResidualOptions.MOST_LAGS));
    return new Lags(model.orders(), Math.min(own, rows - 2), span, rows);
  }

  int firstOf(int input) {
    return Math.max(0, orders.delay(input) - Math.min(span, rows / 6));
  }

  /** Reaches past the input's last lag in the model, yet leaves most rows free. */
  int lastOf(int input) {
    int wanted = Math.max(span, orders.delay(input) + orders.nb() - 1 + (span + 1) / 2);
    return Math.min(wanted, firstOf(input) + Math.min(rows / 3, ResidualOptions.MOST_LAGS));
  }
}
