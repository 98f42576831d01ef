package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.analysis.learning.LearningMethod.SeasonalTerms;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.season.Differences;
import org.backshift.estimators.season.Seasons;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.Names;

/**
 * The scale, the differences and the season of one series, as given or as chosen from it.
 *
 * @param period the rows in a season, or 0 if there is none or none was looked for
 * @param reasons what was chosen and why, in sentences; empty if all was given
 */
public record Preparation(
    Transform transform, Differencing differencing, int period, String reasons) {

  /**
   * Makes the choices that the options leave open.
   *
   * @param scaled the series after the options' transform
   * @throws FitException if seasonal terms are given, and their period is unknown or too long
   */
  public static Preparation choose(
      Series scaled, TimeStep step, DataOptions options, SeasonalTerms terms) {
    LearnerOptions learner = options.learner();
    List<String> reasons = new ArrayList<>();
    int season = learner.automaticSeason() ? 0 : options.differencing().season();
    int period = learner.period().orElse(season);
    boolean shown = false;
    if (period == 0 && (learner.automaticSeason() || terms != SeasonalTerms.NONE)) {
      List<Double> calendar = CalendarSeasons.of(step);
      period = Seasons.period(scaled, calendar);
      period = period > Limits.SEASON ? 0 : period;
      shown = period > 0;
      if (!shown && terms == SeasonalTerms.GIVEN) {
        period = calendarPeriod(calendar);
      }
      reasons.add(whyPeriod(period, shown, calendar, step, scaled.rows()));
    }
    if (learner.period().isPresent() && !learner.automaticSeason() && terms == SeasonalTerms.NONE) {
      reasons.add("The period is not used: it serves seasonal terms and an automatic season only.");
    }
    if (learner.automaticSeason() && period > 0) {
      // A seasonal MA term makes up for a seasonal difference that a weak season did not need.
      boolean strong = Differences.needsSeasonal(scaled, period);
      boolean taken =
          strong
              || (terms == SeasonalTerms.AUTOMATIC
                  && (shown || Seasons.period(scaled, List.of((double) period)) == period));
      season = taken ? period : 0;
      reasons.add(whySeason(period, taken, terms));
    }
    int order = options.differencing().order();
    if (learner.automaticDifference()) {
      order = Differences.order(scaled, season);
      reasons.add(whyOrder(order, season, scaled.inputCount() > 0));
    }
    if (terms == SeasonalTerms.GIVEN) {
      requireRowsForSeasonalTerms(scaled, period, order + season);
    }
    return new Preparation(
        learner.transform(), new Differencing(order, season), period, String.join(" ", reasons));
  }

  /** Without two rows that lie a season apart, a seasonal coefficient could be anything. */
  private static void requireRowsForSeasonalTerms(Series series, int period, int lostRows) {
    int longest =
        IntStream.range(0, series.segmentCount())
            .map(segment -> series.measuredEnd(segment) - series.segmentStart(segment))
            .max()
            .orElse(0);
    if (longest <= lostRows + period) {
      throw new FitException(
          "Seasonal terms with a period of %s need more than %s in a row, and %s has %s. Use more rows, or let the seasonal terms be chosen (--seasonal auto)."
              .formatted(
                  Words.count(period),
                  Words.count((long) lostRows + period, "step"),
                  Names.list(series.outputNames()),
                  Words.count(longest)));
    }
  }

  private static int calendarPeriod(List<Double> calendar) {
    return calendar.stream()
        .map(rows -> (int) Math.round(rows))
        .filter(rows -> rows <= Limits.SEASON)
        .findFirst()
        .orElseThrow(
            () ->
                new FitException(
                    "Seasonal terms need a period, and neither a time step nor the data show one. Give the rows in a season (--period 12), or choose a time column (--time)."));
  }

  private static String whyPeriod(
      int period, boolean shown, List<Double> calendar, TimeStep step, int rows) {
    if (period == 0) {
      return calendar.stream().anyMatch(each -> Seasons.isLongEnough(rows, each))
              || calendar.isEmpty()
          ? "No season was found."
          : "No season was found; the rows are too few to show one of %s."
              .formatted(Words.count(Math.round(calendar.get(0)), "row"));
    }
    String season = "a season of " + Words.count(period, "row");
    if (calendar.stream().noneMatch(each -> Math.round(each) == period)) {
      return "The data show " + season + ".";
    }
    return "The time step of %s suggests %s, %s."
        .formatted(
            step.inWords(),
            season,
            shown ? "and the data show it" : "though the data do not show it");
  }

  private static String whySeason(int period, boolean taken, SeasonalTerms terms) {
    return taken
        ? "So each row is compared with the one %s before: a seasonal difference."
            .formatted(Words.count(period, "row"))
        : "A pattern of %s is too weak here for a seasonal difference%s."
            .formatted(
                Words.count(period, "row"),
                terms == SeasonalTerms.NONE ? "" : ", and is left to the seasonal terms");
  }

  private static String whyOrder(int order, int season, boolean hasInputs) {
    String subject =
        season > 0
            ? "The changes over a season"
            : hasInputs ? "Beyond what the inputs explain, the values" : "The values";
    return subject
        + switch (order) {
          case 0 -> " keep to a level, so no ordinary difference is taken.";
          case 1 -> " trend or wander, so one ordinary difference is taken.";
          default -> " trend or wander, and so do their changes, so two differences are taken.";
        };
  }
}
