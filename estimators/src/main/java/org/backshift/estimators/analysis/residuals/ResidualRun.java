package org.backshift.estimators.analysis.residuals;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.applying.PlacedSeries;
import org.backshift.estimators.analysis.applying.ScreenedSeries;
import org.backshift.estimators.analysis.learning.CalendarSeasons;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.residuals.ResidualCheck;
import org.backshift.estimators.residuals.ResidualOptions;

/** One model's tests on one group's rows, after wild values and with the training data's end. */
final class ResidualRun {
  final PlacedSeries placed;
  final ResidualCheck check;
  final List<String> warnings = new ArrayList<>();

  /** Throws {@link FitException} if the rows allow no test. */
  ResidualRun(
      PlacedSeries placed, ResidualOptions options, boolean keepWildValues, Progress progress) {
    this.placed = placed;
    Series series = placed.series();
    if (!keepWildValues) {
      ScreenedSeries screened =
          new ScreenedSeries(placed, false, PredictOptions.defaults(), progress);
      series = screened.series();
      warnings.addAll(screened.leftOut());
    }
    boolean fitted =
        options.fitted() == ResidualOptions.Fitted.AUTOMATIC
            ? placed.stored().wasFittedOn(placed.sample().series())
            : options.fitted() == ResidualOptions.Fitted.YES;
    ResidualOptions resolved =
        options.toBuilder()
            .fitted(fitted ? ResidualOptions.Fitted.YES : ResidualOptions.Fitted.NO)
            .calendarPeriods(
                options.calendarPeriods().isEmpty()
                    ? CalendarSeasons.of(placed.sample().step())
                    : options.calendarPeriods())
            .build();
    check = ResidualCheck.of(placed.model(), series, placed.leadIn(), resolved, progress);
  }

  /** A column of the check in the sample's own steps. */
  double[] inSample(double[] column) {
    return placed.leadIn().removeFrom(column);
  }
}
