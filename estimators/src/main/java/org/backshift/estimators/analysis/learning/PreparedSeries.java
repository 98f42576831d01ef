package org.backshift.estimators.analysis.learning;

import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.learning.LearningMethod.SeasonalTerms;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.time.TimeStep;

/**
 * A series that has passed {@link SeriesChecks}, with the choices that were made for it.
 *
 * @param measured in its own units, for a method that transforms and differences by itself
 * @param differenced transformed and differenced, for one that does not
 */
public record PreparedSeries(
    Series measured, Series differenced, Preparation preparation, TimeStep step) {

  /** Throws {@link FitException} if nothing can be learned from the series. */
  public static PreparedSeries of(
      Series measured, TimeStep step, DataOptions options, SeasonalTerms terms, Progress progress) {
    LearnerOptions learner = options.learner();
    if (learner.transform() != Transform.NONE
        || learner.automaticDifference()
        || learner.automaticSeason()
        || terms != SeasonalTerms.NONE) {
      // The messages should quote the user's own values, and the choices need a sound series.
      SeriesChecks.differenced(measured, Differencing.NONE, progress);
    }
    Series scaled = learner.transform().apply(measured);
    Preparation chosen = Preparation.choose(scaled, step, options, terms);
    try {
      return checked(measured, scaled, chosen, step, progress);
    } catch (FitException refused) {
      Differencing given =
          new Differencing(
              learner.automaticDifference() ? 0 : options.differencing().order(),
              learner.automaticSeason() ? 0 : options.differencing().season());
      if (given.equals(chosen.differencing())) {
        if (given.order() > 0
            && given.season() == 0
            && scaled.outputCount() + scaled.inputCount() == 1
            && SeriesChecks.isExactTrend(scaled, given)) {
          return checked(measured, scaled, ofExactTrend(scaled, chosen), step, progress);
        }
        throw refused;
      }
      Preparation plain =
          new Preparation(
              chosen.transform(),
              given,
              chosen.period(),
              "No difference was chosen: the data ask for one, but it would leave a column with nothing to learn from.");
      return checked(measured, scaled, plain, step, progress);
    }
  }

  /** The last difference would leave a constant, so the model's AR part takes its place. */
  private static Preparation ofExactTrend(Series scaled, Preparation asked) {
    int order = asked.differencing().order() - 1;
    while (order > 0 && SeriesChecks.isExactTrend(scaled, new Differencing(order, 0))) {
      order--;
    }
    return new Preparation(
        asked.transform(),
        new Differencing(order, 0),
        asked.period(),
        "The values follow an exact trend, so fewer differences were taken than were asked for: the last would leave a constant.");
  }

  private static PreparedSeries checked(
      Series measured, Series scaled, Preparation preparation, TimeStep step, Progress progress) {
    return new PreparedSeries(
        measured,
        SeriesChecks.differenced(scaled, preparation.differencing(), progress),
        preparation,
        step);
  }
}
