package org.backshift.estimators.analysis.residuals;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.applying.ModelErrors;
import org.backshift.estimators.analysis.applying.PlacedSeries;
import org.backshift.estimators.analysis.applying.ScreenedSeries;
import org.backshift.estimators.analysis.learning.CalendarSeasons;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.residuals.Residuals;

/** One model's tests on one group's rows, after wild values and with the training data's end. */
final class ResidualRun {
  final PlacedSeries placed;
  final ResidualCheck check;
  final List<String> warnings = new ArrayList<>();

  /** Throws {@link FitException} if the rows allow no test. */
  ResidualRun(
      PlacedSeries placed, ResidualOptions options, boolean keepWildValues, Progress progress) {
    this.placed = placed;
    ModelErrors model = new ModelErrors(placed.model(), PredictOptions.defaults(), progress);
    ScreenedSeries screened = ScreenedSeries.toTest(placed, model, keepWildValues, progress);
    warnings.addAll(screened.leftOut());
    Residuals residuals =
        options.method() == ResidualOptions.Method.AUTOMATIC
            ? model.residuals(screened.series())
            : Residuals.of(placed.model(), screened.series(), options.method(), progress);
    boolean fitted =
        options.fitted() == ResidualOptions.Fitted.AUTOMATIC
            ? placed.isMostlyFitted()
            : options.fitted() == ResidualOptions.Fitted.YES;
    ResidualOptions resolved =
        options.toBuilder()
            .fitted(fitted ? ResidualOptions.Fitted.YES : ResidualOptions.Fitted.NO)
            .calendarPeriods(
                options.calendarPeriods().isEmpty()
                    ? CalendarSeasons.of(placed.sample().step())
                    : options.calendarPeriods())
            .build();
    check = ResidualCheck.of(residuals, placed.leadIn(), resolved, progress);
  }

  /** A column of the check in the sample's own steps. */
  double[] inSample(double[] column) {
    return placed.leadIn().removeFrom(column);
  }
}
