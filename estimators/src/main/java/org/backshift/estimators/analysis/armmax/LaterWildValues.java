package org.backshift.estimators.analysis.armmax;

import java.util.Arrays;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.armmax.Armmax;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.armmax.RowPredictions;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.screening.OneStepErrors;
import org.backshift.estimators.screening.WildValues;
import org.hipparchus.special.Erf;

/** Judges a later run's rows by the state's predictions, since one row shows nothing by itself. */
final class LaterWildValues {
  private LaterWildValues() {}

  static WildValues in(Series series, Saved before, ArmmaxOptions options, Progress progress) {
    return WildValues.given(series, rows -> errors(rows, before, options, progress), progress);
  }

  private static OneStepErrors errors(
      Series series, Saved before, ArmmaxOptions options, Progress progress) {
    double[] measured = series.output(0);
    double[] errors = new double[measured.length];
    double[] deviations = new double[measured.length];
    Transform transform = before.transform();
    double[][] signals = series.signals();
    if (transform == Transform.LOG) {
      signals[0] = Arrays.stream(measured).map(each -> each > 0 ? each : Double.NaN).toArray();
    }
    try {
      RowPredictions predicted =
          Armmax.resume(
                  before.state(), transform.apply(series.withSignals(signals)), options, progress)
              .predictions();
      double quantile = Math.sqrt(2) * Erf.erfInv(options.level());
      for (int row = 0; row < errors.length; row++) {
        double centre = transform.undo(predicted.mean()[row]);
        double bound = (measured[row] > centre ? predicted.upper() : predicted.lower())[row];
        errors[row] = measured[row] - centre;
        deviations[row] = Math.abs(transform.undo(bound) - centre) / quantile;
      }
    } catch (FitException unlearnable) {
      // The run itself gives the reason, unless the columns alone show what to leave out.
      Arrays.fill(errors, Double.NaN);
    }
    return new OneStepErrors(new double[][] {errors}, new double[][] {deviations});
  }
}
