package org.backshift.estimators.residuals;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The lags that the correlation tests cover.
 *
 * @param own the residuals are tested against their own lags 1 to this
 * @param span how far the tests of an input reach around its lags in the model
 * @param rows how many residuals there are
 * @param controlled the inputs that answer an output, and so are tested from lag 1 on
 */
record TestedLags(TestedModel model, int own, int span, int rows, Set<Integer> controlled) {
  private static final int USUAL = 20;

  static TestedLags of(TestedModel model, OptionalInt given, boolean fitted, int rows) {
    // With more lags than a tenth of the rows, Ljung-Box rejects too often.
    int lags = Math.min(USUAL, Math.max(rows / 10, Math.min(10, rows / 4)));
    int span = given.orElse(lags);
    lags = Math.max(lags, Math.min(2 * model.season(), rows / 5));
    if (fitted) {
      lags = Math.max(lags, model.noiseCoefficients() + Math.max(3, lags / 2));
    }
    int own = given.orElse(Math.min(lags, ResidualOptions.MOST_LAGS));
    return new TestedLags(model, Math.min(own, rows - 2), span, rows, Set.of());
  }

  TestedLags withControlled(Set<Integer> inputs) {
    return new TestedLags(model, own, span, rows, inputs);
  }

  /** The first lag at which an input could act. */
  int earliestOf(int input) {
    return controlled.contains(input) ? 1 : 0;
  }

  int firstOf(int input) {
    int delay = Arrays.stream(model.inputLags(input)).min().orElse(0);
    return Math.max(earliestOf(input), delay - Math.min(span, rows / 6));
  }

  /** Reaches past the input's last lag in the model, yet leaves most rows free. */
  int lastOf(int input) {
    int last = Arrays.stream(model.inputLags(input)).max().orElse(-1);
    int wanted = Math.max(span, last + (span + 1) / 2);
    return Math.min(wanted, firstOf(input) + Math.min(rows / 3, ResidualOptions.MOST_LAGS));
  }
}
