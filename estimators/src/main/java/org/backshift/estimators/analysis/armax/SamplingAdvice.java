package org.backshift.estimators.analysis.armax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.report.time.TimeStep.Unit;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.table.Names;

/** Tells the user of an oscillating system that was sampled far too fast how to average it. */
final class SamplingAdvice {
  private SamplingAdvice() {}

  static List<String> of(Fit fit, TimeStep step, Progress progress) {
    // Slow swings in rows that are minutes or more apart are seasons rather than modes.
    boolean fine = !step.isInSeconds() || step.unit() == Unit.SECOND;
    int rows = fine ? Behaviour.of(fit).rowsToAverage(progress) : 1;
    if (rows == 1) {
      return List.of();
    }
    String length =
        new BigDecimal(rows * step.length(), new MathContext(12))
            .stripTrailingZeros()
            .toPlainString();
    return List.of(
        "The rows of %s are sampled far faster than they swing, so modes may be merged or missed. Average every %s rows and fit again. Align Signals does that with the mean as its method and a step of %s."
            .formatted(
                Names.list(fit.model().outputNames()),
                rows,
                step.unit() == Unit.ROW
                    ? length + ", on a column that numbers the rows"
                    : length + (step.isInSeconds() ? "s" : "")));
  }
}
