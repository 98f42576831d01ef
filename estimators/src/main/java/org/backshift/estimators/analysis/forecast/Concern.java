package org.backshift.estimators.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.backshift.estimators.forecast.ForecastFit;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.report.Words;

/**
 * The strongest reason to look at one series among many.
 *
 * @param rank higher is more urgent; 0 where there is no reason
 */
record Concern(double rank, String reason) {
  static final Concern NONE = new Concern(0, "");

  /** Of the half width of its interval. A sound model misses by this much once in 300 rows. */
  private static final double SURPRISING = 1.5;

  private static final double CLEARLY_WORSE = 1.2;
  private static final double LOW_COVERAGE = 0.75;

  /** The kinds of reason rank 4, 3, 2 and 1, and within a kind the larger case comes first. */
  private static Concern of(int kind, double size, String reason) {
    return new Concern(kind + (Double.isFinite(size) ? size / (1 + size) : 0.999), reason);
  }

  static Concern of(
      ForecastFit fit,
      Prediction prediction,
      Backtest backtest,
      CalendarWords words,
      double level,
      boolean warned) {
    List<Concern> concerns = new ArrayList<>(List.of(NONE));
    int end = Forecaster.measuredEnd(words.sample().series());
    double[] measured = words.sample().series().output(0);
    double error = measured[end - 1] - prediction.values(0)[end - 1];
    double surprise = Math.abs(error) / prediction.margin(0, end - 1, error > 0);
    if (surprise > SURPRISING) {
      concerns.add(
          of(
              4,
              surprise,
              "The last value is %s, where %s was expected."
                  .formatted(
                      Words.number(measured[end - 1]),
                      Words.number(prediction.values(0)[end - 1]))));
    }
    Breaks breaks = Breaks.of(fit);
    breaks.all().stream()
        .filter(found -> found.step() >= end - ForecastWarnings.RECENT_ROWS)
        .forEach(found -> concerns.add(of(4, 1, "It has " + breaks.describe(found, words) + ".")));
    Accuracy tried = backtest.overall;
    if (tried.mae() > CLEARLY_WORSE * tried.naiveMae()) {
      concerns.add(
          of(
              3,
              tried.mae() / tried.naiveMae(),
              "In the backtest it misses by %s, and the naive forecast by %s."
                  .formatted(Words.number(tried.mae(), 3), Words.number(tried.naiveMae(), 3))));
    }
    if (tried.coverage() < LOW_COVERAGE * level) {
      concerns.add(
          of(
              3,
              1 - tried.coverage(),
              "In the backtest its intervals hold only %s of the values."
                  .formatted(Words.percent(tried.coverage()))));
    }
    if (warned) {
      concerns.add(
          of(
              2,
              0,
              fit.fallback().isPresent()
                  ? "It repeats its last value, for want of a model."
                  : "It has a warning."));
    }
    int last = measured.length - 1;
    double size =
        Arrays.stream(measured, fit.firstFitted(), end)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    if (prediction.margin(0, last) > size) {
      concerns.add(
          of(
              1,
              prediction.margin(0, last) / size,
              "Its last interval is over twice as wide as its largest value."));
    }
    return concerns.stream().max(Comparator.comparingDouble(Concern::rank)).orElseThrow();
  }
}
