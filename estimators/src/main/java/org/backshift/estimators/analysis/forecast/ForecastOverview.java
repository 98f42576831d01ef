package org.backshift.estimators.analysis.forecast;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.backshift.estimators.analysis.shared.Outcome;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;

/** What holds for all series of a run: those that need a look, and the backtest's result. */
final class ForecastOverview {
  private static final int MOST_RANKED = 20;
  private static final int NAMED_IN_READING = 5;

  /** The failed series first, then the others by their concern. */
  final List<Outcome<ForecastFinding>> ranked;

  private final List<Outcome<ForecastFinding>> concerning;
  private final List<Accuracy> backtests;

  ForecastOverview(List<Outcome<ForecastFinding>> outcomes) {
    ranked =
        outcomes.stream()
            .sorted(Comparator.comparingDouble(outcome -> -concern(outcome).rank()))
            .toList();
    concerning = ranked.stream().filter(outcome -> concern(outcome).rank() > 0).toList();
    backtests =
        outcomes.stream()
            .flatMap(outcome -> outcome.finding().stream())
            .map(finding -> finding.backtest.overall)
            .filter(accuracy -> accuracy.count() > 0)
            .toList();
  }

  private static Concern concern(Outcome<ForecastFinding> outcome) {
    return outcome
        .finding()
        .map(finding -> finding.concern)
        .orElse(new Concern(Double.MAX_VALUE, outcome.message()));
  }

  /** The mean over the series that have the figure; NaN if none has. */
  double mean(ToDoubleFunction<Accuracy> figure) {
    return backtests.stream()
        .mapToDouble(figure)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  int concerning() {
    return concerning.size();
  }

  /** Empty for a lone series. */
  List<String> paragraphs() {
    if (ranked.size() < 2) {
      return List.of();
    }
    String look =
        concerning.isEmpty()
            ? "No series needs a closer look."
            : "%s series %s a look%s %s."
                .formatted(
                    Words.count(concerning.size()),
                    concerning.size() == 1 ? "needs" : "need",
                    concerning.size() > NAMED_IN_READING ? ", above all" : ":",
                    Words.list(
                        concerning.stream()
                            .limit(NAMED_IN_READING)
                            .map(outcome -> outcome.job().label())
                            .toList()));
    if (backtests.isEmpty()) {
      return List.of(look);
    }
    return List.of(
        look,
        "In the backtest, %s of %s series beat the naive forecast. The mean scaled error (MASE) is %s against its %s, and the intervals held %s of the values."
            .formatted(
                Words.count(
                    backtests.stream()
                        .filter(accuracy -> accuracy.mae() < accuracy.naiveMae())
                        .count()),
                Words.count(backtests.size()),
                Words.number(mean(Accuracy::mase), 3),
                Words.number(mean(Accuracy::naiveMase), 3),
                Words.percent(mean(Accuracy::coverage))));
  }

  Section section() {
    Section.Builder section = Section.builder();
    paragraphs().forEach(section::reading);
    if (ranked.size() > 1 && !concerning.isEmpty()) {
      section.add(
          Blocks.table(
              "Series that need a look",
              "The most urgent first. Sort the summary table by its attention column for all of them.",
              List.of("Series", "Why"),
              concerning.stream()
                  .limit(MOST_RANKED)
                  .map(outcome -> List.of(outcome.job().label(), concern(outcome).reason()))
                  .toList()));
    }
    return section.build();
  }
}
