package org.backshift.estimators.analysis.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.forecast.CalendarWords.Cycle;
import org.backshift.estimators.forecast.Decomposition;
import org.backshift.estimators.forecast.ForecastFit;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.season.Season;

/** One series' forecast in a few sentences. */
final class ForecastReading {
  private static final double PATTERN_LEVEL = 0.001;

  final ForecastFinding finding;
  final ForecastFit fit;
  final Prediction prediction;
  final CalendarWords words;
  final double level;

  /** One past the last measured row. */
  final int end;

  final Optional<Decomposition> parts;
  final Optional<InputEffects> effects;

  ForecastReading(
      ForecastFinding finding, Prediction prediction, CalendarWords words, ForecastData data) {
    this.finding = finding;
    this.prediction = prediction;
    this.words = words;
    fit = finding.fit;
    level = data.options().level();
    end = Forecaster.measuredEnd(words.sample().series());
    parts = fit.best().map(best -> new Decomposition(fit, prediction.series()));
    effects =
        fit.best().map(best -> new InputEffects(best, prediction.series(), data.categories()));
  }

  String output() {
    return prediction.series().signalName(0);
  }

  /** The forecast's ends. */
  private String opening() {
    int last = prediction.series().rows() - 1;
    String first =
        "The forecast of %s is %s".formatted(output(), value(prediction, end, words, level));
    return last == end
        ? first + "."
        : "%s, and %s.".formatted(first, value(prediction, last, words, level));
  }

  List<String> paragraphs() {
    List<String> paragraphs = new ArrayList<>(List.of(opening()));
    paragraphs.add((trend() + " " + seasons()).strip());
    paragraphs.add(effects.map(InputEffects::reading).orElse(""));
    paragraphs.add(Breaks.of(fit).sentence(words));
    paragraphs.add((accuracy() + " " + method()).strip());
    paragraphs.removeIf(String::isBlank);
    return paragraphs;
  }

  /** Such as "477 in December 1961 (95% interval 421 to 540)". */
  static String value(Prediction prediction, int row, CalendarWords words, double level) {
    double value = prediction.values(0)[row];
    double lower = value - prediction.margin(0, row, false);
    double upper = value + prediction.margin(0, row, true);
    if (!(upper - lower > 1e-9 * Math.abs(value) + 1e-90)) {
      return Words.number(value, 8) + " " + words.when(row);
    }
    // Two or three digits of the interval's width, in all three numbers.
    int decimals = 1 - (int) Math.floor(Math.log10((upper - lower) / 2));
    return "%s %s (%s%% interval %s to %s)"
        .formatted(
            rounded(value, decimals),
            words.when(row),
            Words.number(100 * level, 6),
            rounded(lower, decimals),
            rounded(upper, decimals));
  }

  private static String rounded(double value, int decimals) {
    return decimals > 8 || value == 0
        ? Words.number(value, 6)
        : Words.decimals(value, Math.max(0, decimals));
  }

  /** Sets the start of the forecast against the same rows one season earlier. */
  private String trend() {
    int period =
        fit.seasons().stream().mapToInt(Season::rows).filter(rows -> rows <= end).max().orElse(0);
    int rows = Math.min(period, prediction.series().rows() - end);
    double[] measured = prediction.series().output(0);
    int[] compared =
        IntStream.range(end, end + rows)
            .filter(row -> !Double.isNaN(measured[row - period]))
            .toArray();
    if (compared.length == 0) {
      return "";
    }
    double before =
        Arrays.stream(compared).mapToDouble(row -> measured[row - period]).average().orElseThrow();
    double after =
        Arrays.stream(compared)
            .mapToDouble(row -> prediction.values(0)[row])
            .average()
            .orElseThrow();
    boolean relative = fit.model().neverNegative() && before > 0;
    String size =
        relative
            ? Words.percent(Math.abs(after / before - 1))
            : Words.number(Math.abs(after - before), 3);
    String earlier =
        words.cycle(period) == Cycle.CYCLE ? words.steps(period) : "a " + words.name(period);
    return "Over the next %s it averages %s %s than %s earlier."
        .formatted(
            words.steps(rows).replaceFirst("^1 ", ""),
            size,
            after < before ? "less" : "more",
            earlier);
  }

  private String seasons() {
    if (parts.isEmpty()) {
      return "";
    }
    if (fit.seasons().isEmpty()) {
      return fit.model().inputNames().isEmpty()
          ? "No clear season was found."
          : "No clear season was found beyond what the inputs explain.";
    }
    List<String> sentences = new ArrayList<>();
    for (int index = 0; index < fit.seasons().size(); index++) {
      sentences.add(
          season(fit.seasons().get(index), parts.get().swing(index), parts.get().isRelative()));
    }
    return String.join(" ", sentences);
  }

  private String season(Season season, double[] swing, boolean relative) {
    Map<String, DoubleSummaryStatistics> places = new LinkedHashMap<>();
    for (int row = Math.max(0, end - season.rows()); row < end; row++) {
      places
          .computeIfAbsent(words.place(season, row), unused -> new DoubleSummaryStatistics())
          .accept(relative ? Math.exp(swing[row]) : swing[row]);
    }
    List<Map.Entry<String, DoubleSummaryStatistics>> sorted = new ArrayList<>(places.entrySet());
    sorted.sort(
        Map.Entry.comparingByValue(
            Comparator.comparingDouble(DoubleSummaryStatistics::getAverage)));
    double mean =
        sorted.stream().mapToDouble(place -> place.getValue().getAverage()).average().orElse(0);
    double above = sorted.get(sorted.size() - 1).getValue().getAverage() - mean;
    double below = mean - sorted.get(0).getValue().getAverage();
    boolean named = words.cycle(season.period()) != Cycle.CYCLE;
    if (!(above > 0)) {
      return "There is a pattern over the %s, but it changes too much to describe."
          .formatted(words.name(season.period()));
    }
    String sentence =
        "%s%s is about %s above the %s's level, and %s about %s below."
            .formatted(
                named
                    ? ""
                    : "in a " + words.name(season.period()) + ", counted from the first row, ",
                sorted.get(sorted.size() - 1).getKey(),
                relative ? Words.number(100 * above / mean, 2) + "%" : Words.number(above, 2),
                words.cycle(season.period()).noun(),
                sorted.get(0).getKey(),
                relative ? Words.number(100 * below / mean, 2) + "%" : Words.number(below, 2));
    return sentence.substring(0, 1).toUpperCase(Locale.ROOT) + sentence.substring(1);
  }

  /** What the naive forecast repeats. */
  String naive() {
    int period = finding.backtest.naivePeriod;
    if (period == 1) {
      return "the last value";
    }
    return words.cycle(period) == Cycle.CYCLE
        ? "the last " + words.steps(period)
        : "the last " + words.name(period);
  }

  private String accuracy() {
    Backtest backtest = finding.backtest;
    if (backtest.overall.count() == 0) {
      return "";
    }
    return "Tried at %s, the method missed by %s on average, against %s for repeating %s. Its intervals held %s of %s."
        .formatted(
            Words.count(backtest.trials.size(), "earlier origin"),
            Words.number(backtest.overall.mae(), 3),
            Words.number(backtest.overall.naiveMae(), 3),
            naive(),
            Words.percent(backtest.overall.coverage()),
            Words.count(backtest.overall.count(), "value"));
  }

  private String method() {
    if (fit.fallback().isPresent()) {
      return "";
    }
    int members = fit.members().size();
    double logWeight = ForecastTables.logWeight(fit);
    int rows = end - fit.firstFitted();
    return "The forecast %s, fitted to %s%s.%s%s"
        .formatted(
            members == 1 ? "comes from one model" : "averages " + members + " models",
            Arrays.stream(words.sample().series().output(0), 0, fit.firstFitted())
                    .anyMatch(Double::isFinite)
                ? "the last "
                : "",
            words.steps(rows),
            logWeight > 0.9
                ? " It works in percentages, since the swings grow with the level."
                : "",
            fit.patternPValue() < PATTERN_LEVEL
                ? " Its errors still hold a pattern, so an input that it lacks may improve it."
                : "");
  }
}
