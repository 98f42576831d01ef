package org.backshift.estimators.residuals;

import java.util.Arrays;
import org.backshift.estimators.Progress;
import org.jspecify.annotations.Nullable;

/** Each input's lags as regressors. They are kept, since most residuals lie in the same rows. */
final class InputRegressions {
  private final StandardisedColumn[] inputs;
  private final TestedLags lags;
  private final Progress progress;
  private final @Nullable LagRegression[] kept;
  private @Nullable RowStretches keptRows;

  InputRegressions(StandardisedColumn[] inputs, TestedLags lags, Progress progress) {
    this.inputs = inputs;
    this.lags = lags;
    this.progress = progress;
    kept = new LagRegression[inputs.length];
  }

  LagRegression of(int input, RowStretches rows) {
    if (keptRows == null || !keptRows.stretches.equals(rows.stretches)) {
      Arrays.fill(kept, null);
      keptRows = rows;
    }
    LagRegression regression = kept[input];
    if (regression == null) {
      double[][] signal = {inputs[input].values};
      regression =
          new LagRegression(signal, lags.firstOf(input), lags.lastOf(input), rows, progress);
      // A hundred inputs at a thousand lags would not fit in memory together.
      kept[input] =
          (long) inputs.length * lags.span() * lags.span() < 1_000_000 ? regression : null;
    }
    return regression;
  }
}
