package org.backshift.estimators.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.analysis.data.CategoryFlags;
import org.backshift.estimators.forecast.ForecastFit;
import org.backshift.estimators.forecast.ForecastFit.LeftOutInput;
import org.backshift.estimators.forecast.ForecastFit.Reason;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.season.Seasons;
import org.backshift.estimators.table.Names;

/** What an analyst should know about a fit before using its forecast. */
record ForecastWarnings(
    Forecaster forecaster, ForecastFit fit, CalendarWords words, CategoryFlags categories) {
  /** A spike or shift in so many of the last rows may yet turn out to be the other. */
  static final int RECENT_ROWS = 6;

  private Series series() {
    return words.sample().series();
  }

  private int end() {
    return Forecaster.measuredEnd(series());
  }

  private String output() {
    return Names.quote(series().signalName(0));
  }

  /** Those that hold for whoever uses the model later. */
  List<String> ofModel() {
    List<String> warnings = new ArrayList<>();
    fallback().or(this::tooShortForItsSeason).ifPresent(warnings::add);
    lastSegment().ifPresent(warnings::add);

    for (Reason reason : Reason.values()) {
      leftOut(reason).ifPresent(warnings::add);
    }
    return warnings;
  }

  List<String> all(Backtest backtest) {
    List<String> warnings = ofModel();
    farAhead().ifPresent(warnings::add);
    Breaks breaks = Breaks.of(fit);
    breaks.all().stream()
        .filter(found -> found.step() >= end() - (found.lasts() ? RECENT_ROWS : 1))
        .map(
            found ->
                "%s has %s, too near the end to be sure that it %s. If it is otherwise, keep wild values (--keep-wild-values), or correct the cells."
                    .formatted(
                        output(),
                        breaks.describe(found, words),
                        found.lasts() ? "lasts" : "passes"))
        .forEach(warnings::add);
    int wanted = forecaster.options().backtest();
    if (backtest.trials.size() < wanted) {
      warnings.add(
          "The rows of %s allow a backtest at %s of the %s asked for. Use more rows, or fewer origins (--backtest)."
              .formatted(output(), backtest.trials.size(), Words.count(wanted, "origin")));
    }
    return warnings;
  }

  private Optional<String> fallback() {
    long values =
        Arrays.stream(forecaster.withoutCodes(series()).output(0), fit.firstFitted(), end())
            .filter(Double::isFinite)
            .count();
    return fit.fallback()
        .map(
            fallback ->
                switch (fallback) {
                  case CONSTANT ->
                      "%s has been constant for %s, so the forecast repeats that value, with no interval around it. Check whether the column is still measured."
                          .formatted(output(), Words.count(values, "value"));
                  case TOO_SHORT ->
                      "%s has only %s, too few for a model, so the forecast repeats the last one and its interval is a rough guess. Use more rows."
                          .formatted(output(), Words.count(values, "value"));
                });
  }

  /** Only of the first season that anyone would expect, or of the one that was given. */
  private Optional<String> tooShortForItsSeason() {
    int rows = end() - fit.firstFitted();
    return forecaster.settings().periods().stream()
        .filter(
            period ->
                forecaster.options().season().isPresent()
                    || words.cycle(period) != CalendarWords.Cycle.CYCLE)
        .findFirst()
        .filter(period -> fit.seasons().isEmpty() && !Seasons.isLongEnough(rows, period))
        .map(
            period ->
                "%s has %s, too few to show a pattern over the %s, so a simpler model without that season was used. It takes %s."
                    .formatted(
                        output(),
                        words.steps(rows),
                        words.name(period),
                        words.steps(Seasons.fewestRows(period))));
  }

  private Optional<String> lastSegment() {
    long earlier =
        Arrays.stream(series().segmentStarts())
            .filter(start -> start > 0 && start <= fit.firstFitted())
            .count();
    boolean cutShort =
        Arrays.stream(series().segmentStarts())
            .anyMatch(start -> start > 0 && start == fit.firstFitted());
    return cutShort
        ? Optional.of(
            "%s comes in separate stretches, and only the last is fitted: %s before it %s not used. Join them, if they are one series."
                .formatted(
                    output(),
                    earlier == 1 ? "the one" : "the " + earlier,
                    earlier == 1 ? "is" : "are"))
        : Optional.empty();
  }

  private Optional<String> farAhead() {
    int ahead = series().rows() - end();
    return fit.fallback().isEmpty() && ahead > end()
        ? Optional.of(
            "The forecast of %s reaches %s ahead, further than its %s go back, so its far end is little more than a guess. Shorten the horizon (--horizon)."
                .formatted(output(), words.steps(ahead), words.steps(end())))
        : Optional.empty();
  }

  private Optional<String> leftOut(Reason reason) {
    List<String> names =
        fit.leftOut().stream()
            .filter(input -> input.reason() == reason)
            .map(LeftOutInput::name)
            .filter(name -> categories.flag(name).isEmpty() || occurs(name))
            .toList();
    String why =
        switch (reason) {
          case CONSTANT ->
              "Nothing changes there in the rows that are fitted, so no effect can be learned, and the forecast will not follow a change.";
          case MOSTLY_EMPTY -> "Most of the measured rows have no value there. Fill them in.";
          case TOO_FEW_ROWS -> "The rows cannot show the effects. Use more rows, or fewer inputs.";
        };
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "%s is forecast without the %s %s. %s"
                .formatted(
                    output(), names.size() == 1 ? "input" : "inputs", Names.list(names), why));
  }

  /** A category that belongs to other groups alone is no loss to this one. */
  private boolean occurs(String flag) {
    return Arrays.stream(series().input(series().inputNames().indexOf(flag)))
        .anyMatch(value -> value == 1);
  }
}
